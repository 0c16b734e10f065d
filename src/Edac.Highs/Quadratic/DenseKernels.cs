using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Edac.Highs.Quadratic;

/// <summary>
/// Dense arithmetic on columns. Every element is summed in one order with fused operations, so that results are the
/// same on every processor.
/// </summary>
internal static unsafe class DenseKernels
{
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* first, double* second, int length)
    {
        var (low, high, at) = (Vector256<double>.Zero, Vector256<double>.Zero, 0);
        for (; at + (2 * Lanes) <= length; at += 2 * Lanes)
        {
            low = Vector256.FusedMultiplyAdd(Vector256.Load(first + at), Vector256.Load(second + at), low);
            high = Vector256.FusedMultiplyAdd(
                Vector256.Load(first + at + Lanes), Vector256.Load(second + at + Lanes), high);
        }

        low += high;
        var sum = low[0] + low[1] + low[2] + low[3];
        for (; at < length; at++)
        {
            sum = Math.FusedMultiplyAdd(first[at], second[at], sum);
        }

        return sum;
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
}
