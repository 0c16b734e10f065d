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
    /// A problem with a cell, in the row that gave it; or with the other, if only that is the hour's.
    /// </summary>
    public InputProblem Problem(Column column, string cause, Column? other = null)
    {
        var blamed = other is not null && OfHour?.Given(column) is null && OfHour?.Given(other) is not null
            ? other
            : column;
        var row = OfHour?.Given(blamed) is not null ? OfHour
            : AllDay?.Given(blamed) is not null ? AllDay
            : Own ?? Top;
        return row!.Problem(blamed, ReferenceEquals(blamed, column) ? cause : $"{column.Name} {cause}");
    }
}
