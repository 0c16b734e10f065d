using Edac.Engine.Tests.Properties.Oracle;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>
/// Pass 1 with true losses against <see cref="BruteForce"/>. Under AC
/// neither method proves a global optimum: what is claimed is that the two agree on these days.
/// </summary>
public sealed class LossProperties
{
    private const double StepMw = 0.02;

    [Test]
    public void TheCostIsTheLeastOverEveryCommitment([Values("dc", "ac")] string powerFlow) => PropertyRun.Check(
        share: 0.3, seed => LossyDay.Create(seed, powerFlow), (sheet, _) => IsTheLeast(sheet.ToDay()));

    [Test]
    public void TheCostIsTheLeastWhereUnitsHoldVoltage() => PropertyRun.Check(
        share: 0.3, seed => LossyDay.Create(seed, "ac", true), (sheet, _) => IsTheLeast(sheet.ToDay()));

    /// <summary>
    /// A unit may hold a voltage here. A local bound does not see what that is worth, so only the dispatch is judged.
    /// </summary>
    [Test]
    public void TheDispatchAndItsPricesAreThoseOfTheCommitmentsOptimum([Values("dc", "ac")] string powerFlow) =>
        PropertyRun.Check(share: 0.3, seed => LossyDay.Create(seed, powerFlow, unitsHoldVoltage: true), (sheet, seed) =>
        {
            var (day, dice) = (sheet.ToDay(), new Dice(seed));
            var pass = CheckedRun.Of(day, CheckedRun.Pass1(seed % 4 < 2 ? Strategy.Fast : Strategy.Plain)).Passes[0];
            var (patterns, search) = (PatternsOf(day, pass), new BruteForce(day));
            if (search.Of(patterns) is not { IsClean: true } own)
            {
                return false;
            }

            RequireSame(pass, own.Cost, "dispatch");
            var hour = dice.Whole(0, day.HourCount - 1);
            var isOn = Array.ConvertAll(patterns, pattern => pattern[hour]);
            var cost = search.Dispatch(hour, isOn).Cost;
            foreach (var (bus, row) in pass.Prices.Where(row => row.Hour == hour + 1).Index())
            {
                var more = search.Dispatch(hour, isOn, bus, StepMw);
                var (above, lmp) = ((more.Cost - cost) / StepMw, row.Lmp!.Value);
                var slack = 0.05 + (0.003 * Math.Abs(lmp));

                // A kink may lie within the step.
                PropertyException.Unless(
                    !more.IsClean || Math.Abs(lmp - above) <= slack
                        || (lmp < above &&
                            lmp >= ((cost - search.Dispatch(hour, isOn, bus, -StepMw).Cost) / StepMw) - slack),
                    "price",
                    $"Hour {row.Hour}, {row.Bus}: the LMP is {lmp}, but the next MW costs {above}");
            }

            return true;
        });

    private static bool IsTheLeast(Day day)
    {
        if (new BruteForce(day).Least() is not { IsClean: true } least)
        {
            return false;
        }

        foreach (var strategy in Enum.GetValues<Strategy>())
        {
            var pass = CheckedRun.Of(day, CheckedRun.Pass1(strategy)).Passes[0];
            RequireSame(pass, least.Cost, $"least cost ({pass.BoundKind})");
            PropertyException.Unless(
                pass.BoundKind == BoundKind.Local || pass.Bound <= least.Cost + 0.02,
                "false bound",
                $"The bound is {pass.Bound}, but a schedule costs {least.Cost}");
        }

        return true;
    }

    private static void RequireSame(PassResults pass, double cost, string kind) => PropertyException.Unless(
        Math.Abs(pass.Objective - cost) <= 0.05 + (1e-5 * cost), kind, $"Pass 1 costs {pass.Objective}, not {cost}");

    private static bool[][] PatternsOf(Day day, PassResults pass) =>
    [
        .. day.Generators.Select(unit =>
            pass.Schedules.Where(row => row.Resource == unit.Id).Select(row => row.Committed).ToArray()),
    ];
}
