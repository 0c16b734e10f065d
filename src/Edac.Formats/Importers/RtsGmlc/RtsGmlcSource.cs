namespace Edac.Formats.Importers;

/// <summary>RTS-GMLC's tables, and the day-ahead series that they point to. Each file is read once.</summary>
internal sealed class RtsGmlcSource
{
    public const int HoursPerDay = 24;

    private static readonly string[] PlacesOfTables = [".", "SourceData", "RTS_Data/SourceData"];

    private readonly string _folder;
    private readonly Dictionary<(string Object, string Parameter), SourceTable.Row> _pointers = [];
    private readonly Dictionary<string, Series> _series = [];

    public RtsGmlcSource(string folder, int lookAheadHours)
    {
        HourCount = HoursPerDay + lookAheadHours;
        _folder = PlacesOfTables.Select(place => Locate(folder, place)).FirstOrDefault(HoldsTables)
            ?? throw new ImportException(
                $"{folder}: this is not RTS-GMLC's folder: there is no gen.csv in it, in SourceData or in "
                + "RTS_Data/SourceData");
        (Buses, Branches, Generators) = (Table("bus.csv"), Table("branch.csv"), Table("gen.csv"));
        Reserves = Table("reserves.csv");
        (DcLinks, Reservoirs) = (OptionalTable("dc_branch.csv"), OptionalTable("storage.csv"));
        foreach (var row in Table("timeseries_pointers.csv").Where(row => row.Text("Simulation") == "DAY_AHEAD"))
        {
            if (!_pointers.TryAdd((row.Text("Object"), row.Text("Parameter")), row))
            {
                throw row.Error("Object", "an earlier row points to the same series");
            }
        }
    }

    public int HourCount { get; }

    public IReadOnlyList<SourceTable.Row> Buses { get; }

    public IReadOnlyList<SourceTable.Row> Branches { get; }

    public IReadOnlyList<SourceTable.Row> Generators { get; }

    public IReadOnlyList<SourceTable.Row> Reserves { get; }

    public IReadOnlyList<SourceTable.Row> DcLinks { get; }

    public IReadOnlyList<SourceTable.Row> Reservoirs { get; }

    /// <summary>About how the files were saved.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>
    /// A value for each hour, or null where no series is pointed to. They are in MW already: the pointers' scaling
    /// factor is only the series' nominal size.
    /// </summary>
    public double[]? FindSeries(string name, string parameter, DateOnly date)
    {
        if (!_pointers.TryGetValue((name, parameter), out var pointer))
        {
            return null;
        }

        var file = pointer.Text("Data File");
        if (!_series.TryGetValue(file, out var series))
        {
            _series[file] = series = new Series(SourceFile.ReadCsv(Locate(_folder, file), Warnings.Add));
        }

        var days = Enumerable.Range(0, (HourCount + HoursPerDay - 1) / HoursPerDay);
        return [.. days.SelectMany(later => series.Values(name, date.AddDays(later))).Take(HourCount)];
    }

    private static bool HoldsTables(string folder) => File.Exists(Locate(folder, "gen.csv"));

    /// <summary>The published pointers do not spell their folders in the case that the folders have.</summary>
    private static string Locate(string folder, string relativePath) =>
        relativePath.Split('/', '\\').Where(part => part != ".").Aggregate(folder, (parent, part) =>
            Path.Exists(Path.Combine(parent, part)) || !Directory.Exists(parent)
                ? Path.Combine(parent, part)
                : Directory.EnumerateFileSystemEntries(parent)
                    .FirstOrDefault(entry => Path.GetFileName(entry).Equals(part, StringComparison.OrdinalIgnoreCase))
                    ?? Path.Combine(parent, part));

    private IReadOnlyList<SourceTable.Row> Table(string file) =>
        SourceFile.ReadCsv(Locate(_folder, file), Warnings.Add).Rows;

    private IReadOnlyList<SourceTable.Row> OptionalTable(string file) =>
        File.Exists(Locate(_folder, file)) ? Table(file) : [];

    /// <summary>A file with a row an hour and a column an object, or a row a day and a column an hour.</summary>
    private sealed class Series(SourceTable table)
    {
        private readonly ILookup<(double, double, double), SourceTable.Row> _rowsByDate =
            table.Rows.ToLookup(row => (row.Number("Year"), row.Number("Month"), row.Number("Day")));

        public double[] Values(string name, DateOnly date)
        {
            var rows = _rowsByDate[(date.Year, date.Month, date.Day)].ToList();
            if (rows.Count == 0)
            {
                var span = _rowsByDate.Select(day => $"{day.Key.Item1}-{day.Key.Item2:00}-{day.Key.Item3:00}").ToList();
                var held = span.Count == 0 ? "" : $"; it runs from {span[0]} to {span[^1]}";
                throw table.Error($"there is no row for {date:O}{held}");
            }

            var hours = Enumerable.Range(1, HoursPerDay);
            if (!table.Has("Period"))
            {
                return rows is [var only]
                    ? [.. hours.Select(hour => only.Number($"{hour}"))]
                    : throw rows[1].Error("Day", $"an earlier row is for {date:O} too");
            }

            rows = [.. rows.OrderBy(row => row.Number("Period"))];
            return rows.Select(row => row.Number("Period")).SequenceEqual(hours.Select(hour => (double)hour))
                ? [.. rows.Select(row => row.Number(name))]
                : throw rows[0].Error("Period", $"{date:O} must have one row for each period from 1 to {HoursPerDay}");
        }
    }
}
