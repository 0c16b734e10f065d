namespace Edac.Audit.Verify;

/// <summary>The least of a convex, piecewise linear function that is dear to work out, from its values alone.</summary>
internal static class Convex
{
    private const int MostPoints = 30;
    private const double Dollars = 0.01;

    /// <summary>
    /// Between two points the function lies above the chords on either side, so the next point is where those meet.
    /// </summary>
    public static (double At, double Value) Least(Func<double, double> function, double atZero, double most)
    {
        List<(double At, double Value)> points = [(0, atZero), (most, function(most))];
        while (true)
        {
            var best = points.Index().MinBy(point => point.Item.Value);
            var (after, (at, floor)) = new[] { best.Index, best.Index + 1 }
                .Where(index => index > 0 && index < points.Count)
                .Select(index => (index, Lowest(points, index))).MinBy(gap => gap.Item2.Floor);
            if (points.Count == MostPoints || !(best.Item.Value - floor > Dollars + (1e-7 * Math.Abs(best.Item.Value))))
            {
                return best.Item;
            }

            points.Insert(after, (at, function(at)));
        }
    }

    /// <summary>The least that the function can be between a point and the one before it, and where to try.</summary>
    private static (double At, double Floor) Lowest(List<(double At, double Value)> points, int right)
    {
        var (near, far) = (points[right - 1], points[right]);
        var width = far.At - near.At;
        var (falling, rising) =
            (right > 1 ? Slope(right - 1) : null, right + 1 < points.Count ? Slope(right + 1) : null);
        if (falling is not { } before || rising is not { } beyond || beyond <= before)
        {
            var floor = Math.Max(
                near.Value + (Math.Min(0, falling ?? double.NegativeInfinity) * width),
                far.Value - (Math.Max(0, rising ?? double.PositiveInfinity) * width));
            return (near.At + (width / (right == 1 ? 4 : 2)), floor);
        }

        var step = Math.Clamp((near.Value - far.Value + (beyond * width)) / (beyond - before), 0, width);
        return (near.At + Math.Clamp(step, 0.001 * width, 0.999 * width), near.Value + (before * step));

        double? Slope(int index) =>
            (points[index].Value - points[index - 1].Value) / (points[index].At - points[index - 1].At);
    }
}
