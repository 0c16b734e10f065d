namespace Edac.Formats;

/// <summary>One thing's cells in one hour: the hour's row, over the row for all hours, over its own row.</summary>
internal readonly record struct HourCells(Row? Own, Row? AllDay = null, Row? OfHour = null)
{
    /// <summary>The most particular of the rows.</summary>
    public Row? Top => OfHour ?? AllDay ?? Own;

    public double? Given(Column column) => OfHour?.Given(column) ?? AllDay?.Given(column) ?? Own?.Given(column);

    public double Number(Column column) => Given(column) ?? column.Default ?? double.NaN;

    public bool Flag(Column column) => Number(column) == 1;

    /// <summary>
    /// A problem with a cell, in the row that gave it; or with the other, if only that is a what-if day's or the
    /// hour's.
    /// </summary>
    public InputProblem Problem(Column column, string cause, Column? other = null)
    {
        var blamed = other is not null && Recency(other).CompareTo(Recency(column)) > 0 ? other : column;
        var row = HolderOf(blamed) ?? Own ?? Top;
        return row!.Problem(blamed, ReferenceEquals(blamed, column) ? cause : $"{column.Name} {cause}");
    }

    private Row? HolderOf(Column column) =>
        OfHour?.HolderOf(column) ?? AllDay?.HolderOf(column) ?? Own?.HolderOf(column);

    private (int Depth, bool IsOfHour) Recency(Column column) =>
        (HolderOf(column)?.Block.Depth ?? -1, OfHour?.Given(column) is not null);
}
