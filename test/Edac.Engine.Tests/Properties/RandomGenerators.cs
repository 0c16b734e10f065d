namespace Edac.Engine.Tests.Properties;

/// <summary>Thermal units, pseudo-units, quick-start units and forecast generation, with hours that conflict.</summary>
internal static class RandomGenerators
{
    public static void Add(RandomDay day)
    {
        var steamBus = day.Dice.Pick(day.Buses);
        foreach (var index in Enumerable.Range(1, day.UnitCount))
        {
            AddThermal(day, $"G{index}", day.Dice.Chance(0.2) ? steamBus : null);
        }

        foreach (var index in Enumerable.Range(1, day.Dice.Pick(0, 1, 1, 2) + (day.UnitCount / 10)))
        {
            AddQuickStart(day, $"Q{index}");
        }

        if (day.Dice.Chance(0.35))
        {
            AddForecast(day, "W1");
        }
    }

    private static void AddThermal(RandomDay day, string id, string? steamBus)
    {
        var dice = day.Dice;
        var topMw = dice.Amount(50, 160);
        var loadingMw = dice.Chance(0.15) ? dice.Pick(0, 0, topMw) : dice.Amount(0.1 * topMw, 0.6 * topMw);
        var (wasOn, hasRanges, hasTiers) = (dice.Chance(0.5), dice.Chance(0.2), dice.Chance(0.25));
        var mvar = dice.Chance(0.2) ? dice.Amount(5, 60) : (double?)null;
        day.Sheet.Add("generators", new
        {
            id,
            bus = dice.Pick(day.Buses),
            min_loading_mw = loadingMw,
            startup_cost = hasTiers ? null : dice.Maybe(0.85, dice.Amount(0, 2500)),
            speed_no_load_cost = dice.Maybe(0.7, dice.Amount(0, 500)),
            min_run_hours = dice.Maybe(0.6, dice.Whole(1, 5)),
            min_down_hours = dice.Maybe(0.6, dice.Whole(1, 4)),
            max_starts = dice.Maybe(0.25, dice.Whole(0, 2)),
            daily_energy_mwh = dice.Maybe(0.15, DailyEnergyMwh(day, topMw)),
            ramp_up_mw_per_min = hasRanges ? null : dice.Maybe(0.6, day.RampRate()),
            ramp_down_mw_per_min = hasRanges ? null : dice.Maybe(0.6, day.RampRate()),
            reserve_ramp_mw_per_min = dice.Maybe(0.4, day.RampRate()),
            initial_hours_on = wasOn ? dice.Whole(1, 6) : 0,
            initial_hours_off = wasOn ? null : dice.Maybe(0.5, dice.Whole(1, 5)),
            initial_mw = wasOn ? dice.Maybe(0.75, dice.Amount(0.8 * loadingMw, 1.05 * topMw)) : null,
            startup_limit_mw = dice.Maybe(0.2, dice.Amount(loadingMw, topMw)),
            shutdown_limit_mw = dice.Maybe(0.2, dice.Amount(loadingMw, topMw)),
            min_mvar = -mvar,
            max_mvar = mvar,
            steam_turbine = steamBus is null ? null : "ST1",
            steam_bus = steamBus,
        });
        if (hasRanges)
        {
            day.AddRampRanges(id, topMw);
        }

        foreach (var hoursOff in hasTiers ? dice.Pick<int[]>([1, 3], [2, 3, 6]) : [])
        {
            var cost = dice.Amount(200 * hoursOff, 500 * hoursOff);
            day.Sheet.Add("startup_costs", new { generator = id, hours_off = hoursOff, cost });
        }

        var offerHours = day.Hours.Where(_ => dice.Chance(0.08)).Cast<int?>().Prepend(null).ToList();
        foreach (var hour in offerHours)
        {
            var price = dice.Chance(0.05) ? dice.Pick(-2000, -5) : dice.Amount(5, 70);
            day.AddCurve(id, hour, "energy", topMw, price, rise: 25, hasSteam: steamBus is not null);
        }

        day.AddReserveOffers(id, "10s", "10n", "30r");
        AddOperatorHours(day, id, loadingMw, topMw);
    }

    private static void AddQuickStart(RandomDay day, string id)
    {
        var dice = day.Dice;
        var topMw = dice.Amount(20, 120);
        day.Sheet.Add("generators", new
        {
            id,
            bus = dice.Pick(day.Buses),
            daily_energy_mwh = dice.Maybe(0.4, DailyEnergyMwh(day, topMw)),
            ramp_up_mw_per_min = dice.Maybe(0.3, day.RampRate()),
            ramp_down_mw_per_min = dice.Maybe(0.3, day.RampRate()),
            initial_mw = dice.Maybe(0.4, dice.Amount(0, topMw)),
        });
        day.AddCurve(id, hour: null, "energy", topMw, dice.Amount(0, 200), rise: 60);
        day.AddReserveOffers(id, "10s", "10n", "30r");
        AddOperatorHours(day, id, loadingMw: 0, topMw);
    }

    private static void AddForecast(RandomDay day, string id)
    {
        var dice = day.Dice;
        day.Sheet.Add("generators", new
        {
            id,
            bus = dice.Pick(day.Buses),
            kind = dice.Pick("self_scheduling", "transitional", "intermittent"),
            min_loading_mw = dice.Maybe(0.15, dice.Amount(5, 15)),
            speed_no_load_cost = dice.Maybe(0.15, dice.Amount(5, 50)),
            ramp_down_mw_per_min = dice.Maybe(0.15, day.RampRate()),
        });
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.85)))
        {
            day.AddCurve(id, hour, "energy", dice.Amount(5, 0.5 * day.DemandMw), dice.Pick(-2000, -3, 0), rise: 2);
        }
    }

    private static double DailyEnergyMwh(RandomDay day, double topMw) =>
        day.Dice.Amount(0, 0.8 * topMw * Math.Min(day.HourCount, 24));

    private static void AddOperatorHours(RandomDay day, string generator, double loadingMw, double topMw)
    {
        var dice = day.Dice;
        foreach (var hour in day.Hours.Where(_ => dice.Chance(0.15 * day.Trouble)))
        {
            day.Sheet.Add("generator_hours", dice.Pick<object>(
                new { generator, hour, must_run = true },
                new { generator, hour, regulating = true },
                new { generator, hour, min_mw = dice.Amount(0, topMw) },
                new { generator, hour, max_mw = 0 },
                new { generator, hour, max_mw = dice.Amount(0, topMw) },
                new { generator, hour, min_loading_mw = dice.Amount(0, loadingMw) }));
        }
    }
}
