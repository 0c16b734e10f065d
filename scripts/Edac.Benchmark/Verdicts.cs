namespace Edac.Benchmark;

/// <summary>Each target against the rows that were run, as Markdown.</summary>
internal static class Verdicts
{
    /// <param name="all">Every row that there is, since a target is met only on all of its own.</param>
    public static IEnumerable<string> Lines(IReadOnlyList<Row> all, IReadOnlyList<RowResult> results)
    {
        yield return "| Target | Rows | Verdict |";
        yield return "| --- | --- | --- |";
        foreach (var target in results.SelectMany(result => result.Row.Targets).Distinct())
        {
            var measured =
                results.Where(result => result.Row.Targets.Contains(target) && result.Kind == target.Rival).ToList();
            var rowCount = all.Count(row => row.Targets.Contains(target));
            var verdict = Verdict(target, measured, rowCount);
            yield return $"| {target.Wording} | {measured.Count} of {rowCount} | {verdict} |";
        }
    }

    private static string Verdict(Target target, List<RowResult> results, int rowCount)
    {
        if (results.Count == 0)
        {
            return "not measured: its rival was not run";
        }

        var faults = results.SelectMany(result =>
            result.Faults.Append(result.Rival?.Fault).OfType<string>().Distinct()
                .Select(fault => $"{result.Row.Name}: {fault}"));
        if (faults.Any())
        {
            return $"FAULT in {string.Join("; ", faults)}";
        }

        var givenTime = results.ConvertAll(result => result.Rival is { WasStopped: true } stopped
            ? result with { Rival = stopped with { Seconds = double.PositiveInfinity } }
            : result);
        var misses = givenTime.Where(result => !target.HoldsFor(result)).Select(result => result.Row.Name).ToList();
        var verdict = target.IsMet(results) ? results.Count < rowCount ? "met on those run" : "met"
            : target.IsMet(givenTime) ? "not shown: the rival was stopped too soon"
            : misses.Count > 0 ? $"missed by {string.Join(", ", misses)}"
            : "missed";
        if (target.Rival is null || results.Exists(result => result.Fast.WasStopped))
        {
            return verdict;
        }

        var atLeast = results.Exists(result => result.Rival!.WasStopped) ? "at least " : "";
        return $"{verdict}; mean time ratio {atLeast}{Table.Ratio(RowResult.MeanTimeRatio(results), target.Rival)}";
    }
}
