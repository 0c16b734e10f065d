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
    public void AUnitsBestDayIsThatOfItsMip([Values] bool isStubborn) => PropertyRun.Check(
        share: 1,
        seed => isStubborn ? StubbornDay.Create(seed, SizeOf(seed)) : RandomDay.Create(seed, SizeOf(seed), isExact: true),
        (sheet, seed) =>
        {
            var day = sheet.ToDay();
            var pass = new PassDefinition(1, day, DayLimits.Of(day, new Workers(1)), previous: null);
            int[] units =
                [.. Enumerable.Range(0, pass.UnitCount).Where(unit => UnitOptimiser.Suits(pass.Limits.Units[unit]))];
            var dice = new Dice(seed);
            Array.ForEach(units, unit => Check(pass, unit, RandomPrices(dice, pass.HourCount)));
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
        Same("the optimum", netCost, SolveMip(pass, unit, prices, held: null));
        Same("the plan's own cost", netCost, plan.NetCost(prices));
        Same("the plan under the unit's rules", netCost, SolveMip(pass, unit, prices, plan));

        void Same(string what, double expected, double actual) => PropertyException.Unless(
            Math.Abs(expected - actual) <= 0.01, what, $"{pass.Resources[unit].Id}: {expected} against {actual}");
    }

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
