namespace Edac.Benchmark;

/// <summary>The results as Markdown.</summary>
internal static class Table
{
    public const string Header = """
        | Row | Program | Time, s | Peak, MB | Pass 1 cost | Bound | Gap | Check | Time ratio | Memory ratio |
        | --- | --- | ---: | ---: | ---: | ---: | ---: | --- | ---: | ---: |
        """;

    /// <summary>A ratio is the second line's figure over the first's. Scaling has the small day first.</summary>
    public static IEnumerable<string> Lines(RowResult result)
    {
        var (first, second) = result is { Row.Rival: Rival.OwnSize, Rival: { } ownSize }
            ? (ownSize, result.Fast)
            : (result.Fast, result.Rival);
        yield return Line(result.Row.Name, first, "", "");
        if (second is not null)
        {
            var isComparable = first.Fault is null && second.Fault is null;
            var timeRatio = isComparable && !first.WasStopped ? Figure(second.Seconds / first.Seconds, second) : "";
            yield return Line("", second, timeRatio, isComparable ? Figure(second.PeakMb / first.PeakMb, second) : "");
        }
    }

    public static IEnumerable<string> Verdicts(IReadOnlyList<RowResult> results)
    {
        yield return "| Target | Rows | Verdict |";
        yield return "| --- | --- | --- |";
        foreach (var rows in results.GroupBy(result => result.Row.Target))
        {
            var names = string.Join(", ", rows.Select(result => result.Row.Name));
            yield return $"| {rows.Key.Wording} | {names} | {Verdict(rows.Key, [.. rows])} |";
        }
    }

    private static string Verdict(Target target, List<RowResult> results)
    {
        var faults = results.SelectMany(result => result.Faults.Select(fault => $"{result.Row.Name}: {fault}"));
        if (faults.Any())
        {
            return $"FAULT in {string.Join("; ", faults)}";
        }

        if (results.Exists(result => result is { Row.Rival: not Rival.None, Rival: null }))
        {
            return "not measured: Egret was not given";
        }

        var mightBeMet = target.IsMet(results.ConvertAll(result =>
            result is { Row.Rival: Rival.Plain, Rival.WasStopped: true }
                ? result with { Rival = result.Rival with { Seconds = double.PositiveInfinity } }
                : result));
        var verdict = target.IsMet(results) ? "met" : mightBeMet ? "not shown: plain was stopped too soon" : "missed";
        return results.Count > 1 ? $"{verdict}; mean time ratio {RowResult.MeanTimeRatio(results):0.0}" : verdict;
    }

    private static string Line(string row, Measurement run, string timeRatio, string memoryRatio)
    {
        var check = run.Fault is not null ? "FAULT" : run.WasVerified ? "verified" : "";
        return $"| {row} | {run.Program} | {Figure(run.Seconds, run)} | {run.PeakMb:N0} "
            + $"| {run.Cost:N1} | {run.Bound:N1} | {run.Gap:0.000%} | {check} | {timeRatio} | {memoryRatio} |";
    }

    private static string Figure(double value, Measurement run) =>
        (run.WasStopped ? "more than " : "") + value.ToString(value < 1 ? "0.00" : "0.0");
}
