using System.Text.Json;

namespace Edac.Audit.Compare;

/// <summary>The figures of one run that a person asks after, each by the name of what it is of.</summary>
/// <param name="passFolder">Of the pass to read, with its slash; empty for the schedule of record.</param>
internal sealed class RunFigures(ResultSet run, string passFolder)
{
    private const string WholeSystem = "all";
    private const double LeastRent = 0.01;

    private readonly JsonElement _summary = run.Summaries.GetValueOrDefault("summary.json");

    public Dictionary<string, double> Costs()
    {
        var passes = SummaryComparison.Items(SummaryComparison.Member(_summary, "passes"));
        return Numbers(passes
            .Select(pass => (
                $"Pass {SummaryComparison.Member(pass, "pass")} objective",
                SummaryComparison.Member(pass, "objective")))
            .Prepend(("Total cost", SummaryComparison.Member(_summary, "total_cost"))));
    }

    public Dictionary<string, double> Money() =>
        SummaryComparison.Member(_summary, "money") is { ValueKind: JsonValueKind.Object } money
            ? Numbers(money.EnumerateObject().Select(total => (total.Name.Replace('_', ' '), total.Value)))
            : [];

    /// <summary>By zone and hour. Results with no zones have the whole system's in their balance.</summary>
    public ILookup<string, (int Hour, double Lmp, double DemandMw)> ZonePrices()
    {
        var zones = Rows(passFolder + "zone_prices.csv").ToList();
        var (rows, lmp) =
            zones.Count > 0 ? (zones, "lmp") : ([.. Rows(passFolder + "balance.csv")], "load_weighted_lmp");
        return rows.Where(row => row.Has(lmp)).ToLookup(
            row => zones.Count > 0 ? row.Text("zone") : WholeSystem,
            row => (row.Hour, row.Number(lmp), row.Number("demand_mw")));
    }

    public ILookup<string, int> CommittedHours() => Rows(passFolder + "schedules.csv")
        .Where(row => row.Number("committed") == 1 && row.Text("type") is "generator" or "")
        .ToLookup(row => row.Text("resource"), row => row.Hour);

    /// <summary>Storage's is net of its charge.</summary>
    public Dictionary<string, double> EnergyMwh() => Sums(
        Rows(passFolder + "schedules.csv"),
        row => row.Text("resource"),
        row => row.Number("energy_mw") + row.Number("ramp_up_mw") - row.Number("charge_mw"));

    /// <summary>Null where the day does not look ahead.</summary>
    public double? FinalHour => ResultColumns.NumberIn($"{SummaryComparison.Member(_summary, "final_hour")}");

    /// <summary>A link's are those in which it earns a rent.</summary>
    public ILookup<string, int> BindingHours() => Limits().ToLookup(LimitName, row => row.Hour);

    /// <param name="areSettled">If not, a limit counts its shadow price times its MW.</param>
    public Dictionary<string, double> Rents(bool areSettled) => Sums(
        Limits(),
        LimitName,
        row => areSettled ? row.Number("rent") : row.Number("shadow_price") * Math.Abs(row.Number("limit_mw")));

    /// <summary>Of every pass, since Pass 2 alone tells whether the peak can be met.</summary>
    public Dictionary<string, double> ViolationsMwh() => Sums(
        new[] { (Folder: "", Pass: 3), (Folder: "pass2/", Pass: 2), (Folder: "pass1/", Pass: 1) }
            .SelectMany(pass => Rows(pass.Folder + "violations.csv").Select(row => (pass.Pass, Row: row))),
        item => $"Pass {item.Pass}: {LimitName(item.Row)}",
        item => item.Row.Number("mw"));

    /// <summary>For energy and reserve, with any make-whole payment. A buyer's is negative.</summary>
    public Dictionary<string, double> Payments() => Sums(
        Rows("settlement.csv"),
        row => row.Text("resource"),
        row => row.Number("energy_revenue") + row.Number("reserve_revenue") + row.Number("make_whole"));

    private static string LimitName(Row row)
    {
        var noun = row.Text("facility") is { Length: > 0 } facility ? facility : row.Text("kind");
        var after = row.Text("contingency") is { Length: > 0 } lost ? $" after {lost}" : "";
        return row.Text("link") is { Length: > 0 } link ? $"link {link}" : $"{noun} {row.Text("name")}".Trim() + after;
    }

    private static Dictionary<string, double> Numbers(IEnumerable<(string Name, JsonElement Value)> values) => Sums(
        values.Where(item => ResultColumns.NumberIn($"{item.Value}") is not null),
        item => item.Name,
        item => ResultColumns.NumberIn($"{item.Value}")!.Value);

    private static Dictionary<string, double> Sums<T>(
        IEnumerable<T> rows, Func<T, string> name, Func<T, double> value) =>
        rows.AggregateBy(name, 0.0, (sum, row) => sum + value(row)).ToDictionary();

    private IEnumerable<Row> Limits() => Rows(passFolder + "constraints.csv")
        .Concat(Rows(passFolder + "link_flows.csv").Where(row => Math.Abs(row.Number("rent")) >= LeastRent));

    private IEnumerable<Row> Rows(string file)
    {
        if (!run.Tables.TryGetValue(file, out var table))
        {
            return [];
        }

        var columns = table.Columns.Distinct().ToDictionary(column => column, table.IndexOf);
        return table.Rows.Select(cells => new Row(columns, cells));
    }

    private sealed record Row(Dictionary<string, int> Columns, IReadOnlyList<string> Cells)
    {
        public int Hour => (int)Number("hour");

        public string Text(string column) => Columns.TryGetValue(column, out var index) ? Cells[index] : "";

        public bool Has(string column) => ResultColumns.NumberIn(Text(column)) is not null;

        public double Number(string column) => ResultColumns.NumberIn(Text(column)) ?? 0;
    }
}
