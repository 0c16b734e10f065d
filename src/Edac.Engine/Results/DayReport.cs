using Edac.Engine.Commitment;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Engine.Proof;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>Gathers the finished passes into a day's results.</summary>
internal sealed class DayReport(Day day, DayLimits limits, SecurityAssessor? security, Workers workers)
{
    private readonly List<PassResults> _passes = [];
    private readonly List<string> _warnings = [.. AdjustmentWarnings.Of(day, limits.Adjustments)];

    public PassResults Add(FinishedPass finished, double seconds)
    {
        var (pass, outcome, atBound) = (finished.Pass, finished.Outcome, finished.Search.BoundPrices);
        var (prices, limitRows) = (new PriceReport(pass, outcome), new LimitReport(day, outcome, finished.Assessment));
        var (schedule, proof) = (new ScheduleReport(finished, prices), new ProofReport(finished, atBound));
        var networks = workers.Map(finished.Assessment?.Hours.Length ?? 0, hour => new NetworkReport(
            day,
            hour,
            security!.Grid(hour),
            finished.Assessment!.Hours[hour].State,
            branch => outcome.Schedule.Points[hour][pass.Coordinates.OfShifter(branch)]));
        _warnings.AddRange(new PassWarnings(finished, Array.ConvertAll(networks, hour => hour.Screening)).All());
        var results = new PassResults
        {
            Pass = finished.Pass.Number,
            Objective = outcome.Objective,
            Bound = double.IsFinite(finished.Bound) ? Gap.Cleaned(outcome, finished.Bound) : null,
            BoundKind = finished.BoundKind,
            StoppedBy = finished.StoppedBy,
            Gap = Gap.Of(outcome, finished.Bound),
            ViolationCost = outcome.ViolationCost,
            SecurityIterations = finished.Rounds,
            Seconds = seconds,
            Schedules = ManyByHour(schedule.Schedules),
            Prices = ManyByHour(prices.Buses),
            IntertiePrices = ByHour(prices.Interties),
            Violations = ByHour(limitRows.Violations),
            Constraints = ByHour(limitRows.Constraints),
            Balance = [.. Enumerable.Range(0, day.HourCount).Select(schedule.Balance)],
            Turbines = ByHour(schedule.Turbines),
            Laminations = ByHour(schedule.Laminations),
            Flows = networks.Length == 0 ? [] : ManyByHour(hour => networks[hour].Flows),
            InterfaceFlows = [.. networks.SelectMany(hour => hour.InterfaceFlows)],
            Voltages = networks.Length == 0 ? [] : ManyByHour(hour => networks[hour].Voltages),
            LinkFlows = ByHour(schedule.LinkFlows),
            BoundPrices = atBound is null ? null : ByHour(proof.BoundPrices),
            BoundInjections = ByHour(proof.BoundInjections),
            Unresolved = ByHour(proof.Unresolved),
        };
        _passes.Add(results with
        {
            Multipliers =
                ResourceMultipliers.Of(day, limits.Adjustments, results, _passes.LastOrDefault(), workers, OwnPrices),
        });
        return _passes[^1];

        (double, double) OwnPrices(int unit, int hour) =>
            (prices.Own(unit, hour, Use.Energy) ?? 0, prices.Own(unit, hour, Use.SteamEnergy) ?? 0);
    }

    public DayResults Finish(FinishedPass last) => new()
    {
        Name = day.Name,
        Date = day.Date,
        Settings = day.Settings,
        Hours = day.HourCount,
        FinalHour = day.FinalHour == day.HourCount ? null : day.FinalHour,
        FollowsPrevious = day.FollowsPrevious,
        Status = _passes.Exists(pass => pass.StoppedBy is not null) ? RunStatus.Limit : RunStatus.Optimal,
        TotalCost = last.Pass.Number == 3
            ? last.Dispatch.Outcome.Objective
                + last.Dispatch.Patterns.Select((on, unit) => last.Pass.CommitmentCost(unit, on)).Sum()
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

    private T[] ByHour<T>(Func<int, IEnumerable<T>> rows) => [.. Enumerable.Range(0, day.HourCount).SelectMany(rows)];

    private T[] ManyByHour<T>(Func<int, IEnumerable<T>> rows) =>
        [.. workers.Map(day.HourCount, hour => rows(hour).ToArray()).SelectMany(hour => hour)];
}
