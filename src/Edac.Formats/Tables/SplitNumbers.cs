namespace Edac.Formats;

/// <summary>
/// Warns of a number such as 1,300 that has no quotes in a comma-separated file, where the row still fits the header
/// because its last cell was to be blank.
/// </summary>
internal static class SplitNumbers
{
    public static void Warn(RawTable table, Column?[] columns, ProblemLog log)
    {
        for (var i = 0; table.IsDelimitedByCommas && i < columns.Length - 1; i++)
        {
            if (columns[i] is { Type: ColumnType.Number, Unit: "MW" or "MWh" or "MVA" or ['$', ..] } column)
            {
                Warn(table, i, column, log);
            }
        }
    }

    private static void Warn(RawTable table, int position, Column column, ProblemLog log)
    {
        var suspects = table.Rows
            .Where(row => IsHead(row[position].Text) && IsTail(row[position + 1].Text))
            .Where(row => !row.IsMarked && row.Width <= table.Header.Count)
            .ToList();
        if (suspects.Count == 0)
        {
            return;
        }

        var others = table.Rows.Except(suspects.Where(row => Size(row[position].Text) < 100))
            .Select(row => Size(row[position].Text)).Where(size => size > 0).ToList();
        var (least, most) = others.Count == 0 ? (0, 0) : (others.Min(), others.Max());
        var shortest = table.Rows.Where(row => !row.IsMarked).Min(row => row.Cells.Length);
        var usualLength = Math.Max(table.Header.Count, shortest);
        foreach (var row in suspects)
        {
            var (head, tail) = (row[position].Text!, row[position + 1].Text!);
            var (alone, joined) = (Size(head), Size(head + tail));
            var fitsBetterJoined = others.Count > 0
                ? alone < least / 10 && joined >= least / 4 && joined <= most * 4
                : column.Unit == "$" && alone < 10;
            var isNoPeak = column == DemandTable.AverageMw && Size(tail) > 5 * alone;
            var isOddlyWritten = (tail[0] == '0' && alone < 100) || head.Contains('$');
            if (fitsBetterJoined || isNoPeak || isOddlyWritten || row.Cells.Length > usualLength)
            {
                log.Warn(table.Origin.Problem(row.Number, column.Name, $"{head} and the next cell, {tail}, are read as "
                    + $"two numbers, but look like one, {head},{tail}; leave out the thousands separator, or put the "
                    + "number in quotes"));
            }
        }
    }

    private static double Size(string? text) => Math.Abs(NumberText.Parse(text ?? "", null).WithPoint ?? 0);

    private static bool IsHead(string? text) =>
        text.AsSpan().TrimStart("-$") is [>= '1' and <= '9', ..] and { Length: <= 3 } digits
        && !digits.ContainsAnyExceptInRange('0', '9');

    private static bool IsTail(string? text) =>
        text is { Length: 3 } or [_, _, _, '.', ..] && !text.AsSpan(0, 3).ContainsAnyExceptInRange('0', '9');
}
