namespace Edac.Formats;

/// <summary>
/// A day's typed tables, before any rule that looks at more than one cell. A table not given is empty.
/// </summary>
internal sealed class DayTables(Row keys, ProblemLog log)
{
    private readonly Dictionary<string, Table> _tables = [];
    private readonly Dictionary<string, TablePart> _fromNetwork = [];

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

    /// <summary>The branches whose loss <c>n_minus_1</c> adds.</summary>
    public IReadOnlyList<int> SingleOutages { get; set; } = [];

    public Table this[TableSpec spec] => _tables[spec.Name];

    /// <summary>The only row of <c>settings</c> or <c>violation_prices</c>.</summary>
    public Row Object(TableSpec spec) => this[spec].Rows[0];

    public void Add(Table table)
    {
        _tables[table.Spec.Name] = table;
        if (table is { IsUnreadable: true, Spec.Key: [{ Defines: { } kind }, ..] })
        {
            Ids.MarkIncomplete(kind);
        }
    }

    /// <summary>A network file's buses, branches or links, which the day's own rows may change.</summary>
    /// <param name="isUnreadable">The file was refused, so an id that is not here may still be right.</param>
    public void AddFromNetwork(RawTable raw, TableSpec spec, bool isUnreadable = false)
    {
        var part = TableParser.Parse(raw, spec, new(HourCount, 0), Ids, Log);
        _fromNetwork[spec.Name] = part with { IsUnreadable = part.IsUnreadable || isUnreadable };
    }

    public TablePart? FromNetwork(TableSpec spec) => _fromNetwork.GetValueOrDefault(spec.Name);

    /// <summary>A table's rows by the index of the id in their first column.</summary>
    public ILookup<int, Row> ByOwner(TableSpec spec) => this[spec].Rows.ToLookup(row => row.Whole(spec.Key[0]));

    public void Error(Row row, Column? column, string cause) => Log.Error(row.Problem(column, cause));

    public void Warn(Row row, Column? column, string cause) => Log.Warn(row.Problem(column, cause));

    /// <summary>A value that any row which holds for the hour must give, or take from the row for all hours.</summary>
    /// <returns>Null where no row holds.</returns>
    public double? Required(HourCells cells, TableSpec spec, Column column)
    {
        if (cells.Top is not { } row || cells.Given(column) is not null)
        {
            return cells.Given(column);
        }

        if (this[spec].IsWhole && (cells.OfHour is not null || IsHourCountKnown))
        {
            Error(row, column, "a value is required");
        }

        return double.NaN;
    }

    public void RequireBoth(HourCells cells, Column first, Column second)
    {
        var (given, other) = cells.Given(first) is null ? (second, first) : (first, second);
        if (cells.Given(given) is not (null or double.NaN) && cells.Given(other) is null)
        {
            Log.Error(cells.Problem(given, $"it needs {other.Name} too"));
        }
    }

    public void RequireOrder(HourCells cells, Column low, Column high)
    {
        if (cells.Number(low) > cells.Number(high))
        {
            Log.Error(cells.Problem(low, $"{cells.Number(low)} is above {high.Name}, {cells.Number(high)}", high));
        }
    }
}
