using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>The power flow of a pass's published schedule, solved for the hours that are asked about.</summary>
internal sealed class PassNetwork(ClearedDay cleared)
{
    private readonly GridModel _grid = DayGrid.Build(cleared.Day);
    private readonly FlowState?[] _states = new FlowState?[cleared.Day.HourCount];

    public static PassNetwork? Of(Day day, DayResults results, PassResults pass) =>
        new(new ClearedDay(day, results with { Passes = [.. results.Passes.Take(pass.Pass)] }));

    public (HourGrid Grid, FlowState State) Flow(int hour) => (_grid[hour], _states[hour] ??= Solve(hour));

    public LimitGradient? Gradient(int hour, ConstraintRow row)
    {
        var day = cleared.Day;
        var isInterface = row.Facility == FacilityKind.Interface;
        var key = new FlowKey(
            isInterface,
            isInterface
                ? day.Hours[0].Network.Interfaces.ToList().FindIndex(item => item.Id == row.Name)
                : day.Branches.ToList().FindIndex(branch => branch.Id == row.Name),
            day.Contingencies.ToList().FindIndex(item => item.Id == row.Contingency));
        return hour >= 0 && hour < day.HourCount && key.Facility >= 0 && _grid[hour].IsMonitored(key)
            ? _grid[hour].Gradients(Flow(hour).State, [(key, row.Sense == LimitSense.Max)])[0]
            : null;
    }

    private FlowState Solve(int hour)
    {
        var (day, balance) = (cleared.Day, cleared.Pass.Balance[hour]);
        double[] netMw = [.. day.Hours[hour].Buses.Select(bus => -balance.DemandMw * bus.LoadShare)];
        foreach (var who in cleared.Participants)
        {
            netMw[who.Resource.Bus] += who.InjectionMw(hour) + who.Schedule[hour].RampUpMw - who.Plan.SteamMw(hour);
            netMw[who.Unit?.SteamTurbine?.Bus ?? 0] += who.Plan.SteamMw(hour);
        }

        foreach (var (bus, mw) in day.Zones.SelectMany(zone => zone.LoopFlowInjections[hour]))
        {
            netMw[bus] += mw;
        }

        var method = balance.PowerFlow == PowerFlowKind.Ac ? FlowMethod.Ac
            : Verify.Tolerance.IsExact(day.Settings) ? FlowMethod.DcLossless
            : FlowMethod.DcWithLosses;
        var point = OperatingPoints.Build(day, hour, balance.DemandMw, netMw, unit => cleared.Participants[unit].IsOn(hour));
        return _grid[hour].Solve(point, method);
    }
}
