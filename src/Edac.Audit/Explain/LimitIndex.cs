using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>The limits that result rows name: what a person calls them, and how a bus bears on a flow.</summary>
internal sealed class LimitIndex(Day day)
{
    private readonly Lazy<GridModel> _grid =
        new(() => new GridModel([.. day.Hours.Select(hour => hour.Network)], day.Contingencies));

    private readonly Lazy<Dictionary<string, int>> _branches = IndexOf(day.Branches.Select(branch => branch.Id));

    private readonly Lazy<Dictionary<string, int>> _interfaces =
        IndexOf(day.Hours[0].Network.Interfaces.Select(item => item.Id));

    private readonly Lazy<Dictionary<string, int>> _contingencies = IndexOf(day.Contingencies.Select(item => item.Id));

    public static bool IsFlow(LimitKind kind) => kind is LimitKind.Transmission or LimitKind.Contingency;

    /// <summary>What one more MW of the limited quantity is worth: a gain at a minimum, a cost at a maximum.</summary>
    public static double SignedPrice(ConstraintRow row) =>
        row.Sense == LimitSense.Min ? row.ShadowPrice : -row.ShadowPrice;

    public string Title(LimitKind kind, string? name, FacilityKind? facility) => kind switch
    {
        LimitKind.Shortage => "Energy shortage",
        LimitKind.Surplus => "Energy surplus",
        LimitKind.Reserve10S => "10-minute synchronized reserve",
        LimitKind.Reserve10R => "10-minute reserve",
        LimitKind.Reserve30R => "30-minute reserve",
        LimitKind.RegionMin10R => $"Minimum 10-minute reserve in {name}",
        LimitKind.RegionMin30R => $"Minimum 30-minute reserve in {name}",
        LimitKind.RegionMax10R => $"Maximum 10-minute reserve in {name}",
        LimitKind.RegionMax30R => $"Maximum 30-minute reserve in {name}",
        LimitKind.Intertie => $"Intertie limit {name}",
        LimitKind.NetImportRamp => $"Net import ramp {name}",
        _ => IsInterface(name, facility) ? $"Interface {name}" : $"Branch {name}",
    };

    /// <summary>By bus: MW of the row's flow per MW injected there and taken at the reference bus.</summary>
    /// <exception cref="ForeignResultsException">The day lacks what the row names.</exception>
    public double[] ShiftFactors(ConstraintRow row)
    {
        var isInterface = IsInterface(row.Name, row.Facility);
        var key = new FlowKey(
            isInterface,
            isInterface ? Find(_interfaces, "interface", row.Name) : Find(_branches, "branch", row.Name),
            row.Contingency is null ? -1 : Find(_contingencies, "contingency", row.Contingency));
        return row.Hour >= 1 && row.Hour <= day.HourCount && _grid.Value[row.Hour - 1].IsMonitored(key)
            ? _grid.Value[row.Hour - 1].ShiftFactors(key)
            : throw new ForeignResultsException($"the day has no such limit on '{row.Name}' in hour {row.Hour}");
    }

    private bool IsInterface(string? name, FacilityKind? facility) => facility is null
        ? !_branches.Value.ContainsKey(name ?? "") && _interfaces.Value.ContainsKey(name ?? "")
        : facility == FacilityKind.Interface;

    private static int Find(Lazy<Dictionary<string, int>> index, string noun, string? id) =>
        index.Value.TryGetValue(id ?? "", out var found)
            ? found
            : throw new ForeignResultsException($"the day has no {noun} '{id}'");

    private static Lazy<Dictionary<string, int>> IndexOf(IEnumerable<string> ids) => new(() => IdIndex.Of(ids));
}
