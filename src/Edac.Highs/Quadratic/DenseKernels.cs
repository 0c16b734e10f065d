using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Edac.Highs.Quadratic;

/// <summary>
/// Dense arithmetic on columns. Every element is summed in one order with fused operations, so that results are the
/// same on every processor.
/// </summary>
internal static unsafe class DenseKernels
{
    /// <summary>How many columns <see cref="Product"/> makes at once.</summary>
    public const int Width = 4;

    private const int Lanes = 4;

    /// <summary><c>target += factor · source</c></summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(double* target, double* source, double factor, int length)
    {
        var (factors, at) = (Vector256.Create(factor), 0);
        for (; at + Lanes <= length; at += Lanes)
        {
            Vector256.FusedMultiplyAdd(Vector256.Load(source + at), factors, Vector256.Load(target + at))
                .Store(target + at);
        }

        for (; at < length; at++)
        {
            target[at] = Math.FusedMultiplyAdd(source[at], factor, target[at]);
        }
    }

    /// <summary>
    /// <see cref="Width"/> weighted sums of a panel's columns, one after another in <paramref name="sums"/>.
    /// </summary>
    /// <param name="weights">By the panel's column, then by sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Product(double* panel, int stride, int rows, int columns, double* weights, double* sums)
    {
        var row = 0;
        for (; row + (2 * Lanes) <= rows; row += 2 * Lanes)
        {
            Vector256<double> a0 = default, a1 = default, b0 = default, b1 = default;
            Vector256<double> c0 = default, c1 = default, d0 = default, d1 = default;
            var source = panel + row;
            for (var weight = weights; weight < weights + (Width * columns); weight += Width, source += stride)
            {
                var low = Vector256.Load(source);
                var high = Vector256.Load(source + Lanes);
                Accumulate(ref a0, ref a1, low, high, weight[0]);
                Accumulate(ref b0, ref b1, low, high, weight[1]);
                Accumulate(ref c0, ref c1, low, high, weight[2]);
                Accumulate(ref d0, ref d1, low, high, weight[3]);
            }

            Store(a0, a1, sums + row);
            Store(b0, b1, sums + rows + row);
            Store(c0, c1, sums + (2 * rows) + row);
            Store(d0, d1, sums + (3 * rows) + row);
        }

        for (; row < rows; row++)
        {
            var across = Vector256<double>.Zero;
            for (var column = 0; column < columns; column++)
            {
                var entry = Vector256.Create(panel[(column * stride) + row]);
                across = Vector256.FusedMultiplyAdd(entry, Vector256.Load(weights + (Width * column)), across);
            }

            for (var sum = 0; sum < Width; sum++)
            {
                sums[(sum * rows) + row] = across[sum];
            }
        }
    }

    /// <summary>Replaces a positive definite matrix by its inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(double[] matrix, int size)
    {
        fixed (double* first = matrix)
        {
            for (var pivot = 0; pivot < size; pivot++)
            {
                var own = first + (pivot * size);
                var scale = 1 / own[pivot];
                own[pivot] = 1;
                for (var column = 0; column < size; column++)
                {
                    own[column] *= scale;
                }

                for (var row = first; row < first + (size * size); row += size)
                {
                    if (row != own)
                    {
                        var factor = -row[pivot];
                        row[pivot] = 0;
                        AddMultiple(row, own, factor, size);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref Vector256<double> lowSum,
        ref Vector256<double> highSum,
        Vector256<double> low,
        Vector256<double> high,
        double weight)
    {
        var weights = Vector256.Create(weight);
        lowSum = Vector256.FusedMultiplyAdd(low, weights, lowSum);
        highSum = Vector256.FusedMultiplyAdd(high, weights, highSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<double> low, Vector256<double> high, double* target)
    {
        low.Store(target);
        high.Store(target + Lanes);
    }
}
