namespace Edac.Benchmark;

/// <param name="Rival">The one that it is measured against, if any.</param>
/// <param name="Holds">Of each row. <see cref="RowResult.Rival"/> is that rival's run.</param>
internal sealed record Target(string Wording, Rival? Rival, Func<RowResult, bool> Holds)
{
    /// <summary>On the geometric mean of the rival's time over edac's.</summary>
    public double LeastMeanTimeRatio { get; init; }

    /// <summary>Otherwise a run that a limit ended short of its gap misses the target.</summary>
    public bool AllowsAStop { get; init; }

    public bool HoldsFor(RowResult result) => (AllowsAStop || !result.Fast.WasStopped) && Holds(result);

    public bool IsMet(IReadOnlyList<RowResult> results) =>
        results.All(HoldsFor) && (LeastMeanTimeRatio == 0 || RowResult.MeanTimeRatio(results) >= LeastMeanTimeRatio);
}
