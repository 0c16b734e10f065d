namespace Edac.Engine.Tests.Properties;

/// <summary>Dispatchable loads, and intertie zones with their transactions, wheels, loop flows and limits.</summary>
internal static class RandomTraders
{
    public static void Add(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        foreach (var index in Enumerable.Range(1, dice.Pick(0, 0, 1, 2)))
        {
            AddLoad(day, $"D{index}");
        }

        var zones = Enumerable.Range(1, dice.Pick(0, 0, 1, 2)).Select(index => $"Z{index}").ToList();
        if (zones.Count == 0)
        {
            return;
        }

        zones.ForEach(zone => AddZone(day, zone));
        foreach (var index in Enumerable.Range(1, dice.Whole(1, 4)))
        {
            AddTransaction(day, $"T{index}", dice.Pick("import", "export"), dice.Pick(zones), tag: null);
        }

        if (dice.Chance(0.3))
        {
            AddTransaction(day, "WI", "import", zones[0], "WHEEL");
            AddTransaction(day, "WX", "export", zones[^1], "WHEEL");
        }

        foreach (var limit in Enumerable.Range(1, dice.Whole(0, 3)).Select(index => $"X{index}"))
        {
            sheet.Add("intertie_limits", new { limit, max_mw = dice.Amount(0, 60) });
            foreach (var zone in dice.Shuffled(zones).Take(dice.Whole(1, zones.Count)))
            {
                sheet.Add("intertie_limit_zones", new { limit, zone, coefficient = dice.Pick(1, -1) });
            }
        }

        if (dice.Chance(0.5))
        {
            sheet.Add("net_import_ramp", new { up_mw = dice.Amount(0, 30), down_mw = dice.Amount(0, 30) });
        }

        if (dice.Chance(0.5))
        {
            sheet.Json["initial_net_import_mw"] = dice.Amount(-60, 60);
        }
    }

    private static void AddLoad(RandomDay day, string id)
    {
        var dice = day.Dice;
        var (topMw, hasRanges) = (dice.Amount(15, 60), dice.Chance(0.2));
        day.Sheet.Add("loads", new
        {
            id,
            bus = dice.Pick(day.Buses),
            ramp_up_mw_per_min = hasRanges ? null : dice.Maybe(0.5, day.RampRate()),
            ramp_down_mw_per_min = hasRanges ? null : dice.Maybe(0.5, day.RampRate()),
            reserve_ramp_mw_per_min = dice.Maybe(0.4, day.RampRate()),
            initial_mw = dice.Maybe(0.5, dice.Amount(0, topMw)),
            max_reduction_mw = dice.Maybe(0.3, dice.Amount(0, topMw)),
        });
        if (hasRanges)
        {
            day.AddRampRanges(id, topMw);
        }

        day.AddCurve(id, hour: null, "energy", topMw, dice.Amount(20, 300), rise: -40);
        day.AddReserveOffers(id, "10s", "10n", "30r");
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.2 * day.Trouble)))
        {
            day.AddCurve(id, hour, "energy", dice.Amount(5, topMw), dice.Amount(20, 300), rise: -40);
            day.Sheet.Add("load_hours", new { load = id, hour, max_reduction_mw = dice.Amount(0, topMw) });
        }
    }

    private static void AddZone(RandomDay day, string zone)
    {
        var dice = day.Dice;
        day.Sheet.Add("intertie_zones", new
        {
            id = zone,
            bus = dice.Pick(day.Buses),
            import_reserve_ramp_mw_per_min = dice.Maybe(0.4, day.RampRate()),
            export_reserve_ramp_mw_per_min = dice.Maybe(0.4, day.RampRate()),
        });
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.3)))
        {
            day.Sheet.Add("loop_flows", new { zone, hour, mw = dice.Amount(-20, 20) });
        }

        foreach (var bus in dice.Shuffled(day.Buses).Take(dice.Pick(0, 0, 2)))
        {
            var (inflow, outflow) = (dice.Real(0.1, 1), dice.Real(0.1, 1));
            day.Sheet.Add("loop_flow_buses", new { zone, bus, inflow_weight = inflow, outflow_weight = outflow });
        }
    }

    private static void AddTransaction(RandomDay day, string id, string direction, string zone, string? tag)
    {
        var dice = day.Dice;
        day.Sheet.Add("transactions", new { id, direction, zone, tag, bus = dice.Maybe(0.2, dice.Pick(day.Buses)) });
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.2)).Cast<int?>().Prepend(null).ToList())
        {
            day.AddCurve(
                id, hour, "energy", dice.Amount(10, 60), dice.Amount(10, 90), direction == "import" ? 20 : -20);
        }

        day.AddReserveOffers(id, "10n", "30r");
    }
}
