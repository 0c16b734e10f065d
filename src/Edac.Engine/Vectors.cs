namespace Edac.Engine;

internal static class Vectors
{
    /// <summary>Summed in index order, so that the result is the same on every processor.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The point that lies a share of the way from one vector to another.</summary>
    public static double[] Mix(double[] from, double[] to, double share)
    {
        var mix = new double[from.Length];
        for (var i = 0; i < mix.Length; i++)
        {
            mix[i] = from[i] + (share * (to[i] - from[i]));
        }

        return mix;
    }
}
