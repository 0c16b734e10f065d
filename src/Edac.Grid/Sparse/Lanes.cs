using System.Numerics;
using System.Runtime.InteropServices;

namespace Edac.Grid.Sparse;

/// <summary>An array of vectors holds several problems side by side, one in each lane.</summary>
internal static class Lanes
{
    public static int Count => Vector<double>.Count;

    public static ref double At(this Vector<double>[] vectors, int index, int lane) =>
        ref MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan())[(index * Count) + lane];

    public static void SetLane(this Vector<double>[] vectors, int lane, double[] values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            vectors.At(index, lane) = values[index];
        }
    }

    public static double[] Lane(this Vector<double>[] vectors, int lane)
    {
        var values = new double[vectors.Length];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = vectors.At(index, lane);
        }

        return values;
    }
}
