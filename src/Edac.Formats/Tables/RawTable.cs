namespace Edac.Formats;

internal enum CellKind : byte
{
    Text,

    /// <summary>
    /// A number in JSON or a workbook: its decimal mark is a point whatever the rest of the file uses.
    /// </summary>
    Number,

    /// <summary>No value at all; the text says what it is.</summary>
    Unusable,

    /// <summary>A workbook's formula that was never computed; the text says where it is.</summary>
    Uncomputed,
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
    /// <summary>By position, for the cells that stand in another row or column of the file.</summary>
    public CellPlace?[]? Places { get; init; }

    /// <summary>Without the blank cells at its end.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Text is not null) + 1;

    public RawCell this[int position] => position < Cells.Length ? Cells[position] : default;
}

internal sealed record CellPlace(int? Row, string Heading);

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
    DecimalHint DecimalHint = DecimalHint.Point)
{
    public bool IsDelimitedByCommas { get; init; }
}
