using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>With its binaries fixed the cost is convex, so a price lies between its slopes on either side.</summary>
public sealed class PriceProperties
{
    private const double StepMw = 0.05;

    [Test]
    public void EachPriceLiesBetweenTheCostsDerivatives() => PropertyRun.Check(
        share: 0.25,
        seed => RandomDay.Create(seed, DaySize.Small, isExact: seed % 2 == 0),
        (sheet, seed) =>
        {
            var (day, dice) = (sheet.ToDay().WithSingleRampRates(), new Dice(seed));

            // More demand would move the interties of Passes 1 and 2, and with them Pass 3's limits.
            var options = new RunOptions { Passes = day.Transactions.Count == 0 ? dice.Pick(1, 3) : 1, Threads = 1 };
            var pass = DayAheadEngine.Run(day, options).Passes[^1];
            if (Frozen(day, pass) is not { } frozen)
            {
                return false;
            }

            var cost = Cost(frozen);
            var detail = $"Pass {pass.Pass} costs {pass.Objective}, but {cost} with its commitments fixed";
            PropertyException.Unless(
                Math.Abs(cost - pass.Objective) <= 0.02 + (1e-7 * Math.Abs(cost)), "fixed", detail);
            foreach (var product in Enum.GetValues<Product>().Append(Product.Energy))
            {
                var row = dice.Pick([.. pass.Prices.Where(row => row.Lmp is not null)]);
                var bus = day.Buses.Index().Single(each => each.Item.Id == row.Bus).Index;
                var (below, above) = (Slope(-StepMw), Slope(StepMw));
                var price = new[] { row.Lmp, row.Reserve10S, row.Reserve10N, row.Reserve30R }[(int)product]!.Value;
                var slack = 0.01 + (1e-6 * Math.Abs(price)) + (1e-10 * Math.Abs(cost) / StepMw);
                PropertyException.Unless(
                    price >= below - slack && price <= above + slack,
                    "derivative",
                    $"Pass {pass.Pass}, hour {row.Hour}, {row.Bus}: {product} at {price} is not in {below} to {above}");

                double Slope(double mw) => (Cost(frozen.WithMoreNeed(product, row.Hour - 1, bus, mw)) - cost) / mw;
            }

            return true;

            double Cost(Day changed) => DayAheadEngine.Run(changed, options).Passes[^1].Objective;
        });

    /// <returns>Null where a priced network limit is a tangent to a power flow, which no day can state.</returns>
    private static Day? Frozen(Day day, PassResults pass)
    {
        var isOn = pass.Schedules.ToDictionary(row => (row.Resource, row.Hour - 1), row => row.Committed);
        var committed = day.WithCommitment((unit, hour) => isOn[(unit.Id, hour)]);
        if (day.Settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed })
        {
            return committed;
        }

        return pass.Constraints.Any(row => row.Kind is LimitKind.Transmission or LimitKind.Contingency)
            ? null
            : committed.WithFrozenLossesAndNoNetworkLimits(pass);
    }
}
