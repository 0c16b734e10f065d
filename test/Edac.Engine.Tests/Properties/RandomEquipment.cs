using System.Text.Json.Nodes;

namespace Edac.Engine.Tests.Properties;

/// <summary>Storage, links, islands and phase shifters, added to a day that has its network.</summary>
internal static class RandomEquipment
{
    public static void Add(RandomDay day)
    {
        var dice = day.Dice;
        foreach (var index in Enumerable.Range(1, dice.Pick(0, 1, 1, 2)))
        {
            AddStorage(day, $"S{index}", dice.Pick(day.Buses));
        }

        foreach (var index in Enumerable.Range(1, day.Buses.Count > 1 ? dice.Pick(0, 0, 1, 2) : 0))
        {
            AddLink(day, $"H{index}", dice.Shuffled(day.Buses));
        }

        foreach (var branch in day.Sheet.Rows("branches").Where(_ => dice.Chance(0.15)))
        {
            MakeShifter(day, branch);
        }

        if (day.Sheet.Rows("branches").Count > 0 && dice.Chance(0.25))
        {
            AddIsland(day);
        }
    }

    private static void AddStorage(RandomDay day, string id, string bus)
    {
        var dice = day.Dice;
        var (topMw, price) = (dice.Amount(10, 50), dice.Pick(0, dice.Amount(-10, 60)));
        var capacityMwh = dice.Amount(0.5 * topMw, 4 * topMw);
        day.Sheet.Add("storage", new
        {
            id,
            bus,
            energy_mwh = capacityMwh,
            min_energy_mwh = dice.Maybe(0.3, dice.Amount(0, 0.3 * capacityMwh)),
            initial_energy_mwh = dice.Pick(0, capacityMwh, dice.Amount(0, capacityMwh)),
            final_energy_mwh = dice.Maybe(0.5, dice.Amount(0, capacityMwh)),
            charge_efficiency = dice.Maybe(0.7, dice.Real(0.7, 1)),
            discharge_efficiency = dice.Maybe(0.7, dice.Real(0.7, 1)),
            loss_per_hour = dice.Maybe(0.3, dice.Real(0, 0.05)),
            reserve_ramp_mw_per_min = dice.Maybe(0.3, day.RampRate()),
        });
        day.AddCurve(id, hour: null, "energy", topMw, price, rise: 15);

        // A bid above the offer would pay for charging and discharging at once.
        var bid = price - dice.Pick(0, dice.Amount(0, 20), dice.Amount(-15, 20));
        day.AddCurve(id, hour: null, "charge", dice.Pick(topMw, dice.Amount(5, 50)), bid, rise: -15);
        day.AddReserveOffers(id, "10s", "10n", "30r");
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.1 * day.Trouble)))
        {
            // Half an hour's discharge reaches this ceiling, but for an outage; nothing need reach the floor.
            object ceiling = new { storage = id, hour, energy_mwh = capacityMwh - dice.Amount(0, 0.3 * topMw) };
            object floor = new { storage = id, hour, min_energy_mwh = dice.Amount(0, 0.4 * capacityMwh) };
            var hasOutage = day.Sheet.Rows("branch_hours").Exists(row => (int?)row["hour"] == hour);
            day.Sheet.Add("storage_hours", dice.Pick(hasOutage ? floor : ceiling, floor));
        }
    }

    private static void AddLink(RandomDay day, string id, string[] ends)
    {
        var dice = day.Dice;
        var maxMw = dice.Amount(5, 0.5 * day.DemandMw);
        day.Sheet.Add("links", new
        {
            id,
            from_bus = ends[0],
            to_bus = ends[1],
            loss_share = dice.Maybe(0.7, dice.Real(0, 0.08)),
            price = dice.Maybe(0.4, dice.Chance(0.1) ? -1 : dice.Real(0, 5)),
            max_mw = maxMw,
            min_mw = dice.Maybe(0.3, dice.Pick(0, dice.Amount(-maxMw, 0.3 * maxMw))),
        });
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.1 * day.Trouble)))
        {
            var mw = dice.Pick(0, dice.Amount(-maxMw, maxMw));
            day.Sheet.Add("link_hours", new { link = id, hour, min_mw = mw - dice.Pick(0, 5), max_mw = mw });
        }
    }

    private static void MakeShifter(RandomDay day, JsonObject branch)
    {
        var dice = day.Dice;
        var (leastDeg, mostDeg) = (dice.Real(-8, 0.5), dice.Real(0.5, 8));
        if (dice.Chance(0.8))
        {
            (branch["min_shift_deg"], branch["max_shift_deg"]) = (leastDeg, mostDeg);
            return;
        }

        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.5)))
        {
            var row = day.HourRow("branch_hours", "branch", (string)branch["id"]!, hour);
            (row["min_shift_deg"], row["max_shift_deg"]) = (leastDeg, mostDeg);
        }
    }

    private static void AddIsland(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        string[] buses = dice.Chance(0.5) ? ["I1"] : ["I1", "I2"];
        foreach (var id in buses)
        {
            sheet.Add("buses", new
            {
                id,
                load_share = dice.Pick(0, 0.2, dice.Real(0, 0.6)),
                marginal_loss = dice.Maybe(0.3, dice.Real(-0.04, 0.04)),
                voltage_pu = dice.Maybe(0.6, dice.Real(1, 1.03)),
            });
        }

        foreach (var index in Enumerable.Range(1, buses.Length > 1 ? dice.Whole(1, 2) : 0))
        {
            RandomNetwork.AddBranch(day, $"LI{index}", buses);
        }

        AddLink(day, "HI", dice.Shuffled([dice.Pick(day.Buses), dice.Pick(buses)]));
        if (dice.Chance(0.7))
        {
            sheet.Add("generators", new { id = "QI", bus = dice.Pick(buses) });
            day.AddCurve("QI", hour: null, "energy", dice.Amount(10, 80), dice.Amount(0, 120), rise: 40);
            day.AddReserveOffers("QI", "10s", "30r");
        }

        if (dice.Chance(0.2))
        {
            AddStorage(day, "SI", dice.Pick(buses));
        }
    }
}
