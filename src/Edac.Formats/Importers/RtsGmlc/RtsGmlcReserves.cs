namespace Edac.Formats.Importers;

/// <summary>
/// RTS-GMLC's upward reserve products as the three nested classes: spinning reserve is synchronised, whatever else is
/// due within ten minutes is ten-minute reserve, and the rest is thirty-minute reserve.
/// </summary>
internal sealed class RtsGmlcReserves(RtsGmlcSource source)
{
    private const double TenMinutesS = 600;

    private readonly List<SourceTable.Row> _upward = [.. source.Reserves.Where(IsUpward)];

    public bool IsEligible(SourceTable.Row generator) => _upward
        .SelectMany(product => ListIn(product, "Eligible Device SubCategories"))
        .Any(category => Spelling.Key(category) == Spelling.Key(generator.Text("Category")));

    public void Add(DayDraft day, DateOnly date)
    {
        var areas = source.Buses.Select(bus => bus.Text("Area")).ToHashSet();
        var products = _upward.ConvertAll(row => Read(row, date));
        for (var hour = 0; hour < source.HourCount; hour++)
        {
            day.Add(
                "reserve_requirements",
                ("hour", hour + 1),
                ("min_10s_mw", products.Where(product => product.IsSpinning).Sum(product => product.Mw[hour])),
                ("min_10r_mw", products.Where(product => product.IsFast).Sum(product => product.Mw[hour])),
                ("min_30r_mw", products.Sum(product => product.Mw[hour])));
        }

        foreach (var product in products.Where(product => !areas.IsSubsetOf(product.Areas)))
        {
            foreach (var bus in source.Buses.Where(bus => product.Areas.Contains(bus.Text("Area"))))
            {
                day.Add("region_buses", ("region", product.Name), ("bus", bus.Text("Bus ID")));
            }

            foreach (var (hour, mw) in product.Mw.Index())
            {
                var column = product.IsFast ? "min_10r_mw" : "min_30r_mw";
                day.Add("region_requirements", ("region", product.Name), ("hour", hour + 1), (column, mw));
            }
        }

        day.WarnOf(
            "Left out downward reserve",
            source.Reserves.Where(row => !IsUpward(row)).Select(row => row.Text("Reserve Product")));
    }

    private static bool IsUpward(SourceTable.Row product) => product.Text("Direction").ToUpperInvariant() switch
    {
        "UP" => true,
        "DOWN" => false,
        _ => throw product.Error("Direction", "expected Up or Down"),
    };

    private static string[] ListIn(SourceTable.Row row, string column) =>
        row.Text(column).Trim('(', ')').Split(',', StringSplitOptions.TrimEntries);

    private Product Read(SourceTable.Row row, DateOnly date)
    {
        var name = row.Text("Reserve Product");
        var mw = source.FindSeries(name, "Requirement", date)
            ?? [.. Enumerable.Repeat(row.Number("Requirement (MW)"), source.HourCount)];
        return new Product(name, row.Number("Timeframe (sec)") <= TenMinutesS, ListIn(row, "Eligible Regions"), mw);
    }

    private sealed record Product(string Name, bool IsFast, string[] Areas, double[] Mw)
    {
        public bool IsSpinning => IsFast && Name.StartsWith("Spin", StringComparison.OrdinalIgnoreCase);
    }
}
