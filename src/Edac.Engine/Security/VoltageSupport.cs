using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>
/// The buses that hold their voltage only while one of their units is on, as one AC power flow had them. Such a bus
/// moves MVAr, and with it a line's MW limit, by a step that no derivative shows, so each is switched in turn.
/// </summary>
internal sealed class VoltageSupport
{
    // Power flows times their buses, in an hour. A larger network learns only from the schedules that fail.
    private const int MostWork = 20_000;

    // Less than this share of a limit is not worth its rows.
    private const double LeastShare = 0.002;

    private readonly HourGrid _grid;
    private readonly FlowState _state;
    private readonly Lazy<FlowState[]> _switched;

    /// <param name="units">By bus of this kind.</param>
    /// <param name="solve">The same power flow with other units on.</param>
    public VoltageSupport(
        HourGrid grid,
        FlowState state,
        int[][] units,
        Func<int, bool> isOn,
        Func<Func<int, bool>, FlowState> solve)
    {
        (_grid, _state, Units, IsHeld) = (grid, state, units, Array.ConvertAll(units, own => own.Any(isOn)));
        _switched = new(() => units.Length * state.VmPu.Count > MostWork
            ? []
            : [.. units.Select((own, bus) => solve(unit => own.Contains(unit) ? !IsHeld[bus] : isOn(unit)))]);
    }

    public int[][] Units { get; }

    public bool[] IsHeld { get; }

    /// <summary>Solves the power flows now, so that hours can do so side by side.</summary>
    public void Prepare() => _ = _switched.Value;

    public static int[][] UnitsByBus(Day day, int hour) =>
    [
        .. day.Generators.Index()
            .Where(unit => unit.Item.Hours[hour].MaxMw > 0)
            .SelectMany(unit => new[] { unit.Item.Bus, unit.Item.SteamTurbine?.Bus ?? unit.Item.Bus }.Distinct(),
                (unit, bus) => (Bus: bus, Unit: unit.Index))
            .Where(at => day.Hours[hour].Buses[at.Bus] is { IsEnergised: true, Control: not null })
            .GroupBy(at => at.Bus, at => at.Unit)
            .Where(units => !units.Any(unit => day.Generators[unit].IsAlwaysCommitted))
            .Select(units => units.ToArray()),
    ];

    /// <summary>By bus: how much further the flow would be beyond its limit with that bus alone switched.</summary>
    /// <returns>Empty for a large network.</returns>
    public double[] ExcessIfSwitchedMw(FlowLimit limit)
    {
        var (ownMw, leastMw) = (ExcessMw(_state), Math.Max(0.1, LeastShare * Math.Abs(limit.LimitMw)));
        return Array.ConvertAll(_switched.Value, other =>
            other.Method == _state.Method && ExcessMw(other) - ownMw is var mw && Math.Abs(mw) > leastMw ? mw : 0);

        double ExcessMw(FlowState state) => new CheckedRow(limit, _grid.Read(state, limit.Key), 0, 0).ExcessMw;
    }
}
