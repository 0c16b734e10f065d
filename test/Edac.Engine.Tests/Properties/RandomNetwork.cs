namespace Edac.Engine.Tests.Properties;

/// <summary>A tree with extra branches, so that some outages split it and others do not.</summary>
internal static class RandomNetwork
{
    public static void Add(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        sheet.Json["reference_bus"] = dice.Pick(day.Buses);

        // Per-unit impedances hold on this base, so a small one makes a weak network, on which AC may not converge.
        sheet.Json["base_mva"] = day.DemandMw * dice.Pick(1, 1, 1, 0.5, 0.5, 0.2);
        foreach (var (index, id) in day.Buses.Index())
        {
            var holdsVoltage = dice.Chance(0.6);
            var mvar = holdsVoltage && dice.Chance(0.5) ? dice.Real(0.02, 0.3) * day.DemandMw : (double?)null;
            sheet.Add("buses", new
            {
                id,
                load_share = index == 0 ? 1 : dice.Pick(0, 1, dice.Real(-0.05, 2)),
                marginal_loss = dice.Maybe(0.4, dice.Real(-0.06, 0.06)),
                voltage_pu = holdsVoltage ? dice.Real(1, 1.03) : (double?)null,
                min_mvar = -mvar,
                max_mvar = mvar,
                mvar_per_mw = dice.Maybe(0.6, dice.Real(0, 0.35)),
                shunt_mw = dice.Maybe(0.1, dice.Real(0, 2)),
                shunt_mvar = dice.Maybe(0.1, dice.Real(-5, 10)),
            });
        }

        if (day.Buses.Count == 1 || dice.Chance(0.1))
        {
            return;
        }

        var tree = day.Buses.Skip(1).Select((bus, index) => dice.Shuffled([bus, day.Buses[dice.Whole(0, index)]]));
        var extra = Enumerable.Range(0, dice.Whole(0, day.Buses.Count)).Select(_ => dice.Shuffled(day.Buses));
        var branches = tree.Concat(extra).Select((ends, index) => AddBranch(day, $"L{index + 1}", ends)).ToList();
        if (dice.Chance(0.3))
        {
            AddInterface(day, branches);
        }

        foreach (var branch in dice.Shuffled(branches).Take(dice.Pick(0, 0, 1, 2)))
        {
            sheet.Add("contingencies", new { contingency = "C1", branch });
        }
    }

    public static string AddBranch(RandomDay day, string id, string[] ends)
    {
        var dice = day.Dice;
        var reactance = dice.Chance(0.01) ? 0 : dice.Real(0.03, 0.25);
        var ratingMva = dice.Amount((dice.Chance(0.3 * day.Trouble) ? 0.08 : 0.3) * day.DemandMw, 0.9 * day.DemandMw);
        var isRated = dice.Chance(0.75);
        day.Sheet.Add("branches", new
        {
            id,
            from_bus = ends[0],
            to_bus = ends[1],
            x_pu = reactance,
            r_pu = dice.Maybe(0.85, dice.Real(0.02, 0.25) * reactance),
            b_pu = dice.Maybe(0.5, dice.Real(0, 0.05)),
            tap = dice.Maybe(0.15, dice.Real(0.97, 1.03)),
            shift_deg = dice.Maybe(0.1, dice.Real(-3, 3)),
            monitored = dice.Maybe(0.05, false),
            normal_mva = isRated ? ratingMva : (double?)null,
            emergency_mva = isRated ? dice.Maybe(0.7, dice.Pick(0.9, 1.2, 1.5) * ratingMva) : null,
        });
        if (dice.Chance(0.15 * day.Trouble))
        {
            day.Sheet.Add("branch_hours", new { branch = id, hour = dice.Whole(1, day.HourCount), in_service = false });
        }

        return id;
    }

    private static void AddInterface(RandomDay day, List<string> branches)
    {
        var dice = day.Dice;
        foreach (var branch in dice.Shuffled(branches).Take(dice.Whole(1, 3)))
        {
            day.Sheet.Add("interface_branches", new { @interface = "F1", branch, coefficient = dice.Pick(1, -1, 0.5) });
        }

        var mw = dice.Amount(0.1 * day.DemandMw, 0.6 * day.DemandMw);
        day.Sheet.Add("interface_limits", new
        {
            @interface = "F1",
            min_mw = dice.Maybe(0.6, -mw),
            max_mw = mw,
            emergency_min_mw = dice.Maybe(0.5, -1.2 * mw),
            emergency_max_mw = dice.Maybe(0.5, 1.2 * mw),
        });
    }
}
