using Edac.Engine.Commitment;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>Gathers the finished passes into a day's results.</summary>
internal sealed class DayReport(Day day, DayLimits limits, SecurityAssessor? security, Workers workers)
{
    private readonly List<PassResults> _passes = [];
    private readonly List<string> _warnings = [.. AdjustmentWarnings.Of(day, limits.Adjustments)];
    private RunStatus _status = RunStatus.Optimal;

    public PassResults Add(PassState finished, double seconds)
    {
        var outcome = finished.Dispatch.Outcome;
        var (schedule, prices, limitRows) =
            (new ScheduleReport(finished), new PriceReport(day, outcome), new LimitReport(day, outcome));
        var networks = finished.Assessment is { } assessment
            ? workers.Map(
                day.HourCount, hour => new NetworkReport(day, hour, security!.Grid(hour), assessment.Hours[hour].State))
            : [];
        _warnings.AddRange(new PassWarnings(finished, Array.ConvertAll(networks, hour => hour.Screening)).All());
        _status = finished.IsProven && finished.IsSecure ? _status : RunStatus.Limit;
        _passes.Add(new PassResults
        {
            Pass = finished.Pass.Number,
            Objective = outcome.Objective,
            Bound = double.IsFinite(finished.Bound) ? Gap.Cleaned(outcome, finished.Bound) : null,
            Gap = Gap.Of(outcome, finished.Bound),
            ViolationCost = outcome.ViolationCost,
            SecurityIterations = finished.Rounds,
            Seconds = seconds,
            Schedules = ByHour(schedule.Schedules),
            Prices = ByHour(prices.Buses),
            IntertiePrices = ByHour(prices.Interties),
            Violations = ByHour(limitRows.Violations),
            Constraints = ByHour(limitRows.Constraints),
            Balance = [.. Enumerable.Range(0, day.HourCount).Select(schedule.Balance)],
            Turbines = ByHour(schedule.Turbines),
            Laminations = ByHour(schedule.Laminations),
            Flows = [.. networks.SelectMany(hour => hour.Flows)],
            InterfaceFlows = [.. networks.SelectMany(hour => hour.InterfaceFlows)],
            Voltages = [.. networks.SelectMany(hour => hour.Voltages)],
        });
        return _passes[^1];
    }

    public DayResults Finish(PassState last) => new()
    {
        Name = day.Name,
        Date = day.Date,
        Settings = day.Settings,
        Status = _status,
        TotalCost = last.Pass.Number == 3
            ? last.Dispatch.Outcome.Objective
                + last.Dispatch.Patterns.Select((on, unit) => CommitmentCost(last.Pass, unit, on)).Sum()
            : null,
        Passes = _passes,
        Warnings = _warnings,
        SkippedContingencies = security is null ? [] : [.. NetworkReport.Skipped(day, security)],
        Adjustments = limits.Adjustments,
        InitialState = StateReport.Initial(day),
        FinalState = StateReport.Final(day, _passes[^1]),
        InitialNetImportMw = day.InitialNetImportMw,
        FinalNetImportMw = StateReport.FinalNetImportMw(day, _passes[^1]),
    };

    private double CommitmentCost(PassDefinition pass, int unit, bool[] on)
    {
        var (own, cost) = (limits.Units[unit], 0.0);
        int? lastHourOn = own.Unit.WasOn ? -1 : null;
        foreach (var hour in Enumerable.Range(0, on.Length).Where(hour => on[hour]))
        {
            var hoursOff = hour - 1 - lastHourOn ?? own.HoursOffAtFirstStart(hour);
            cost += pass.Offers[unit][hour].CommitmentCost;
            cost += lastHourOn == hour - 1 ? 0 : own.StartCost(hour, hoursOff);
            lastHourOn = hour;
        }

        return cost;
    }

    private T[] ByHour<T>(Func<int, IEnumerable<T>> rows) => [.. Enumerable.Range(0, day.HourCount).SelectMany(rows)];
}
