namespace Edac.Benchmark;

/// <param name="Rival">Null where the row has none, or Egret was not given.</param>
internal sealed record RowResult(Row Row, Measurement Fast, Measurement? Rival)
{
    private const double CostTolerance = 1e-6;

    /// <summary>The rival's time over edac's.</summary>
    public double? TimeRatio => Rival?.Seconds / Fast.Seconds;

    public double? MemoryRatio => Rival?.PeakMb / Fast.PeakMb;

    public IEnumerable<string> Faults => new[] { Fast.Fault, Rival?.Fault, Disagreement }.OfType<string>();

    // Under computed losses two runs settle on different loss factors, so only Egret's problem is the very same one.
    private string? Disagreement =>
        Row.Rival == Benchmark.Rival.Egret && (IsAbove(Fast.Bound, Rival?.Cost) || IsAbove(Rival?.Bound, Fast.Cost))
            ? "one program's bound is above the other's cost"
            : null;

    public static double MeanTimeRatio(IEnumerable<RowResult> results) =>
        Math.Exp(results.Average(result => Math.Log(result.TimeRatio ?? double.NaN)));

    private static bool IsAbove(double? bound, double? cost) => bound - cost > CostTolerance * Math.Abs(cost ?? 0);
}
