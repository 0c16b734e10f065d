namespace Edac.Formats;

/// <summary>
/// A table's typed cells. A cell that was refused is NaN, which fails every comparison, so the rules that would use it
/// stay silent and one mistake gives one error. A row whose key was refused is left out.
/// </summary>
internal sealed class Table(TableSpec spec, Origin origin, ColumnCells[] columns)
{
    private readonly HashSet<string> _ownersInDoubt = [];

    public TableSpec Spec { get; } = spec;

    public Origin Origin { get; } = origin;

    public List<Row> Rows { get; } = [];

    public bool IsUnreadable { get; init; }

    /// <summary>Whether every row of the file is in <see cref="Rows"/>.</summary>
    public bool IsWhole => !IsUnreadable && _ownersInDoubt.Count == 0;

    /// <summary>Whether no row that may have been this owner's was left out.</summary>
    public bool IsWholeFor(string owner) =>
        !IsUnreadable && !_ownersInDoubt.Contains(owner) && !_ownersInDoubt.Contains("");

    /// <param name="owner">Null where the row could have been anyone's.</param>
    public void Doubt(string? owner) => _ownersInDoubt.Add(owner ?? "");

    public ColumnCells? Cells(Column column)
    {
        foreach (var cells in columns)
        {
            if (ReferenceEquals(cells.Column, column))
            {
                return cells;
            }
        }

        return null;
    }
}

/// <summary>One column's cells. A flag is 0 or 1, a keyword or an id its index, and a date its day number.</summary>
internal sealed class ColumnCells(Column column, int rowCount)
{
    public Column Column { get; } = column;

    public double?[] Values { get; } = new double?[rowCount];

    public string?[] Texts { get; } = new string?[column.IsText ? rowCount : 0];
}

/// <param name="Place">The row's number in its file, for messages.</param>
internal sealed record Row(Table Table, int Index, int? Place)
{
    /// <summary>Null where the cell is blank.</summary>
    public double? Given(Column column) => Table.Cells(column)?.Values[Index];

    /// <summary>The cell, or else the catalog's default.</summary>
    public double Number(Column column) => Given(column) ?? column.Default ?? double.NaN;

    public int Whole(Column column) => (int)Number(column);

    /// <summary>A whole number, keyword or id; null where it is blank or was refused.</summary>
    public int? GivenWhole(Column column) => Given(column) is { } value and not double.NaN ? (int)value : null;

    public bool Flag(Column column) => Number(column) == 1;

    public DateOnly? Date(Column column) => GivenWhole(column) is { } day ? DateOnly.FromDayNumber(day) : null;

    public string? GivenText(Column column) => Table.Cells(column)?.Texts[Index];

    public string Text(Column column) => GivenText(column) ?? "";

    public InputProblem Problem(Column? column, string cause) => Table.Origin.Problem(Place, column?.Name, cause);
}
