namespace Edac.Formats;

/// <summary>Finds the header of a CSV file or a sheet below its titles and comments.</summary>
internal static class HeaderSearch
{
    /// <summary>Spreadsheet errors such as <c>#N/A</c> and <c>#REF!</c> are values, to be refused.</summary>
    public static bool IsCommentMark(ReadOnlySpan<char> text) =>
        text is ['#', ..] or ['/', '/', ..] or ['\\', '\\', ..] && !IsSpreadsheetError(text);

    public static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!";

    /// <summary>The first of the rows that name the most columns; null where none names any.</summary>
    public static Candidate? Find(IEnumerable<RawRow> rows, TableSpec? spec)
    {
        var seen = new List<RawRow>();
        Candidate? best = null;
        foreach (var row in rows.Take(InputLimits.RowsAboveHeader + 1))
        {
            var (score, isCertain) = Judge(row, spec, best is { Row.IsMarked: false });
            if (score > (best?.Score ?? 0))
            {
                best = new(row, score, [.. seen]);
            }

            if (isCertain)
            {
                break;
            }

            seen.Add(row);
        }

        return best;
    }

    /// <returns>The header's row number.</returns>
    public static int Require(Candidate? header, Origin origin, TableSpec? spec, ProblemLog log)
    {
        if (header is null)
        {
            var names = spec is null ? "" : $" ({string.Join(", ", spec.Columns.Take(6).Select(c => c.Name))}, ...)";
            throw new UnreadableFileException(origin.Problem(1, null, $"no row names the table's columns{names}"));
        }

        var width = Texts(header.Row).Count;
        foreach (var row in header.Above.Where(row => !row.IsMarked && width > 1 && Texts(row).Count >= width))
        {
            if (Texts(row).Exists(text => double.TryParse(text, out _)))
            {
                log.Warn(origin.Problem(row.Number, null, "this looks like data, but is above the header: not read"));
            }
        }

        return header.Row.Number!.Value;
    }

    /// <param name="rows">The header and the rows below it. Pasted files repeat the header.</param>
    public static RawTable ToTable(Origin origin, List<RawRow> rows, DecimalHint hint)
    {
        var header = rows[0];
        rows.RemoveAll(row => row[0] == header[0] && row.Cells.AsSpan().SequenceEqual(header.Cells));
        var headings = Array.ConvertAll(header.Cells, cell => new RawHeading(cell.Text, header.Number));
        return new(origin, headings[..header.Width], rows, hint);
    }

    private static (int Score, bool IsCertain) Judge(RawRow row, TableSpec? spec, bool followsRival)
    {
        var texts = Texts(row);
        if (spec is null)
        {
            return row.IsMarked ? (0, false) : (texts.Count, texts.Count > 0);
        }

        var names = spec.Columns.Select(column => column.Name).ToList();
        var known = texts.Take(InputLimits.Columns).Select(spec.Find).OfType<Column>().Distinct().ToList();
        var near = texts.Take(names.Count)
            .Count(text => spec.Find(text) is null && Spelling.NearestName(text, names) is not null);
        var score = (4 * known.Count) + (2 * near) - (row.IsMarked ? 1 : 0);
        var isCertain = !row.IsMarked
            && ((known.Count > 1 && spec.Columns.All(column => !spec.Requires(column) || known.Contains(column)))
                || HoursAcross.IsHeader(texts, spec, followsRival));
        return (isCertain ? score + (4 * names.Count) : score, isCertain);
    }

    private static List<string> Texts(RawRow row) =>
        [.. Array.ConvertAll(row.Cells, cell => cell.Text).OfType<string>()];

    internal sealed record Candidate(RawRow Row, int Score, IReadOnlyList<RawRow> Above);
}
