namespace Edac.Benchmark;

/// <summary>A row's fast run, beside one rival's.</summary>
/// <param name="Kind">Null, like the rival's run, where it stands alone.</param>
internal sealed record RowResult(Row Row, Measurement Fast, Rival? Kind = null, Measurement? Rival = null)
{
    private const double CostTolerance = 1e-6;

    /// <summary>The rival's time over edac's.</summary>
    public double? TimeRatio => Rival?.Seconds / Fast.Seconds;

    public double? MemoryRatio => Rival?.PeakMb / Fast.PeakMb;

    /// <summary>An earlier release that cannot run a row is no fault of this one.</summary>
    public IEnumerable<string> Faults =>
        new[] { Fast.Fault, Kind == Benchmark.Rival.Release ? null : Rival?.Fault, Disagreement }.OfType<string>();

    // Only an imported case is the very same problem for two programs, and the published runs cut small shift factors.
    private string? Disagreement =>
        Row.Format is not null && Kind != Benchmark.Rival.Published
        && (IsAbove(Fast.Bound, Rival?.Cost) || IsAbove(Rival?.Bound, Fast.Cost))
            ? $"of edac and {Rival!.Program}, one's bound is above the other's cost"
            : null;

    public static double MeanTimeRatio(IEnumerable<RowResult> results) =>
        Math.Exp(results.Average(result => Math.Log(result.TimeRatio ?? double.NaN)));

    private static bool IsAbove(double? bound, double? cost) => bound - cost > CostTolerance * Math.Abs(cost ?? 0);
}
