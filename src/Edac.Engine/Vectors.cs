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

    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        for (var i = 0; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }
}
