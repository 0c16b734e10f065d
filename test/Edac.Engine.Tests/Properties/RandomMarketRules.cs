namespace Edac.Engine.Tests.Properties;

/// <summary>
/// Stepped violation prices, regional synchronised reserve, look-ahead, zones, and resources that cannot move, start
/// or stop, added to a day that has its resources.
/// </summary>
internal static class RandomMarketRules
{
    private static readonly string[] SteppedKinds =
    [
        "shortage", "surplus", "reserve_10s", "reserve_10r", "reserve_30r", "region_min_10s", "region_min_30r",
        "region_max_10r", "transmission", "contingency", "intertie", "net_import_ramp",
    ];

    private static readonly string[] RampColumns = ["ramp_up_mw_per_min", "ramp_down_mw_per_min"];

    public static void Add(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        foreach (var kind in dice.Chance(0.4) ? SteppedKinds.Where(_ => dice.Chance(0.3)) : [])
        {
            AddViolationSteps(day, kind);
        }

        foreach (var region in sheet.Rows("region_requirements").Where(_ => dice.Chance(0.5)))
        {
            region["min_10s_mw"] = dice.Amount(0, 10);
        }

        foreach (var bus in dice.Chance(0.3) ? sheet.Rows("buses").Where(_ => dice.Chance(0.8)) : [])
        {
            bus["zone"] = dice.Pick("EAST", "WEST");
        }

        if (dice.Chance(0.2))
        {
            sheet.Json["final_hour"] = dice.Whole(1, day.HourCount);
        }

        AddHourlyLoadRamps(day);
        AddStuckResources(day);
    }

    private static void AddViolationSteps(RandomDay day, string kind)
    {
        var dice = day.Dice;
        var mostPrice = (double?)day.Sheet.Json["violation_prices"]?[kind] ?? 4000;
        var (mw, price) = (0.0, dice.Chance(0.1) ? 0 : dice.Amount(5, 80));
        for (var steps = dice.Whole(1, 3); steps > 0; steps--)
        {
            mw += dice.Amount(2, 15);
            day.Sheet.Add("violation_steps", new { kind, up_to_mw = mw, price = Math.Min(price, mostPrice) });
            price += dice.Amount(0, 300);
        }
    }

    private static void AddHourlyLoadRamps(RandomDay day)
    {
        var ranged = day.Sheet.Rows("ramp_ranges").Select(row => (string)row["resource"]!);
        foreach (var load in day.Sheet.Ids("loads").Except(ranged).Where(_ => day.Dice.Chance(0.5)))
        {
            foreach (var hour in day.Hours.Where(_ => day.Dice.Chance(0.4)))
            {
                day.HourRow("load_hours", "load", load, hour)[day.Dice.Pick(RampColumns)] =
                    day.Dice.Chance(0.15) ? 0 : day.RampRate();
            }
        }
    }

    private static void AddStuckResources(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        foreach (var row in sheet.Rows("generators").Concat(sheet.Rows("loads")).Concat(sheet.Rows("ramp_ranges")))
        {
            foreach (var column in RampColumns.Where(column => row.ContainsKey(column) && dice.Chance(0.1)))
            {
                row[column] = 0;
            }

            var loadingMw = (double?)row["min_loading_mw"] ?? 0;
            if (loadingMw > 0 && !row.ContainsKey("kind") && dice.Chance(0.12))
            {
                row[dice.Pick("startup_limit_mw", "shutdown_limit_mw")] = dice.Amount(0, 0.9 * loadingMw);
            }
        }
    }
}
