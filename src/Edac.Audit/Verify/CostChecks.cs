using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The objective of 4.7, 5.8 and 6.7, worked out again from the schedule.</summary>
internal static class CostChecks
{
    public static void Run(AuditedPass pass, Ledger ledger)
    {
        var results = pass.Results;
        CheckViolationCosts(pass, ledger);
        var (dispatchCost, allowance) = DispatchCost(pass);
        var expected = dispatchCost + results.ViolationCost + (pass.Number == 3 ? 0 : CommitmentCost(pass));
        allowance += Allowance(expected);
        ledger.Equal(Rule.Objective, default, Dollars("the objective", results.Objective), expected, allowance);
        if (results.Bound is { } bound)
        {
            ledger.Check(default, Bound.AtMost(Rule.Bound, Dollars("the bound", bound), results.Objective, allowance));
        }
    }

    public static void CheckTotal(AuditedPass last, double? totalCost, Ledger ledger)
    {
        var message = "a total cost is given if, and only if, there is a Pass 3";
        if (ledger.Require(Rule.TotalCost, default, totalCost.HasValue == (last.Number == 3), message) &&
            totalCost is { } reported)
        {
            var expected = last.Results.Objective + CommitmentCost(last);
            ledger.Equal(Rule.TotalCost, default, Dollars("the total cost", reported), expected, Allowance(expected));
        }
    }

    private static void CheckViolationCosts(AuditedPass pass, Ledger ledger)
    {
        var penalties = pass.Day.ViolationPrices;
        foreach (var row in pass.Results.Violations)
        {
            var (place, price) = (new Place(row.Name, row.Hour - 1), penalties[row.Kind]);
            ledger.Check(place, Bound.AtLeast(Rule.ViolationCost, new Figure("a violation", row.Mw), 0));
            var allowance = Tolerance.Dollars + (Tolerance.Rounding * price);
            ledger.Equal(Rule.ViolationCost, place, Dollars("a violation's cost", row.Cost), row.Mw * price, allowance);
        }

        // A violation that rounds to 0 MW may have no row.
        var unlisted = Tolerance.Rounding * Enum.GetValues<LimitKind>().Max(kind => penalties[kind]);
        var listed = pass.Results.Violations.Sum(row => row.Cost);
        var total = Dollars("violation_cost", pass.Results.ViolationCost);
        ledger.Equal(Rule.ViolationCost, default, total, listed, Allowance(listed) + unlisted);
    }

    /// <returns>The cost above the loading points, and the most that rounding can have moved it.</returns>
    private static (double Cost, double Allowance) DispatchCost(AuditedPass pass)
    {
        var (cost, blur) = (0.0, 0.0);
        foreach (var schedule in pass.Resources)
        {
            for (var hour = 0; hour < pass.Day.HourCount; hour++)
            {
                foreach (var product in Position.Products)
                {
                    foreach (var step in OfferSteps.Of(pass, schedule, hour, product))
                    {
                        var mw = (product, schedule.Resource) switch
                        {
                            (Product.Energy, DispatchableLoad) => step.RoomMw,
                            (Product.Energy, _) when schedule.Withdraws => -step.FilledMw,
                            _ => step.FilledMw,
                        };
                        cost += step.Price * mw;
                        blur += schedule.Hours[hour].IsOn ? Math.Abs(step.Price) : 0;
                        blur += pass.Number == 2 ? Math.Abs(mw) : 0;
                    }
                }
            }
        }

        return (cost, Tolerance.Rounding * blur);
    }

    private static double CommitmentCost(AuditedPass pass)
    {
        var cost = 0.0;
        foreach (var (unit, schedule) in pass.Day.Generators.Zip(pass.Resources))
        {
            var hoursOff = unit.WasOn ? 0 : unit.InitialHoursOff ?? double.PositiveInfinity;
            foreach (var (hour, given) in unit.Hours.Index())
            {
                if (schedule.Hours[hour].IsOn)
                {
                    cost += given.SpeedNoLoadCost + unit.Offers[hour].Energy.CostUpTo(given.MinLoadingMw);
                    cost += schedule.Starts(hour) ? StartupCost(unit, hour, hoursOff) : 0;
                }

                hoursOff = schedule.Hours[hour].IsOn ? 0 : hoursOff + 1;
            }
        }

        return cost;
    }

    public static double StartupCost(Generator unit, int hour, double hoursOff) => unit.StartupTiers.Count == 0
        ? unit.Hours[hour].StartupCost
        : unit.StartupTiers.LastOrDefault(tier => tier.HoursOff <= hoursOff, unit.StartupTiers[0]).Cost;

    private static double Allowance(double cost) => Tolerance.Dollars + (Tolerance.SolverShare * Math.Abs(cost));

    private static Figure Dollars(string name, double value) => new(name, value, Unit.Dollars);
}
