using Edac.Engine.Formulation;
using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Solves a model with the network's curvature about the point where it was linearised. Tangents alone would send the
/// schedule to a vertex, and the next tangents would send it back; with curvature it stops between two offers.
/// </summary>
/// <param name="security">Null on a day with no branches.</param>
internal sealed class NetworkSteps(SecurityAssessor? security, Workers workers)
{
    // Of the typical price: an offer within the last step's error of being marginal may become so in this one.
    private const double LeastShareInDoubt = 0.003;
    private const double MostShareInDoubt = 0.02;

    /// <param name="start">A solution with the same commitments.</param>
    /// <param name="prices">What losses are worth.</param>
    /// <param name="before">The last step's assessment.</param>
    /// <returns>
    /// Null where the network has no curvature or no point yet, or the step could not be found in time.
    /// </returns>
    public LpSolution? Take(
        MarketModel model, Basis start, Prices prices, Assessment? before, Deadline deadline, bool isRough = false)
    {
        if (model.Pass.IsLinear || model.Network[0].Point is null || deadline.HasPassed)
        {
            return null;
        }

        var curves = security!.Curvatures(prices.Lmp, before)
            .Select((curvature, hour) => model.Hours[hour].Point.Curved(curvature, model.Network[hour].Point!));
        double[] sizes = [.. prices.ReferencePrice.Select(Math.Abs).Order()];
        var share = Math.Clamp(before?.PriceError ?? 1, LeastShareInDoubt, MostShareInDoubt);
        var options = new QpOptions(start, share * Math.Max(1, sizes[sizes.Length / 2]))
        {
            IsRough = isRough,
            Deadline = deadline,
            ForEach = workers.ForEach,
        };
        return Solver.TrySolveQp(model.Program, [.. curves], options);
    }
}
