namespace Edac.Benchmark;

/// <summary>The measurements as Markdown.</summary>
internal static class Table
{
    public const string Header =
        "| Row | Program | Time, s | Peak, MB | Pass 1 cost | Bound | Gap | Check | Audit's gap | Audit | Settlement "
        + "| Time ratio | Memory ratio |\n"
        + "| --- | --- | ---: | ---: | ---: | ---: | ---: | --- | ---: | ---: | ---: | ---: | ---: |";

    /// <summary>
    /// The fast run's line where it stands alone, and else the rival's, with its figures over edac's.
    /// </summary>
    public static string Line(RowResult result)
    {
        if (result.Rival is not { } rival)
        {
            return Line(result.Row.Name, result.Fast, "", "");
        }

        if (result.Kind == Rival.Release && rival.Fault is not null)
        {
            return $"|  | {rival.Program} | | | | | | cannot run it | | | | | |";
        }

        var isComparable = result.Fast.Fault is null && rival.Fault is null;
        string Of(double? ratio) =>
            !isComparable || ratio is null ? "" : MoreThan(rival) + Ratio(ratio.Value, result.Kind);
        return Line("", rival, result.Fast.WasStopped ? "" : Of(result.TimeRatio), Of(result.MemoryRatio));
    }

    /// <summary>A baseline is the smaller work, so its ratio reads better as a fraction.</summary>
    public static string Ratio(double ratio, Rival? rival) =>
        rival == Rival.Baseline ? $"1/{Figure(1 / ratio)}" : Figure(ratio);

    private static string Line(string row, Measurement run, string timeRatio, string memoryRatio)
    {
        var check = run.Fault is not null ? "FAULT"
            : run.WasVerified ? "verified" + (run.AuditWarnings > 0 ? $", {run.AuditWarnings} warnings" : "")
            : "";
        return $"| {row} | {run.Program} | {MoreThan(run)}{Figure(run.Seconds)} | {run.PeakMb:N0} "
            + $"| {run.Cost:N1} | {run.Bound:N1} | {run.Gap:0.000%} | {check} | {run.AuditGap:0.000%} "
            + $"| {run.AuditS / run.Seconds:0.0%} | {run.SettlementS / run.Seconds:0.0%} "
            + $"| {timeRatio} | {memoryRatio} |";
    }

    private static string MoreThan(Measurement run) => run.WasStopped ? "more than " : "";

    private static string Figure(double value) => value.ToString(value < 2 ? "0.00" : "0.0");
}
