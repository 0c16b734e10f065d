namespace Edac.Examples;

/// <summary>The five neighbours, their traders, a wheel, and the loop flow around Lake Erie.</summary>
internal static class Interties
{
    private const double WheelMw = 100;

    private static readonly Neighbour[] Neighbours =
    [
        new("MANITOBA", "NW-A", ImportMw: 200, ExportMw: 200, Traders: 1, PriceShare: 0.7),
        new("MINNESOTA", "NW-A", 90, 140, 1, 0.85),
        new("MICHIGAN", "WES-B", 1400, 1300, 4, 0.95),
        new("NEW-YORK", "NIA-A", 1300, 1200, 4, 1.05),
        new("QUEBEC", "OTT-A", 1250, 900, 3, 1.1),
    ];

    public static void Add(Province province)
    {
        foreach (var neighbour in Neighbours)
        {
            AddZone(province, neighbour);
            for (var trader = 1; trader <= neighbour.Traders; trader++)
            {
                AddTrader(province, neighbour, trader);
            }
        }

        AddLimit(province, "LAKES-OUT", 2200, -1, "MICHIGAN", "NEW-YORK");
        AddTransaction(province, "WHEEL-IN", "import", "MICHIGAN", tag: province.Id("WHEEL"));
        AddTransaction(province, "WHEEL-OUT", "export", "NEW-YORK", tag: province.Id("WHEEL"));
        province.Offer("WHEEL-IN", "energy", null, (WheelMw, 20));
        province.Offer("WHEEL-OUT", "energy", null, (WheelMw, 28));
        province.Day.Add("loop_flows", ("zone", province.Id("NEW-YORK")), ("mw", province.Conditions.LoopFlowMw));
        province.Day.Add("loop_flows", ("zone", province.Id("MICHIGAN")), ("mw", -province.Conditions.LoopFlowMw));
    }

    private static void AddZone(Province province, Neighbour neighbour)
    {
        var (zone, bus) = (neighbour.Zone, $"{neighbour.Station}-{neighbour.Zone}");
        var tieMw = Math.Max(neighbour.ImportMw, neighbour.ExportMw);
        Transmission.AddSpur(province, GridPlan.Station(neighbour.Station), bus, tieMw);
        province.Day.Add(
            "intertie_zones",
            ("id", province.Id(zone)),
            ("bus", province.Id(bus)),
            ("import_reserve_ramp_mw_per_min", 10),
            ("export_reserve_ramp_mw_per_min", 10));
        AddLimit(province, $"{zone}-IN", neighbour.ImportMw, 1, zone);
        AddLimit(province, $"{zone}-OUT", neighbour.ExportMw, -1, zone);
    }

    /// <summary>A trader sells above the neighbour's price and buys below it, and more the wider the margin.</summary>
    private static void AddTrader(Province province, Neighbour neighbour, int trader)
    {
        var (import, export) = ($"{neighbour.Zone}-IMPORT{trader}", $"{neighbour.Zone}-EXPORT{trader}");
        AddTransaction(province, import, "import", neighbour.Zone, tag: null);
        AddTransaction(province, export, "export", neighbour.Zone, tag: null);
        var importMw = Math.Round(1.15 * neighbour.ImportMw / neighbour.Traders);
        var exportMw = Math.Round(1.15 * neighbour.ExportMw / neighbour.Traders);
        var margin = province.Draw(2, 9);
        for (var hour = 1; hour <= Conditions.Hours; hour++)
        {
            var price = neighbour.PriceShare * province.Conditions.NeighbourPriceIn(hour);
            province.Offer(import, "energy", hour, (importMw / 2, price + margin), (importMw, price + (4 * margin)));
            province.Offer(export, "energy", hour, (exportMw / 2, price - margin), (exportMw, price - (6 * margin)));
        }

        province.Offer(import, "30r", null, (importMw / 5, province.Draw(1.5, 5)));
    }

    private static void AddTransaction(Province province, string name, string direction, string zone, string? tag) =>
        province.Day.Add(
            "transactions",
            ("id", province.Id(name)),
            ("direction", direction),
            ("zone", province.Id(zone)),
            ("tag", tag));

    private static void AddLimit(Province province, string limit, double maxMw, int coefficient, params string[] zones)
    {
        province.Day.Add("intertie_limits", ("limit", province.Id(limit)), ("max_mw", maxMw));
        foreach (var zone in zones)
        {
            province.Day.Add(
                "intertie_limit_zones",
                ("limit", province.Id(limit)),
                ("zone", province.Id(zone)),
                ("coefficient", coefficient));
        }
    }

    /// <param name="PriceShare">Its price level against the day's <see cref="Conditions.NeighbourPrice"/>.</param>
    private sealed record Neighbour(
        string Zone, string Station, double ImportMw, double ExportMw, int Traders, double PriceShare);
}
