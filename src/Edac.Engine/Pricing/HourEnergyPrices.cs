using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Pricing;

/// <param name="Balances">By island.</param>
internal sealed record HourDuals(double[] Balances, double[] Cuts);

/// <summary>One hour's price of energy at every coordinate, from the duals of its network rows (4.12.1).</summary>
/// <param name="EnergyPrice">By island: the price at its swing bus.</param>
/// <param name="Lmp">By coordinate.</param>
/// <param name="LossFactors">
/// By coordinate: what the energy price is multiplied by, at a bus 1 plus its marginal loss.
/// </param>
internal sealed record HourEnergyPrices(double[] EnergyPrice, double[] Lmp, double[] LossFactors)
{
    // Below this the prices are too near 0 to tell a loss factor from them.
    private const double LeastScale = 0.05;

    /// <param name="flowLimits">The hour's that have a shadow price.</param>
    /// <param name="curvedCost">By coordinate: what the step from the network's point adds to the cost of a MW.</param>
    public static HourEnergyPrices Of(
        PassDefinition pass,
        int hour,
        HourLinearisation network,
        HourDuals duals,
        IReadOnlyList<LimitOutcome> flowLimits,
        double[]? curvedCost)
    {
        var (islands, factors) = (pass.Coordinates.IslandsIn(hour), network.Losses.Factors);
        var lmp = new double[factors.Length];
        for (var at = 0; at < lmp.Length; at++)
        {
            lmp[at] = islands[at] < 0 ? 0 : factors[at] * duals.Balances[islands[at]];
        }

        foreach (var limit in flowLimits)
        {
            Vectors.AddMultiple(lmp, limit.Limit.Flow!.Factors, Prices.ValueOfMore(limit));
        }

        foreach (var (cut, dual) in network.Cuts.Zip(duals.Cuts).Where(cut => cut.Second != 0))
        {
            Vectors.AddMultiple(lmp, cut.Factors, dual);
        }

        if (curvedCost is null)
        {
            return new HourEnergyPrices(duals.Balances, lmp, factors);
        }

        // The step moves the losses' factors and the limits' alike, so each takes its share of the step's price.
        Vectors.AddMultiple(lmp, curvedCost, -1);
        int[] swings = [.. pass.Day.Hours[hour].Network.SwingBuses];
        double[] energy = [.. swings.Select((bus, island) => duals.Balances[island] - curvedCost[bus])];
        var congestion = flowLimits.Sum(limit => limit.ShadowPrice);
        var keepsFactors = pass.Day.Settings.Losses == LossMode.Fixed || network.IsAtCorner;
        return new HourEnergyPrices(energy, lmp, keepsFactors ? factors : [.. factors.Select(Moved)]);

        double Moved(double factor, int at) => islands[at] is >= 0 and var island
            ? factor - (Math.Sign(energy[island]) * (curvedCost[at] - (factor * curvedCost[swings[island]]))
                / Math.Max(LeastScale, Math.Abs(energy[island]) + congestion))
            : factor;
    }
}
