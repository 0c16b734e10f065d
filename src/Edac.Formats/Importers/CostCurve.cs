using Edac.Market;

namespace Edac.Formats.Importers;

/// <summary>The cost of an hour at one output, in dollars.</summary>
internal readonly record struct CostPoint(double Mw, double Cost);

/// <summary>
/// A piecewise-linear cost from a unit's minimum to its maximum, restated as an energy offer from 0 MW and a
/// speed-no-load cost which together cost the same at every output between the two.
/// </summary>
internal sealed record CostCurve(
    double MinLoadingMw,
    double SpeedNoLoadCost,
    IReadOnlyList<Lamination> Laminations,
    bool WasRepaired)
{
    // A point may stand this far above the convex curve, in dollars or as a share of its cost, and still be rounding.
    private const double RoundingDollars = 0.01;
    private const double RoundingShare = 1e-4;
    private const double RoundingMw = 1e-6;
    private const double ArithmeticNoise = 1e-9;

    public double TopMw => Laminations.Count == 0 ? 0 : Laminations[^1].UpToMw;

    /// <param name="refuse">Makes the error for a cause, naming the curve's place in its file.</param>
    public static CostCurve From(IReadOnlyList<CostPoint> points, Func<string, ImportException> refuse)
    {
        if (points.Count == 0 || points[0].Mw < 0)
        {
            throw refuse(points.Count == 0 ? "the cost curve has no points" : "the cost curve starts below 0 MW");
        }

        var (steps, wasRepaired) = ConvexSteps(points, refuse);
        RefuseRealFall(points, new OfferCurve(steps), refuse);
        var (minMw, minCost) = points[0];
        if (minMw == 0)
        {
            return new CostCurve(0, minCost, steps, wasRepaired);
        }

        // The lesser of the two keeps the offer rising and speed-no-load from going negative.
        var averageCost = minCost / minMw;
        if (steps.Count > 0 && steps[0].Price <= averageCost)
        {
            steps[0] = steps[0] with { FromMw = 0 };
            return new CostCurve(minMw, Math.Max(0, minCost - (steps[0].Price * minMw)), steps, wasRepaired);
        }

        return new CostCurve(minMw, 0, [new Lamination(0, minMw, averageCost), .. steps], wasRepaired);
    }

    /// <summary>A start-up or shut-down limit, which must not miss the unit's minimum by a rounding error.</summary>
    public double RoundedLimitMw(double limitMw) =>
        IsSameMw(limitMw, MinLoadingMw) ? Math.Max(limitMw, MinLoadingMw) : limitMw;

    public static bool IsSameMw(double first, double second) => Math.Abs(first - second) <= RoundingMw;

    /// <summary>The points' lower convex hull: a step no dearer than the one before is pooled with it.</summary>
    private static (List<Lamination> Steps, bool WasRepaired) ConvexSteps(
        IReadOnlyList<CostPoint> points, Func<string, ImportException> refuse)
    {
        var steps = new List<Lamination>();
        var wasRepaired = false;
        var from = points[0];
        foreach (var (index, to) in points.Index().Skip(1))
        {
            if (IsSameMw(from.Mw, to.Mw) && IsRounding(Math.Abs(to.Cost - from.Cost), to.Cost))
            {
                continue;
            }

            if (to.Mw <= from.Mw)
            {
                throw refuse($"the cost curve's point {index + 1}, {to.Mw} MW, is not above the one before it");
            }

            var step = new Lamination(from.Mw, to.Mw, (to.Cost - from.Cost) / (to.Mw - from.Mw));
            while (steps.Count > 0 && steps[^1].Price >= step.Price)
            {
                wasRepaired |= steps[^1].Price > step.Price + ArithmeticNoise;
                step = Pool(steps[^1], step);
                steps.RemoveAt(steps.Count - 1);
            }

            steps.Add(step);
            from = to;
        }

        return (steps, wasRepaired);
    }

    private static Lamination Pool(Lamination low, Lamination high) => new(
        low.FromMw, high.UpToMw, low.Price + ((high.Price - low.Price) * high.WidthMw / (high.UpToMw - low.FromMw)));

    private static void RefuseRealFall(
        IReadOnlyList<CostPoint> points, OfferCurve hull, Func<string, ImportException> refuse)
    {
        foreach (var (index, point) in points.Index())
        {
            var excess = point.Cost - points[0].Cost - hull.CostUpTo(point.Mw);
            if (!IsRounding(excess, point.Cost))
            {
                throw refuse(
                    $"the cost curve's slope falls after point {index + 1}: at {point.Mw:0.####} MW it costs " +
                    $"${excess:0.00} more than a convex curve would, and an offer's prices cannot fall");
            }
        }
    }

    private static bool IsRounding(double dollars, double cost) =>
        dollars <= Math.Max(RoundingDollars, RoundingShare * Math.Abs(cost));
}
