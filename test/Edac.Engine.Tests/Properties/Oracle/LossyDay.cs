namespace Edac.Engine.Tests.Properties.Oracle;

/// <summary>
/// A tiny day on lines that lose several percent, whose hours only the commitments join. Offers lie close together, so
/// that the losses decide both who runs and how hard.
/// </summary>
internal static class LossyDay
{
    /// <param name="powerFlow"><c>ac</c> or <c>dc</c>.</param>
    /// <param name="unitsHoldVoltage">A committable unit may be all that holds its bus's voltage.</param>
    public static DaySheet Create(int seed, string powerFlow, bool unitsHoldVoltage = false)
    {
        var dice = new Dice(seed);
        var (unitCount, hours) = dice.Pick((2, 3), (3, 2), (3, 1));
        string[] buses = [.. Enumerable.Range(1, dice.Whole(2, 4)).Select(bus => $"B{bus}")];
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = hours, ["reference_bus"] = dice.Pick(buses) });
        sheet.Json["settings"] = DaySheet.Cells(new { power_flow = powerFlow, losses = "computed", gap = 0 });
        foreach (var hour in Enumerable.Range(1, hours))
        {
            sheet.Add("demand", new { hour, average_mw = dice.Amount(25 * unitCount, 60 * unitCount) });
        }

        AddBranches(sheet, dice, buses);
        foreach (var index in Enumerable.Range(1, unitCount))
        {
            AddUnit(sheet, dice, $"G{index}", dice.Pick(buses));
        }

        var quickBus = dice.Pick(buses);
        sheet.Add("generators", new { id = "Q", bus = quickBus });
        sheet.Add("offers", new { resource = "Q", up_to_mw = 150, price = dice.Real(33, 60) });
        foreach (var id in buses)
        {
            var mayHold = unitsHoldVoltage || id == quickBus
                || !sheet.Rows("generators").Exists(unit => (string?)unit["bus"] == id);
            sheet.Add("buses", new
            {
                id,
                load_share = id == buses[0] ? 1 : dice.Pick(0, dice.Real(0.2, 2)),
                mvar_per_mw = dice.Real(0, 0.25),
                voltage_pu = mayHold ? dice.Maybe(0.8, dice.Real(1, 1.03)) : null,
            });
        }

        return sheet;
    }

    private static void AddBranches(DaySheet sheet, Dice dice, string[] buses)
    {
        var tree = buses.Skip(1).Select((bus, index) => dice.Shuffled([bus, buses[dice.Whole(0, index)]]));
        var extra = Enumerable.Range(0, dice.Whole(0, 2)).Select(_ => dice.Shuffled(buses));
        foreach (var (index, ends) in tree.Concat(extra).Index())
        {
            var reactance = dice.Real(0.04, 0.12);
            sheet.Add("branches", new
            {
                id = $"L{index + 1}",
                from_bus = ends[0],
                to_bus = ends[1],
                x_pu = reactance,
                r_pu = dice.Real(0.2, 0.5) * reactance,
                b_pu = dice.Real(0, 0.04),
                normal_mva = dice.Maybe(0.3, dice.Amount(45, 110)),
            });
        }
    }

    private static void AddUnit(DaySheet sheet, Dice dice, string id, string bus)
    {
        var (topMw, price, wasOn) = (dice.Amount(60, 140), dice.Real(28, 32), dice.Chance(0.4));
        sheet.Add("generators", new
        {
            id,
            bus,
            min_loading_mw = dice.Amount(10, 0.35 * topMw),
            startup_cost = dice.Maybe(0.7, dice.Amount(0, 150)),
            speed_no_load_cost = dice.Maybe(0.7, dice.Amount(0, 80)),
            min_run_hours = dice.Maybe(0.3, 2),
            min_down_hours = dice.Maybe(0.3, 2),
            initial_hours_on = wasOn ? 24 : 0,
        });
        sheet.Add("offers", new { resource = id, up_to_mw = dice.Amount(0.5 * topMw, 0.8 * topMw), price });
        sheet.Add("offers", new { resource = id, up_to_mw = topMw, price = price + dice.Real(0, 4) });
    }
}
