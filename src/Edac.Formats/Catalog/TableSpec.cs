namespace Edac.Formats;

/// <summary>A table as the catalog declares it. An object of <c>day.json</c> is a table of one row.</summary>
/// <param name="Key">
/// No two rows agree in all of these, which are at most four. The first names the row's owner.
/// </param>
/// <param name="Values">The other columns.</param>
internal sealed record TableSpec(string Name, string Meaning, IReadOnlyList<Column> Key, IReadOnlyList<Column> Values)
{
    public IReadOnlyList<Column> Columns => [.. Key, .. Values];

    /// <summary>Rows that differ only in the last key are the steps of one curve.</summary>
    public bool IsCurve { get; init; }

    /// <summary>It overrides its owners' own rows by the hour, so it needs none of the values.</summary>
    public bool IsOverride { get; init; }

    public bool IsHourly => Key.Contains(Column.Hour);

    public bool Requires(Column column) => column.IsRequired && (!IsOverride || Key.Contains(column));

    /// <summary>A required value may be blank where a row with an hour takes it from the row for all hours.</summary>
    public bool MayBeBlank(Column column) =>
        !column.IsRequired || (ReferenceEquals(Key[^1], Column.Hour) && !Key.Contains(column));

    /// <summary>
    /// The column of that name, in any letter case and spacing, with or without its unit after it. The hour has
    /// several names.
    /// </summary>
    public Column? Find(string header)
    {
        var (key, columns) = (Spelling.Key(header), Columns);
        return columns.FirstOrDefault(column => Spelling.Key(column.Name) == key)
            ?? columns.FirstOrDefault(column => Spelling.Key(column.Name + column.Unit) == key)
            ?? (IsHourly && HourHeading.Is(header) ? Column.Hour : null);
    }
}
