using Edac.Formats;

namespace Edac.Cli;

/// <summary><c>batch.csv</c>: a row a day, in the batch's order.</summary>
internal static class BatchTable
{
    private static readonly string[] Header =
    [
        "day", "date", "status", "exit_code", "total_cost", "gap", "seconds", "violations", "warnings", "skipped",
        "previous", "message", "mean_price", "make_whole", "violation_cost", "earlier_violations",
    ];

    /// <param name="record">Null for a day that has not ended.</param>
    public static string StatusOf(DayRecord? record) => record?.Status.ToString().ToLowerInvariant() ?? "pending";

    public static void Write(Batch batch, IReadOnlyList<DayRecord?> records) =>
        Paths.ReplaceFile(batch.Folder.Table, draft =>
        {
            using var csv = new CsvOutput(draft, Header);
            foreach (var (day, record) in batch.Plan.Days.Zip(records))
            {
                csv.Text(day.Name)
                    .Text(record?.Date?.ToString("yyyy-MM-dd"))
                    .Text(StatusOf(record))
                    .Whole((int?)record?.ExitCode)
                    .Number(record?.TotalCost)
                    .Number(record?.Gap, decimals: 8)
                    .Number(record?.Seconds, decimals: 3)
                    .Whole(record?.Violations)
                    .Whole(record?.Warnings)
                    .Flag(record is { IsSkipped: true })
                    .Text(Path.GetFileName(record?.PreviousFolder))
                    .Text(Wording.Printable(record?.Message ?? ""))
                    .Number(record?.MeanPrice)
                    .Number(record?.MakeWhole)
                    .Number(record?.ViolationCost)
                    .Whole(record?.EarlierViolations)
                    .EndRow();
            }
        });
}
