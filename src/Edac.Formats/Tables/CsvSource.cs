using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Edac.Formats;

/// <summary>Reads delimited text. The delimiter is the one that makes the best header.</summary>
internal static class CsvSource
{
    private const int LongestHeader = 100_000;
    private const string OtherDelimiters = ";\t|";

    public static RawTable Read(string text, Origin origin, TableSpec? spec, ProblemLog log)
    {
        var (rows, hint) = Open(text, origin, spec, log);
        var gathered = new RawRowList(origin);
        foreach (var row in rows)
        {
            gathered.Add(row);
        }

        var table = HeaderSearch.ToTable(origin, gathered.Rows, hint);
        WarnOfShortRows(table, log);
        return table with { IsDelimitedByCommas = hint == DecimalHint.Point };
    }

    /// <summary>The header and the rows below it that are not empty, each parsed when it is asked for.</summary>
    /// <param name="spec">Null takes the first row that is no comment for the header.</param>
    public static (IEnumerable<RawRow> Rows, DecimalHint Hint) Open(
        string text, Origin origin, TableSpec? spec, ProblemLog log)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new UnreadableFileException(origin.Problem("the file is empty; it needs at least its header"));
        }

        var lines = TopLines(text);
        var (delimiter, header) = (',', HeaderSearch.Find(Split(lines, ','), spec));
        foreach (var other in OtherDelimiters)
        {
            if (lines.Exists(line => line.Text.Contains(other))
                && HeaderSearch.Find(Split(lines, other), spec) is { } rival
                && rival.Score > (header?.Score ?? 0))
            {
                (delimiter, header) = (other, rival);
            }
        }

        var headerLine = HeaderSearch.Require(header, origin, spec, log);
        var hint = delimiter switch { ',' => DecimalHint.Point, ';' => DecimalHint.Comma, _ => DecimalHint.None };
        return (Parse(text, lines.First(line => line.Number == headerLine), delimiter, origin), hint);
    }

    private static List<Line> TopLines(string text)
    {
        var lines = new List<Line>();
        for (int start = 0, number = 1; start < text.Length && lines.Count <= InputLimits.RowsAboveHeader; number++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var end ? end : text.Length - start;
            if (length > 0)
            {
                lines.Add(new(number, start, text.Substring(start, Math.Min(length, LongestHeader))));
            }

            start += length + (text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);
        }

        return lines;
    }

    /// <summary>Line by line, so that a stray quote in a title cannot hide the header.</summary>
    private static IEnumerable<RawRow> Split(List<Line> lines, char delimiter)
    {
        var configuration = Configuration(delimiter, null);
        foreach (var line in lines)
        {
            using var parser = new CsvParser(new StringReader(line.Text), configuration);
            if (parser.Read())
            {
                yield return ToRow(parser, line.Number, HeaderSearch.IsCommentMark(line.Text.AsSpan().TrimStart()));
            }
        }
    }

    private static IEnumerable<RawRow> Parse(string text, Line header, char delimiter, Origin origin)
    {
        var hasStrayQuote = false;
        var configuration = Configuration(delimiter, _ => hasStrayQuote = true);
        using var parser = new CsvParser(new StringReader(text[header.Start..]), configuration);
        for (var line = header.Number; parser.Read(); line = header.Number + parser.RawRow)
        {
            hasStrayQuote = false;
            RawRowList.CheckWidth(origin, line, parser.Count);
            var row = ToRow(parser, line, isMarked: false);
            if (row.Cells is [{ Text: { } first }, ..] && HeaderSearch.IsCommentMark(first))
            {
                row = row with { IsMarked = !parser.RawRecord.AsSpan().TrimStart().StartsWith('"') };
            }

            if ((hasStrayQuote || row.IsMarked) && HasOpenQuote(parser.RawRecord, row))
            {
                throw new UnreadableFileException(origin.Problem(line, null, "a quote is opened and not closed"));
            }

            if (row.Width > 0)
            {
                yield return row;
            }
        }
    }

    /// <summary>A quote inside a word is only a letter; one that swallows lines, or ends the file, is damage.</summary>
    private static bool HasOpenQuote(string record, RawRow row) =>
        record.AsSpan().Trim().ContainsAny('\r', '\n')
        || (!row.IsMarked && row.Cells.Any(cell => cell.Text is ['"', ..] && cell.Text.AsSpan().Count('"') == 1));

    private static RawRow ToRow(CsvParser parser, int line, bool isMarked)
    {
        var cells = new RawCell[parser.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = RawCell.Of(FormulaGuard.Remove(parser[i]));
        }

        return new(line, cells, isMarked);
    }

    private static CsvConfiguration Configuration(char delimiter, BadDataFound? onStrayQuote) =>
        new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = onStrayQuote,
        };

    private static void WarnOfShortRows(RawTable table, ProblemLog log)
    {
        var width = table.Header.Count;
        foreach (var row in table.Rows.Where(row => row.Cells.Length < width && !row.IsMarked))
        {
            log.Warn(table.Origin.Problem(
                row.Number, null, $"fewer cells than the header's {width}; the last ones were taken as blank"));
        }
    }

    private sealed record Line(int Number, int Start, string Text);
}
