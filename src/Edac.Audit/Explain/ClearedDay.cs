using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>A day beside the last pass of its results, looked up by index. Hours start at 0.</summary>
public sealed class ClearedDay
{
    private readonly Dictionary<string, int> _resourceIndex;
    private readonly Dictionary<string, int> _busIndex;
    private readonly ScheduleRow[][][] _schedulesByPass;
    private readonly PriceRow[][] _prices;
    private readonly Lazy<PriceRow[][]> _pass1Prices;
    private readonly Lazy<ClearedDay> _passBefore;
    private readonly Lazy<ILookup<string, MultiplierRow>> _multipliers;
    private readonly Lazy<int[]>[] _swingBuses;
    private readonly ILookup<int, ConstraintRow> _flowLimits;

    /// <exception cref="ForeignResultsException">The results are not this day's.</exception>
    public ClearedDay(Day day, DayResults results)
    {
        Day = results.InitialState.Count == 0
            ? day with { Settings = results.Settings }
            : day.WithInitialState(results.InitialState, results.InitialNetImportMw) with
            {
                Settings = results.Settings,
            };
        Results = results;
        Resources = Day.AllResources();
        _resourceIndex = IdIndex.Of(Resources.Select(resource => resource.Id));
        _busIndex = IdIndex.Of(day.Buses.Select(bus => bus.Id));
        _schedulesByPass =
        [
            .. results.Passes.Select(pass =>
                Arrange(pass.Schedules, "resource", _resourceIndex, row => row.Resource, row => row.Hour)),
        ];
        _prices = PricesOf(Pass);
        _pass1Prices = new(() => PricesOf(results.Passes[0]));
        _passBefore = new(() => new(day, results with { Passes = [.. results.Passes.SkipLast(1)] }));
        _multipliers = new(() => (Pass.Multipliers ?? []).ToLookup(row => row.Resource));
        _swingBuses = [.. day.Hours.Select(hour => new Lazy<int[]>(() => SwingBusesOf(hour.Network)))];
        _flowLimits = Pass.Constraints.Where(row => LimitIndex.IsFlow(row.Kind)).ToLookup(row => row.Hour - 1);
        Limits = new LimitIndex(Day, results);
        Participants = [.. Resources.Select((_, index) => new Participant(this, index))];
    }

    /// <summary>With the settings and the initial state that the run used.</summary>
    public Day Day { get; }

    internal DayResults Results { get; }

    internal PassResults Pass => Results.Passes[^1];

    /// <summary>Generators, loads, transactions, then storage.</summary>
    public IReadOnlyList<Resource> Resources { get; }

    /// <summary>In the order of <see cref="Resources"/>.</summary>
    internal IReadOnlyList<Participant> Participants { get; }

    internal LimitIndex Limits { get; }

    /// <summary>Null for any pass but the schedule of record, and in results that have no settlement.</summary>
    internal MoneyTotals? Money => Pass.Pass == 3 ? Results.Money : null;

    public int? FindResource(string id) => _resourceIndex.TryGetValue(id, out var index) ? index : null;

    public int? FindBus(string id) => _busIndex.TryGetValue(id, out var index) ? index : null;

    internal IReadOnlyList<ScheduleRow> Schedule(int resource) => _schedulesByPass[^1][resource];

    internal PriceRow Price(int bus, int hour) => _prices[bus][hour];

    /// <summary>The branch and interface limits that bind, in the order of the results.</summary>
    internal List<ConstraintRow> FlowLimits(int hour) => [.. _flowLimits[hour]];

    /// <summary>The day as it stood after an earlier pass, or this one.</summary>
    internal ClearedDay After(int pass) => pass >= Pass.Pass ? this : _passBefore.Value.After(pass);

    internal IEnumerable<MultiplierRow> Multipliers(Resource resource) => _multipliers.Value[resource.Id];

    internal bool HasIslands(int hour) => Day.Hours[hour].Network.IslandSwingBuses.Count > 0;

    /// <summary>The reference bus, but for a bus of an island that only links reach.</summary>
    internal int SwingBus(int bus, int hour) => HasIslands(hour) ? _swingBuses[hour].Value[bus] : Day.ReferenceBus;

    /// <summary>The first pass that committed a unit; null where it is off or has no commitment to decide.</summary>
    internal int? CommittedBy(int resource, int hour) =>
        Resources[resource] is Generator { IsAlwaysCommitted: false } && Schedule(resource)[hour].Committed
            ? _schedulesByPass[0][resource][hour].Committed ? 1 : 2
            : null;

    internal PriceRow Pass1Price(int bus, int hour) => _pass1Prices.Value[bus][hour];

    /// <summary>Null in Pass 1.</summary>
    internal ScheduleRow? InPassBefore(int resource, int hour) =>
        _schedulesByPass.Length > 1 ? _schedulesByPass[^2][resource][hour] : null;

    private static int[] SwingBusesOf(Network network) =>
        [.. Topology.IslandOfBus(network).Select(island => network.SwingBuses[Math.Max(0, island)])];

    private PriceRow[][] PricesOf(PassResults pass) =>
        Arrange(pass.Prices, "bus", _busIndex, row => row.Bus, row => row.Hour);

    private T[][] Arrange<T>(
        IReadOnlyList<T> rows,
        string noun,
        Dictionary<string, int> owners,
        Func<T, string> idOf,
        Func<T, int> hourOf)
        where T : class
    {
        var table = new T[owners.Count][];
        for (var owner = 0; owner < table.Length; owner++)
        {
            table[owner] = new T[Day.HourCount];
        }

        foreach (var row in rows)
        {
            if (!owners.TryGetValue(idOf(row), out var owner))
            {
                throw new ForeignResultsException($"the day has no {noun} '{idOf(row)}'");
            }

            if (hourOf(row) < 1 || hourOf(row) > Day.HourCount)
            {
                throw new ForeignResultsException($"the day has no hour {hourOf(row)}");
            }

            table[owner][hourOf(row) - 1] = row;
        }

        foreach (var (id, owner) in owners)
        {
            if (Array.IndexOf(table[owner], null) is >= 0 and var hour)
            {
                throw new ForeignResultsException($"they have no row for {noun} '{id}' in hour {hour + 1}");
            }
        }

        return table;
    }
}
