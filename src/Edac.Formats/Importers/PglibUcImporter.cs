namespace Edac.Formats.Importers;

/// <summary>
/// Reads a case of the IEEE PES unit-commitment benchmark, pglib-uc, as a day whose Pass 1 is the benchmark's own
/// problem. Numbers in brackets are the equations of its <c>MODEL.pdf</c>.
/// </summary>
public static class PglibUcImporter
{
    /// <exception cref="ImportException">The file is not a pglib-uc case that a day can state.</exception>
    public static DayDraft Import(string path)
    {
        var day = new DayDraft();
        var source = SourceFile.ReadJson(path, day);
        var hours = source["time_periods"].HourCount();
        day.Set("name", SourceFile.NameOf(path));
        day.Set("description", "Imported from a pglib-uc case. Pass 1 is the benchmark's problem.");
        day.Set("hours", hours);

        // The benchmark's demand and reserve are hard, (2) and (3).
        foreach (var kind in (string[])["shortage", "surplus", "reserve_10s"])
        {
            day.SetViolationPrice(kind, DraftRows.HardLimitPrice);
        }

        AddSystemHours(day, source, hours);
        var repaired = new List<string>();
        foreach (var (id, unit) in source["thermal_generators"].Members())
        {
            unit.Ignore("name", "time_up_t0", "time_down_t0", "power_output_t0");
            var curve = ReadCurve(unit);
            AddThermalUnit(day, id, unit, curve);
            if (curve.WasRepaired)
            {
                repaired.Add(id);
            }
        }

        foreach (var (id, unit) in source.Find("renewable_generators")?.Members() ?? [])
        {
            unit.Ignore("name");
            var (minMw, maxMw) = (unit["power_output_minimum"], unit["power_output_maximum"]);
            day.Add("generators", ("id", id), ("kind", "intermittent"));
            day.AddProfile(id, minMw.Numbers(hours), maxMw.Numbers(hours), prices: new double[hours]);
        }

        day.WarnOfRepairedCurves(repaired);
        day.WarnOfUnreadKeys(source);
        return day;
    }

    private static void AddSystemHours(DayDraft day, SourceValue source, int hours)
    {
        foreach (var (hour, mw) in source["demand"].Numbers(hours).Index())
        {
            day.Add("demand", ("hour", hour + 1), ("average_mw", mw));
        }

        foreach (var (hour, mw) in (source.Find("reserves")?.Numbers(hours) ?? []).Index())
        {
            day.Add("reserve_requirements", ("hour", hour + 1), ("min_10s_mw", mw));
        }
    }

    private static CostCurve ReadCurve(SourceValue unit)
    {
        var (minMw, maxMw) = (unit["power_output_minimum"].Number(), unit["power_output_maximum"].Number());
        var source = unit["piecewise_production"];
        List<CostPoint> points =
            [.. source.Items().Select(point => new CostPoint(point["mw"].Number(), point["cost"].Number()))];
        if (points.Count == 0 || !CostCurve.IsSameMw(points[0].Mw, minMw) || !CostCurve.IsSameMw(points[^1].Mw, maxMw))
        {
            throw source.Error($"the curve must run from the unit's minimum, {minMw} MW, to its maximum, {maxMw} MW");
        }

        points[^1] = points[^1] with { Mw = maxMw };
        points[0] = points[0] with { Mw = minMw };
        return CostCurve.From(points, source.Error);
    }

    private static void AddThermalUnit(DayDraft day, string id, SourceValue unit, CostCurve curve)
    {
        var wasOn = unit["unit_on_t0"].Flag();
        var tiers = unit["startup"].Items().Select(tier => (tier["lag"].Whole(), tier["cost"].Number())).ToList();

        // A unit with start-up and shut-down limits has a whole hour's ramp in those hours too, as in (19) and (20),
        // so they are given even where they cannot bind.
        day.Add(
            "generators",
            ("id", id),
            ("min_loading_mw", curve.MinLoadingMw),
            ("speed_no_load_cost", curve.SpeedNoLoadCost),
            ("startup_cost", day.AddStartupCosts(id, tiers)),
            ("min_run_hours", unit["time_up_minimum"].Whole()),
            ("min_down_hours", unit["time_down_minimum"].Whole()),
            ("ramp_up_mw_per_min", unit["ramp_up_limit"].Number() / 60),
            ("ramp_down_mw_per_min", unit["ramp_down_limit"].Number() / 60),
            ("startup_limit_mw", curve.RoundedLimitMw(unit["ramp_startup_limit"].Number())),
            ("shutdown_limit_mw", curve.RoundedLimitMw(unit["ramp_shutdown_limit"].Number())),
            ("must_run", unit["must_run"].Flag()),
            ("initial_hours_on", wasOn ? HoursBefore(day, id, unit["time_up_t0"]) : 0),
            ("initial_hours_off", wasOn ? null : HoursBefore(day, id, unit["time_down_t0"])),
            ("initial_mw", wasOn ? unit["power_output_t0"].Number() : null));
        day.AddEnergyOffer(id, hour: null, curve);

        // Free and with no reserve ramp rate, so that only (17) to (19) limit it.
        day.AddFreeReserve(id, hour: null, "10s", curve);
    }

    private static int HoursBefore(DayDraft day, string id, SourceValue hours)
    {
        if (hours.Whole() == 0)
        {
            day.Warn($"{id} has been in its initial state for 0 hours; that is taken as 1 hour");
        }

        return hours.Whole() == 0 ? 1 : hours.Whole();
    }
}
