using Edac.Engine.Security;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>One hour's last power flow and contingency analysis as result rows.</summary>
internal sealed class NetworkReport(Day day, int hour, HourGrid grid, FlowState state, Func<int, double> chosenDeg)
{
    public Screening Screening { get; } =
        grid.Screen(state, new ScreenOptions(OverloadTriage.MostContingenciesPerLimit, WantWorstLoadings: true));

    public IEnumerable<FlowRow> Flows => grid.Network.Branches.Select((branch, index) => new FlowRow(
        hour + 1,
        branch.Id,
        state.FromMw[index],
        state.FromMvar[index],
        Finite(Screening.LoadingPct[index]),
        Screening.WorstContingency[index] is >= 0 and var worst ? day.Contingencies[worst].Id : null,
        Finite(Screening.WorstLoadingPct[index]))
    {
        ShiftDeg = branch.IsShiftChosen ? chosenDeg(index) : branch.ShiftDeg,
    });

    public IEnumerable<InterfaceFlowRow> InterfaceFlows => grid.Network.Interfaces.Select(group => new InterfaceFlowRow(
        hour + 1,
        group.Id,
        group.Terms.Sum(term => term.Coefficient * state.FromMw[term.Branch]),
        Finite(group.MinMw),
        Finite(group.MaxMw)));

    public IEnumerable<VoltageRow> Voltages => day.Buses.Select((bus, index) => day.Hours[hour].Buses[index].IsEnergised
        ? new VoltageRow(hour + 1, bus.Id, state.VmPu[index], state.VaDeg[index])
        : new VoltageRow(hour + 1, bus.Id, null, null));

    /// <summary>A contingency that is skipped for one reason in every hour gets one row.</summary>
    public static IEnumerable<SkippedContingencyRow> Skipped(Day day, SecurityAssessor security) => Enumerable
        .Range(0, day.HourCount)
        .SelectMany(hour => security.Grid(hour).SkippedContingencies.Select(skipped => (Hour: hour, Skipped: skipped)))
        .GroupBy(entry => entry.Skipped, entry => (int?)entry.Hour + 1)
        .SelectMany(
            hours => hours.Count() == day.HourCount ? [null] : hours.ToArray(),
            (hours, hour) => (Hour: hour, hours.Key.Contingency, hours.Key.Reason))
        .OrderBy(entry => (entry.Hour, entry.Contingency))
        .Select(entry => new SkippedContingencyRow(entry.Hour, day.Contingencies[entry.Contingency].Id, entry.Reason));

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
