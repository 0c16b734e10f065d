using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>
/// Prices against the cost of running the day again, with the same commitments and a little more need.
/// </summary>
public sealed class PriceProperties
{
    private const double ProbeMw = 2;

    /// <summary>
    /// Away from a kink the two slopes are one, and the price is the cost of one more MW at that bus.
    /// </summary>
    [Test]
    public void EachPriceLiesBetweenTheCostsDerivatives([Values] bool isExact) => PropertyRun.Check(
        share: 0.16,
        seed => RandomDay.Create(seed, DaySize.Small, isExact),
        (sheet, seed) =>
        {
            var (day, dice) = (sheet.ToDay().WithSingleRampRates().WithNoGap(), new Dice(seed));
            var hour = dice.Whole(0, day.HourCount - 1);
            var bus =
                dice.Pick([.. Enumerable.Range(0, day.Buses.Count).Where(at => day.Hours[hour].Buses[at].IsEnergised)]);

            // More demand would move the interties of Passes 1 and 2, and with them Pass 3's limits.
            var options = new RunOptions { Passes = day.Transactions.Count == 0 ? dice.Pick(1, 3) : 1, Threads = 1 };
            var pass = DayAheadEngine.Run(day.WithFixedLoad(hour, bus, ProbeMw), options).Passes[^1];
            var committed = day.WithCommitmentOf(pass);
            var cost = Cost(Product.Energy, 0);
            var detail = $"Pass {pass.Pass} costs {pass.Objective}, but {cost} with its commitments fixed";
            PropertyException.Unless(Math.Abs(cost - pass.Objective) <= 0.02 + Noise(day, pass), "fixed", detail);
            var row = pass.Prices.Single(row => row.Hour == hour + 1 && row.Bus == day.Buses[bus].Id);
            foreach (var product in Enum.GetValues<Product>())
            {
                var price = new[] { row.Lmp, row.Reserve10S, row.Reserve10N, row.Reserve30R }[(int)product]!.Value;
                var slopes = new List<double>();

                // The longer step may turn a battery or a link round, and the shorter may be lost in the noise.
                PropertyException.Unless(
                    Brackets(isExact ? 0.05 : 1) || Brackets(isExact ? 0.002 : 0.05),
                    "derivative",
                    $"Pass {pass.Pass}, hour {row.Hour}, {row.Bus}: {product} at {price}; "
                        + $"slopes {string.Join(", ", slopes)}");

                bool Brackets(double mw)
                {
                    double[] sides = [(cost - Cost(product, -mw)) / mw, (Cost(product, mw) - cost) / mw];
                    slopes.AddRange(sides);
                    var slack = PriceSlack(day, pass, row) + (Noise(day, pass) / mw);

                    // Only a linear network with no directions to choose makes the cost convex, and orders the slopes.
                    var isConvex = day.IsLinear() && day.Storage.Count + day.Links.Count == 0;
                    var (below, above) = isConvex ? (sides[0], sides[1]) : (sides.Min(), sides.Max());
                    return price >= below - slack && price <= above + slack;
                }
            }

            return true;

            double Cost(Product product, double mw) => DayAheadEngine.Run(
                product == Product.Energy
                    ? committed.WithFixedLoad(hour, bus, ProbeMw + mw)
                    : committed.WithFixedLoad(hour, bus, ProbeMw).WithMoreNeed(product, hour, bus, mw),
                options).Passes[^1].Objective;
        });

    /// <summary>
    /// Round numbers put many of these days on a kink. Where ramps or stored energy join the hours, no one set of
    /// prices need suit each hour's next MW alone, so all hours grow together.
    /// </summary>
    [Test]
    public void PricesAreThoseOfTheNextMegawattOfDemand() => PropertyRun.Check(
        share: 0.6,
        seed => RandomDay.Create(seed, DaySize.Small, isExact: true),
        (sheet, _) =>
        {
            const double StepMw = 0.002;
            var (day, options) = (sheet.ToDay().WithSingleRampRates(), new RunOptions { Passes = 1, Threads = 1 });
            var pass = DayAheadEngine.Run(day, options).Passes[0];
            var more = DayAheadEngine.Run(day.WithCommitmentOf(pass).WithMoreDemand(StepMw), options).Passes[0];
            if (Violations(more).Except(Violations(pass)).Any())
            {
                return false;
            }

            var price = pass.Prices.Zip(day.Hours.SelectMany(hour => hour.Buses), (row, bus) => row.Lmp * bus.LoadShare)
                .Sum();
            var slope = (more.Objective - pass.Objective) / StepMw;
            PropertyException.Unless(
                Math.Abs(price!.Value - slope) <= 0.01 + (1e-5 * Math.Abs(slope)) + (Noise(day, pass) / StepMw),
                price < slope ? "the last MW" : "more than the next MW",
                $"The prices add up to {price}, but a MW more in every hour costs {slope}");
            return true;

            static IEnumerable<object> Violations(PassResults pass) =>
                pass.Violations.Select(row => (object)(row.Hour, row.Kind, row.Name, row.Contingency));
        });

    // How far a run at a gap of 0 may be from the optimum.
    private static double Noise(Day day, PassResults pass) => day.IsLinear()
        ? 1e-10 * Math.Abs(pass.Objective)
        : 1e-3 + (1e-6 * (Math.Abs(pass.Objective) + pass.ViolationCost));

    // The rulings leave a loss factor 0.002 out, and a shift factor is as far out as it.
    private static double PriceSlack(Day day, PassResults pass, PriceRow row) => 0.01 + ((day.IsLinear() ? 1e-6 : 0.002)
        * (Math.Abs(row.Energy!.Value) + pass.Constraints
            .Where(limit => limit.Hour == row.Hour && limit.Kind is LimitKind.Transmission or LimitKind.Contingency)
            .Sum(limit => limit.ShadowPrice)));
}
