namespace Edac.Engine.Tests.Properties.Oracle;

/// <summary>The ellipsoid method, which needs of a convex function only a value and a slope, kinks or not.</summary>
internal static class Ellipsoid
{
    private const double Tolerance = 1e-5;
    private const int MostSteps = 5000;

    /// <returns>The point of the box with the least value.</returns>
    public static double[] Minimise(
        double[] low, double[] high, Func<double[], (double Value, double[] Slope)> function)
    {
        // The method needs two dimensions; one that the function ignores does no harm.
        var size = Math.Max(2, low.Length);
        var axes = Enumerable.Range(0, size).ToList();
        double[] centre = [.. axes.Select(axis => axis < low.Length ? (low[axis] + high[axis]) / 2 : 0)];
        double[][] shape = [.. axes.Select(row => axes.Select(column =>
            row != column ? 0 : Math.Sqrt(size) * (row < low.Length ? high[row] - low[row] + 1 : 1) / 2).ToArray())];
        var (best, least) = (low, double.PositiveInfinity);
        for (var step = 0; step < MostSteps; step++)
        {
            var slope = new double[size];
            var outside =
                axes.FindIndex(axis => axis < low.Length && (centre[axis] < low[axis] || centre[axis] > high[axis]));
            if (outside >= 0)
            {
                slope[outside] = centre[outside] - low[outside] < 0 ? -1 : 1;
            }
            else
            {
                var point = centre[..low.Length];
                var (value, own) = function(point);
                own.CopyTo(slope, 0);
                (best, least) = value < least ? (point, value) : (best, least);
            }

            double[] seen = [.. axes.Select(column => axes.Sum(row => shape[row][column] * slope[row]))];
            var reach = Math.Sqrt(seen.Sum(part => part * part));
            if (outside < 0 && reach < Tolerance)
            {
                break;
            }

            Halve(centre, shape, [.. seen.Select(part => part / reach)]);
        }

        return best;
    }

    // The ellipsoid is the centre plus the shape times the unit ball. This is the least one about its downhill half.
    private static void Halve(double[] centre, double[][] shape, double[] direction)
    {
        double size = centre.Length;
        var (across, along) = (size / Math.Sqrt((size * size) - 1), size / (size + 1));
        foreach (var (index, row) in shape.Index())
        {
            var move = row.Zip(direction, (entry, part) => entry * part).Sum();
            centre[index] -= move / (size + 1);
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = (across * row[column]) + ((along - across) * move * direction[column]);
            }
        }
    }
}
