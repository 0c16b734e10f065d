using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The objective of 4.7, 5.8 and 6.7, worked out again from the schedule.</summary>
internal static class CostChecks
{
    /// <returns>The most that rounding can have moved the pass's cost.</returns>
    public static double Run(AuditedPass pass, Ledger ledger)
    {
        var (cost, allowance) = Objective(pass);
        CheckViolationCosts(pass, ledger);
        ledger.Equal(Rule.Objective, default, Dollars("the objective", pass.Results.Objective), cost, allowance);
        return allowance;
    }

    public static (double Cost, double Allowance) Objective(AuditedPass pass)
    {
        var (cost, blur) = (pass.Results.ViolationCost + (pass.Number == 3 ? 0 : CommitmentCosts(pass).Sum()), 0.0);
        foreach (var (price, mw) in Dispatched(pass))
        {
            (cost, blur) = (cost + (price * mw), blur + Math.Abs(price) + (pass.Number == 2 ? Math.Abs(mw) : 0));
        }

        return (cost, (Tolerance.Rounding * blur) + Tolerance.OfCost(cost));
    }

    public static double Total(AuditedPass record) => record.Results.Objective + CommitmentCosts(record).Sum();

    public static void CheckTotal(AuditedPass last, double? totalCost, Ledger ledger)
    {
        var message = "a total cost is given if, and only if, there is a Pass 3";
        if (ledger.Require(Rule.TotalCost, default, totalCost.HasValue == (last.Number == 3), message) &&
            totalCost is { } reported)
        {
            var (total, expected) = (Dollars("the total cost", reported), Total(last));
            ledger.Equal(Rule.TotalCost, default, total, expected, Tolerance.OfCost(expected));
        }
    }

    /// <summary>What a gap is a share of: the objective without its violations and its negative parts.</summary>
    public static double PositiveCosts(AuditedPass pass) =>
        Dispatched(pass).Sum(step => Math.Max(0, step.Price) * step.Mw) +
        (pass.Number == 3 ? 0 : CommitmentCosts(pass).Sum(cost => Math.Max(0, cost)));

    public static double StartupCost(Generator unit, int hour, double hoursOff) => unit.StartupTiers.Count == 0
        ? unit.Hours[hour].StartupCost
        : unit.StartupTiers.LastOrDefault(tier => tier.HoursOff <= hoursOff, unit.StartupTiers[0]).Cost;

    /// <summary>The speed-no-load cost of each hour on and the cost of each start, in the day's first hours.</summary>
    public static IEnumerable<double> StandingCosts(ResourceSchedule schedule, int hourCount)
    {
        if (schedule.Resource is not Generator unit)
        {
            yield break;
        }

        var hoursOff = unit.WasOn ? 0 : unit.InitialHoursOff ?? double.PositiveInfinity;
        for (var hour = 0; hour < hourCount; hour++)
        {
            yield return schedule.Hours[hour].IsOn ? unit.Hours[hour].SpeedNoLoadCost : 0;
            yield return schedule.Starts(hour) ? StartupCost(unit, hour, hoursOff) : 0;
            hoursOff = schedule.Hours[hour].IsOn ? 0 : hoursOff + 1;
        }
    }

    private static void CheckViolationCosts(AuditedPass pass, Ledger ledger)
    {
        var penalties = pass.Day.ViolationPrices;
        foreach (var row in pass.Results.Violations)
        {
            var (place, cost) = (new Place(row.Name, row.Hour - 1), Dollars("a violation's cost", row.Cost));
            ledger.Check(place, Bound.AtLeast(Rule.ViolationCost, new Figure("a violation", row.Mw), 0));
            var allowance = Tolerance.Dollars + (Tolerance.Rounding * penalties[row.Kind]);
            ledger.Equal(Rule.ViolationCost, place, cost, penalties.CostOf(row.Kind, row.Mw), allowance);
        }

        // A violation that rounds to 0 MW may have no row.
        var unlisted = Tolerance.Rounding * Enum.GetValues<LimitKind>().Max(kind => penalties[kind]);
        var listed = pass.Results.Violations.Sum(row => row.Cost);
        var total = Dollars("violation_cost", pass.Results.ViolationCost);
        ledger.Equal(Rule.ViolationCost, default, total, listed, Tolerance.OfCost(listed) + unlisted);
    }

    /// <summary>
    /// All above the loading points. A load is paid for its reduction, and other bids count against the cost.
    /// </summary>
    private static IEnumerable<(double Price, double Mw)> Dispatched(AuditedPass pass)
    {
        for (var hour = 0; hour < pass.Day.HourCount; hour++)
        {
            foreach (var schedule in pass.Resources)
            {
                foreach (var step in schedule.Hours[hour].IsOn ? OfferedHour.Alone(pass, schedule, hour).Steps : [])
                {
                    yield return !step.IsBid ? (step.Price, step.FilledMw)
                        : schedule.Resource is DispatchableLoad ? (step.Price, step.RoomMw)
                        : (-step.Price, step.FilledMw);
                }
            }

            foreach (var (link, row) in pass.Day.Links.Zip(pass.LinkFlows[hour]))
            {
                yield return (link.Price, Math.Abs(row.Mw));
            }
        }
    }

    private static IEnumerable<double> CommitmentCosts(AuditedPass pass) => pass.Resources.SelectMany(schedule =>
        StandingCosts(schedule, pass.Day.HourCount).Concat(schedule.Resource.Offers.SelectMany((offers, hour) =>
            offers.Energy.Laminations.Select(step => step.Price * step.MwBetween(0, schedule.LoadingPointMw(hour))))));

    private static Figure Dollars(string name, double value) => new(name, value, Unit.Dollars);
}
