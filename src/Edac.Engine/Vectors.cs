using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Edac.Engine;

/// <summary>In four lanes and with no fused multiply, so that the results are the same on every processor.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(b);
        var lanes = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            lanes += left[i] * right[i];
        }

        var sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (var i = left.Length * Vector256<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(source);
        for (var i = 0; i < terms.Length; i++)
        {
            sums[i] += factor * terms[i];
        }

        for (var i = terms.Length * Vector256<double>.Count; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }
}
