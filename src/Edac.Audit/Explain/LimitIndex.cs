using System.Collections.Concurrent;
using Edac.Audit.Verify;
using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>The limits that result rows name: what a person calls them, and how a bus bears on a flow.</summary>
internal sealed class LimitIndex
{
    private readonly Day _day;
    private readonly Lazy<PassNetwork?> _network;
    private readonly Lazy<Dictionary<string, int>> _branches;
    private readonly Lazy<Dictionary<string, int>> _interfaces;
    private readonly Lazy<Dictionary<string, int>> _contingencies;
    private readonly Lazy<ILookup<(string Id, int Hour), ConstraintRow>> _rowsWithout;
    private readonly ConcurrentDictionary<ConstraintRow, LimitGradient> _gradients = new();

    /// <summary>For the last pass of the results.</summary>
    public LimitIndex(Day day, DayResults results)
    {
        var pass = results.Passes[^1];
        _day = day;
        _network = new(() => PassNetwork.Of(day, results, pass));
        _branches = IndexOf(day.Branches.Select(branch => branch.Id));
        _interfaces = IndexOf(day.Hours[0].Network.Interfaces.Select(item => item.Id));
        _contingencies = IndexOf(day.Contingencies.Select(item => item.Id));
        _rowsWithout = new(() => pass.Constraints
            .SelectMany(row => ContingencyOf(row)?.Resources ?? [], (row, id) => (Row: row, Id: id))
            .ToLookup(lost => (lost.Id, lost.Row.Hour - 1), lost => lost.Row));
    }

    public static bool IsFlow(LimitKind kind) => kind is LimitKind.Transmission or LimitKind.Contingency;

    /// <summary>What one more MW of the limited quantity is worth: a gain at a minimum, a cost at a maximum.</summary>
    public static double SignedPrice(ConstraintRow row) =>
        row.Sense == LimitSense.Min ? row.ShadowPrice : -row.ShadowPrice;

    /// <summary>Where a violation's price rises in steps, that of the step that it has reached.</summary>
    public static double PriceOfLastMw(Day day, ViolationRow row) => day.ViolationPrices.StepsOf(row.Kind).Laminations
        .Where(step => step.UpToMw >= row.Mw - Tolerance.Mw).Select(step => step.Price)
        .DefaultIfEmpty(day.ViolationPrices[row.Kind]).First();

    /// <summary>To the nearer of an interface's limits; infinite with none.</summary>
    public static double RoomMw(InterfaceFlowRow row) =>
        Math.Min(row.MaxMw - row.Mw ?? double.PositiveInfinity, row.Mw - row.MinMw ?? double.PositiveInfinity);

    public string Title(LimitKind kind, string? name, FacilityKind? facility) => kind switch
    {
        LimitKind.Shortage => name is null ? "Energy shortage" : $"Energy shortage in the island of {name}",
        LimitKind.Surplus => name is null ? "Energy surplus" : $"Energy surplus in the island of {name}",
        LimitKind.Reserve10S => "10-minute synchronized reserve",
        LimitKind.Reserve10R => "10-minute reserve",
        LimitKind.Reserve30R => "30-minute reserve",
        LimitKind.RegionMin10S => $"Minimum 10-minute synchronized reserve in {name}",
        LimitKind.RegionMin10R => $"Minimum 10-minute reserve in {name}",
        LimitKind.RegionMin30R => $"Minimum 30-minute reserve in {name}",
        LimitKind.RegionMax10R => $"Maximum 10-minute reserve in {name}",
        LimitKind.RegionMax30R => $"Maximum 30-minute reserve in {name}",
        LimitKind.Intertie => $"Intertie limit {name}",
        LimitKind.NetImportRamp => $"Net import ramp {name}",
        _ => IsInterface(name, facility) ? $"Interface {name}" : $"Branch {name}",
    };

    /// <summary>With its contingency, if it has one.</summary>
    public string FullTitle(ConstraintRow row) =>
        Title(row.Kind, row.Name, row.Facility) + (row.Contingency is null ? "" : $" after losing {row.Contingency}");

    /// <summary>By bus: MW of the row's flow per MW injected there and taken at its swing bus.</summary>
    public double[] ShiftFactors(ConstraintRow row) => Gradient(row).ByBus;

    /// <summary>For an injection by a resource or a link, which the row's contingency may lose.</summary>
    public double ShiftFactor(ConstraintRow row, int bus, string id) =>
        Gradient(row).Of(bus, isLost: ContingencyOf(row)?.Resources.Contains(id) ?? false);

    /// <summary>The binding rows of an hour whose contingency loses a resource or a link.</summary>
    public List<ConstraintRow> BindingWithout(string id, int hour) => [.. _rowsWithout.Value[(id, hour)]];

    /// <summary>Through the power flow of the published schedule.</summary>
    /// <exception cref="ForeignResultsException">The day lacks what the row names.</exception>
    public LimitGradient Gradient(ConstraintRow row) => _gradients.GetOrAdd(row, _ =>
        (row.Hour >= 1 && row.Hour <= _day.HourCount ? _network.Value?.Gradient(row.Hour - 1, row) : null)
        ?? throw new ForeignResultsException($"the day has no such limit on '{row.Name}' in hour {row.Hour}"));

    /// <summary>MW of the row's flow per degree of a phase shifter.</summary>
    public double MwPerDegree(ConstraintRow row, int branch)
    {
        var gradient = Gradient(row);
        var index = _network.Value!.Flow(row.Hour - 1)!.Grid.PhaseShifters.ToList().IndexOf(branch);
        return index < 0 ? 0 : gradient.ByShiftDeg[index];
    }

    /// <summary>The branch that a flow limit is on, or those of its interface.</summary>
    public IEnumerable<int> BranchesOf(ConstraintRow row) => IsInterface(row.Name, row.Facility)
        ? _day.Hours[0].Network.Interfaces[Find(_interfaces, "interface", row.Name)].Terms.Select(term => term.Branch)
        : [Find(_branches, "branch", row.Name)];

    public Contingency? ContingencyOf(ConstraintRow row) =>
        row.Contingency is null ? null : _day.Contingencies[Find(_contingencies, "contingency", row.Contingency)];

    private bool IsInterface(string? name, FacilityKind? facility) => facility is null
        ? !_branches.Value.ContainsKey(name ?? "") && _interfaces.Value.ContainsKey(name ?? "")
        : facility == FacilityKind.Interface;

    private static int Find(Lazy<Dictionary<string, int>> index, string noun, string? id) =>
        index.Value.TryGetValue(id ?? "", out var found)
            ? found
            : throw new ForeignResultsException($"the day has no {noun} '{id}'");

    private static Lazy<Dictionary<string, int>> IndexOf(IEnumerable<string> ids) => new(() => IdIndex.Of(ids));
}
