using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Engine.Tests.Properties;
using Edac.Highs;

namespace Edac.Engine.Tests.Commitment;

/// <summary>
/// Every bound of the fast search rests on the dynamic program, so it is held against the unit's own MIP.
/// </summary>
public sealed class UnitOptimiserTests
{
    [Test]
    public void AUnitsBestDayIsThatOfItsMip([Values] bool isStubborn) =>
        ForEachUnit(isStubborn, (pass, unit, dice) => Check(pass, unit, RandomPrices(dice, pass.HourCount)));

    /// <summary>The relaxation's mixes rest on this. The edits come from days at prices a little apart.</summary>
    [Test]
    public void EditsThatDoNotConflictMakeAFeasibleDayAtTheSumOfTheirCosts([Values] bool isStubborn) =>
        ForEachUnit(isStubborn, (pass, unit, dice) =>
        {
            var (optimiser, prices) = (new UnitOptimiser(pass, unit), RandomPrices(dice, pass.HourCount));
            var (editor, plan) = (new PlanEditor(pass.Limits.Units[unit], isExact: false), BestDay(prices));
            var chosen = new List<PlanEdit>();
            for (var turn = 0; turn < 4; turn++)
            {
                var other = BestDay(Array.ConvertAll(prices, price => price + dice.Pick(0, 0, dice.Amount(-60, 60))));
                var edits = editor.Between(plan, other);
                Same("all the edits", other.NetCost(prices), plan.With(edits).NetCost(prices), pass, unit);
                edits.ForEach(edit => chosen.AddRange(chosen.Exists(edit.ConflictsWith) ? [] : [edit]));
            }

            var edited = plan.With(chosen);
            Same("the edited plan", SolveMip(pass, unit, prices, edited), edited.NetCost(prices), pass, unit);

            UnitPlan BestDay(double[] at)
            {
                optimiser.SetPrices(at);
                optimiser.Solve(pass.Status[unit]);
                return optimiser.Plan();
            }
        });

    private static void ForEachUnit(bool isStubborn, Action<PassDefinition, int, Dice> check) => PropertyRun.Check(
        share: 1,
        seed => isStubborn
            ? StubbornDay.Create(seed, SizeOf(seed))
            : RandomDay.Create(seed, SizeOf(seed), isExact: true),
        (sheet, seed) =>
        {
            var day = sheet.ToDay();
            var pass = new PassDefinition(1, day, DayLimits.Of(day, new Workers(1)), previous: null);
            int[] units =
                [.. Enumerable.Range(0, pass.UnitCount).Where(unit => UnitOptimiser.Suits(pass.Limits.Units[unit]))];
            var dice = new Dice(seed);
            Array.ForEach(units, unit => check(pass, unit, dice));
            return units.Length > 0;
        });

    private static DaySize SizeOf(int seed) => seed % 4 == 0 ? DaySize.Long : DaySize.Small;

    private static double[] RandomPrices(Dice dice, int hours) =>
    [
        .. Enumerable.Range(0, hours * Schedule.UseCount).Select(slot => slot % Schedule.UseCount < (int)Use.Reserve10S
            ? dice.Amount(-30, dice.Pick(40, 200))
            : dice.Pick(0, dice.Amount(-5, 60))),
    ];

    private static void Check(PassDefinition pass, int unit, double[] prices)
    {
        var optimiser = new UnitOptimiser(pass, unit);
        optimiser.SetPrices(prices);
        var netCost = optimiser.Solve(pass.Status[unit]);
        var plan = optimiser.Plan();
        Same("the optimum", netCost, SolveMip(pass, unit, prices, held: null), pass, unit);
        Same("the plan's own cost", netCost, plan.NetCost(prices), pass, unit);
        Same("the plan under the unit's rules", netCost, SolveMip(pass, unit, prices, plan), pass, unit);
    }

    private static void Same(string what, double expected, double actual, PassDefinition pass, int unit) =>
        PropertyException.Unless(
            Math.Abs(expected - actual) <= 0.01, what, $"{pass.Resources[unit].Id}: {expected} against {actual}");

    private static double SolveMip(PassDefinition pass, int unit, double[] prices, UnitPlan? held)
    {
        var parts = new ModelParts(pass);
        var status = held is null ? pass.Status[unit] : UnitChoice.Fixed(held.On).Status;
        _ = new GeneratorBlock(parts, unit, pass.Limits.Units[unit], status);
        for (var slot = 0; slot < prices.Length; slot++)
        {
            var mw = new LinearSum();
            var (hour, use) = Math.DivRem(slot, Schedule.UseCount);
            foreach (var part in parts.Contributions[hour].Where(part => part.Use == (Use)use))
            {
                parts.Program.AddCost(part.Mw, -prices[slot]);
                mw.Add(part.Mw);
            }

            if (held is not null)
            {
                parts.Program.AddRow(-1 - slot, mw, held.Mw[slot] - 1e-6, held.Mw[slot] + 1e-6);
            }
        }

        return Solver.SolveMip(parts.Program, new MipOptions()).Objective;
    }
}
