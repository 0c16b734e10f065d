namespace Edac.Formats;

/// <summary>One column's cells. A flag is 0 or 1, a keyword or an id its index, and a date its day number.</summary>
internal sealed class ColumnCells(Column column, int rowCount)
{
    public Column Column { get; } = column;

    public double?[] Values { get; } = new double?[rowCount];

    public string?[] Texts { get; } = new string?[column.IsText ? rowCount : 0];

    /// <summary>By row, in a table whose cells were rearranged; else null.</summary>
    public CellPlace?[]? Places { get; set; }
}

/// <summary>The cells that one file gives of one table.</summary>
/// <param name="Depth">0 for a network file, 1 for a day with no base, and one more for each day built on it.</param>
internal sealed record CellBlock(Origin Origin, int Depth, ColumnCells[] Columns)
{
    public ColumnCells? Of(Column column)
    {
        foreach (var cells in Columns)
        {
            if (ReferenceEquals(cells.Column, column))
            {
                return cells;
            }
        }

        return null;
    }
}

/// <param name="Place">The row's number in its file, for messages.</param>
internal sealed record Row(CellBlock Block, int Index, int? Place)
{
    /// <summary>The row of a base day that this one changes, and that shows through its blanks.</summary>
    public Row? Under { get; init; }

    /// <summary>Where <see cref="Under"/> does not show through.</summary>
    public IReadOnlyList<Column> Cleared { get; init; } = [];

    public static Row Blank(Origin origin) => new(new(origin, 0, []), 0, null);

    /// <summary>Null where the cell is blank.</summary>
    public double? Given(Column column) => Block.Of(column)?.Values[Index] ?? Below(column)?.Given(column);

    /// <summary>The cell, or else the catalog's default.</summary>
    public double Number(Column column) => Given(column) ?? column.Default ?? double.NaN;

    public int Whole(Column column) => (int)Number(column);

    /// <summary>A whole number, keyword or id; null where it is blank or was refused.</summary>
    public int? GivenWhole(Column column) => Given(column) is { } value and not double.NaN ? (int)value : null;

    public bool Flag(Column column) => Number(column) == 1;

    public DateOnly? Date(Column column) => GivenWhole(column) is { } day ? DateOnly.FromDayNumber(day) : null;

    public string? GivenText(Column column) =>
        HolderOf(column) is { } row ? row.Block.Of(column)!.Texts[row.Index] : null;

    public string Text(Column column) => GivenText(column) ?? "";

    /// <summary>The row, of this one and those under it, whose file gives the cell; null where it is blank.</summary>
    public Row? HolderOf(Column column) =>
        Block.Of(column)?.Values[Index] is not null ? this : Below(column)?.HolderOf(column);

    /// <summary>Puts an id's index, or NaN, in place of what the cell was read as.</summary>
    public void Settle(Column column, double value)
    {
        var row = HolderOf(column) ?? this;
        row.Block.Of(column)!.Values[row.Index] = value;
    }

    /// <summary>Names the file and row that hold the cell.</summary>
    public InputProblem Problem(Column? column, string cause)
    {
        var row = (column is null ? null : HolderOf(column)) ?? this;
        return column is not null && row.Block.Of(column)?.Places?[row.Index] is { } moved
            ? row.Block.Origin.Problem(moved.Row, moved.Heading, cause)
            : row.Block.Origin.Problem(row.Place, column?.Name, cause);
    }

    private Row? Below(Column column) => Under is null || Cleared.Contains(column) ? null : Under;
}
