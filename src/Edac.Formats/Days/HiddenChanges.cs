namespace Edac.Formats;

/// <summary>Warns of a what-if day's change for the whole day that a base's more particular rows override.</summary>
internal static class HiddenChanges
{
    public static void Warn(DayTables input)
    {
        foreach (var spec in DayCatalog.Tables.Where(spec => spec.IsHourly))
        {
            var others = spec.Key.SkipLast(spec.IsCurve ? 1 : 0).Where(column => column != Column.Hour).ToList();
            foreach (var rows in input[spec].Rows.GroupBy(row => string.Join(',', others.Select(row.Number))))
            {
                var allDay = rows.FirstOrDefault(row => row.Given(Column.Hour) is null);
                var own = OwnRow(input, spec, rows.First());
                foreach (var column in spec.IsCurve ? spec.Values.Take(1) : spec.Values)
                {
                    Warn(input, spec, column, allDay?.HolderOf(column), rows);
                    Warn(input, spec, column, own?.HolderOf(column), rows);
                }
            }
        }
    }

    private static Row? OwnRow(DayTables input, TableSpec spec, Row row) =>
        spec.Key[0].RefersTo is { } kind
        && DayCatalog.Tables.FirstOrDefault(owners => owners.Key is [var id] && id.Defines == kind) is { } table
            ? input[table].Rows.ElementAtOrDefault(row.Whole(spec.Key[0]))
            : null;

    private static void Warn(DayTables input, TableSpec spec, Column column, Row? change, IEnumerable<Row> rows)
    {
        var hiding = rows.Where(row => row.HolderOf(column)?.Block.Depth < change?.Block.Depth).ToList();
        if (change is null || hiding.Count == 0)
        {
            return;
        }

        var hours = hiding.Select(row => row.GivenWhole(Column.Hour)).ToHashSet();
        var when = HourLists.Describe(input.HourCount, hour => hours.Contains(null) || hours.Contains(hour + 1));
        input.Warn(change, column, $"the base's own rows of {spec.Name} still hold in {when}; to change those too, "
            + $"give the hours there, such as 1-{input.HourCount}, or remove the rows");
    }
}
