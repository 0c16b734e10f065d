namespace Edac.Formats;

/// <summary>Where a table stands: a file, and a key in it if the file holds more.</summary>
internal sealed record Origin(string File, string? Table = null)
{
    public InputProblem Problem(string cause) => Problem(null, null, cause);

    public InputProblem Problem(int? row, string? column, string cause) => new(File, row, column, cause, Table);
}

internal enum CellKind : byte
{
    Text,

    /// <summary>
    /// A number in JSON or a workbook: its decimal mark is a point whatever the rest of the file uses.
    /// </summary>
    Number,

    /// <summary>No value at all; the text says what it is.</summary>
    Unusable,
}

/// <param name="Text">Trimmed; null is blank.</param>
internal readonly record struct RawCell(string? Text, CellKind Kind = CellKind.Text)
{
    public static RawCell Of(string? text)
    {
        var trimmed = text?.Trim();
        if (trimmed is [>= '\u200B', ..] or [.., >= '\u200B'])
        {
            trimmed = trimmed.Trim('\u200B', '\uFEFF').Trim();
        }

        return new(string.IsNullOrEmpty(trimmed) ? null : trimmed);
    }
}

/// <param name="Number">Null for an object of <c>day.json</c>, which is a table's only row.</param>
/// <param name="IsMarked">It begins as a comment does.</param>
internal sealed record RawRow(int? Number, RawCell[] Cells, bool IsMarked = false)
{
    /// <summary>Without the blank cells at its end.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Text is not null) + 1;

    public RawCell this[int position] => position < Cells.Length ? Cells[position] : default;
}

/// <param name="Name">Null above a column that has none.</param>
internal sealed record RawHeading(string? Name, int? Row);

/// <summary>Which decimal mark a kind of file makes likely, for when its numbers do not tell.</summary>
internal enum DecimalHint
{
    Point,
    Comma,
    None,
}

/// <summary>A table's cells as the file has them, before the catalog gives them a meaning.</summary>
internal sealed record RawTable(
    Origin Origin,
    IReadOnlyList<RawHeading> Header,
    IReadOnlyList<RawRow> Rows,
    DecimalHint DecimalHint = DecimalHint.Point);

/// <summary>Ends the reading of one file; the others go on.</summary>
internal sealed class UnreadableFileException(InputProblem problem) : Exception(problem.ToString())
{
    public InputProblem Problem { get; } = problem;
}

/// <summary>Gathers a table's rows within the stated limits.</summary>
internal sealed class RawRowList(Origin origin)
{
    private long _cellCount;

    public List<RawRow> Rows { get; } = [];

    public static void CheckWidth(Origin origin, int? row, int width) =>
        Check(width <= InputLimits.Columns, origin, row, InputLimits.Columns, "columns");

    public void Add(RawRow row)
    {
        _cellCount += row.Cells.Length;
        Check(Rows.Count < InputLimits.Rows, origin, row.Number, InputLimits.Rows, "rows");
        Check(_cellCount <= InputLimits.Cells, origin, row.Number, InputLimits.Cells, "cells");
        Rows.Add(row);
    }

    private static void Check(bool isWithin, Origin origin, int? row, int limit, string things)
    {
        if (!isWithin)
        {
            var cause = $"a table may have at most {limit:N0} {things}";
            throw new UnreadableFileException(origin.Problem(row, null, cause));
        }
    }
}
