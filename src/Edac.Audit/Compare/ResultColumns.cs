namespace Edac.Audit.Compare;

internal enum Quantity
{
    Mw,
    PerUnit,
    Price,
    Total,
    Exact,
    Text,
    NotCompared,
}

/// <summary>What the result files' columns and keys mean to a comparison.</summary>
internal static class ResultColumns
{
    private static readonly string[] Ids =
    [
        "day", "hour", "resource", "turbine", "zone", "bus", "branch", "link", "interface", "kind", "name",
        "contingency", "sense", "limit", "up_to_mw",
    ];

    /// <summary>The columns that tell a table's rows apart. A turbine's bus is a value, not part of its name.</summary>
    public static string[] KeysOf(TextTable table) =>
        [.. Ids.Where(id => table.Columns.Contains(id) && !(id == "bus" && table.Columns.Contains("turbine")))];

    /// <summary>A proof's working, of which many are right for the same result.</summary>
    public static bool IsWorking(string file) =>
        Path.GetFileName(file) is "multipliers.csv" or "bound_prices.csv" or "bound_injections.csv";

    public static bool IsNumericKey(string column) => column is "hour" or "up_to_mw";

    public static Quantity QuantityOf(string name) => name switch
    {
        "seconds" or "timings" or "time_limit_s" or "versions" => Quantity.NotCompared,
        _ when name.EndsWith("iterations", StringComparison.Ordinal) => Quantity.NotCompared,
        "type" or "bus" or "id" or "from_bus" or "to_bus" or "worst_contingency" => Quantity.Text,
        "committed" or "start" or "hours_on" or "hours_off" or "format" or "pass" or "hours"
            or "final_hour" => Quantity.Exact,
        "marginal_loss" or "vm_pu" or "gap" => Quantity.PerUnit,
        "cost" or "total_cost" or "objective" or "bound" or "violation_cost" or "rent" or "energy_revenue"
            or "reserve_revenue" or "offered_cost" or "make_whole" or "lost_opportunity" => Quantity.Total,
        "lmp" or "energy" or "loss" or "congestion" or "intertie" or "net_import_ramp" or "reserve_10s"
            or "reserve_10n" or "reserve_30r" or "shadow_price" or "load_weighted_lmp" or "price"
            or "mean_price" => Quantity.Price,
        _ => Quantity.Mw,
    };

    public static double? NumberIn(string cell) =>
        double.TryParse(cell, System.Globalization.NumberStyles.Float, null, out var number) && double.IsFinite(number)
            ? number
            : null;
}
