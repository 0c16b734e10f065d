namespace Edac.Formats;

/// <summary>
/// A day's typed tables, before any rule that looks at more than one cell. A table not given is empty.
/// </summary>
internal sealed class DayTables(Row keys, ProblemLog log)
{
    private readonly Dictionary<string, Table> _tables = [];

    /// <summary>The top-level keys of <c>day.json</c>.</summary>
    public Row Keys { get; } = keys;

    public ProblemLog Log { get; } = log;

    public IdRegistry Ids { get; } = new();

    public double BaseMva { get; set; } = keys.Number(DayKeys.BaseMva);

    /// <summary>Null is the first bus.</summary>
    public string? ReferenceBusId { get; set; } = keys.GivenText(DayKeys.ReferenceBus);

    /// <summary>Where <c>hours</c> was refused, no row's hour is out of range, and no hour is missing.</summary>
    public bool IsHourCountKnown => !double.IsNaN(Keys.Number(DayKeys.Hours));

    public int HourCount => IsHourCountKnown ? Keys.Whole(DayKeys.Hours) : DayKeys.MostHours;

    public Table this[TableSpec spec] => _tables[spec.Name];

    /// <summary>The only row of <c>settings</c> or <c>violation_prices</c>.</summary>
    public Row Object(TableSpec spec) => new(this[spec], 0, null);

    public void Add(Table table)
    {
        _tables[table.Spec.Name] = table;
        if (table is { IsUnreadable: true, Spec.Key: [{ Defines: { } kind }, ..] })
        {
            Ids.MarkIncomplete(kind);
        }
    }

    public void Bind(RawTable raw, TableSpec spec) => Add(TableBinder.Bind(raw, spec, HourCount, Ids, Log));

    /// <summary>A table's rows by the index of the id in their first column.</summary>
    public ILookup<int, Row> ByOwner(TableSpec spec) => this[spec].Rows.ToLookup(row => row.Whole(spec.Key[0]));

    public void Error(Row row, Column? column, string cause) => Log.Error(row.Problem(column, cause));

    public void Warn(Row row, Column? column, string cause) => Log.Warn(row.Problem(column, cause));

    public void RequireOrder(HourCells cells, Column low, Column high)
    {
        if (cells.Number(low) > cells.Number(high))
        {
            Log.Error(cells.Problem(low, $"{cells.Number(low)} is above {high.Name}, {cells.Number(high)}", high));
        }
    }
}
