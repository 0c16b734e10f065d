using Edac.Grid;
using Edac.Highs.Quadratic;

namespace Edac.Engine.Security;

/// <summary>
/// How the network's value bends about a point, in dollars per MW²: that of the DC losses at the last prices, and
/// whatever more the last steps met, such as a rating's circle or a machine reaching its MVAr limit. It guides a step
/// and is no part of a result, where the step is 0.
/// </summary>
/// <param name="bends">Each adds its outer product.</param>
internal sealed class HourCurvature(
    LossCurvature.Priced losses, double least, IReadOnlyList<double[]> bends) : ICurvature
{
    public double[] Times(double[] step)
    {
        var product = losses.Times(step);
        Vectors.AddMultiple(product, step, least);
        foreach (var bend in bends)
        {
            Vectors.AddMultiple(product, bend, Vectors.Dot(bend, step));
        }

        return product;
    }

    public double[] Among(int[] coordinates)
    {
        var (matrix, size) = (losses.Among(coordinates), coordinates.Length);
        for (var row = 0; row < size; row++)
        {
            matrix[(row * size) + row] += least;
        }

        foreach (var bend in bends.Select(all => Array.ConvertAll(coordinates, coordinate => all[coordinate])))
        {
            for (var row = 0; row < size; row++)
            {
                Vectors.AddMultiple(matrix.AsSpan(row * size, size), bend, bend[row]);
            }
        }

        return matrix;
    }
}
