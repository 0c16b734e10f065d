namespace Edac.Formats.Importers;

/// <summary>An instance's thermal and profiled units.</summary>
internal sealed class UcjlGenerators(DayDraft day, UcjlNetwork network, UcjlReserves reserves, int hours)
{
    public void Add(SourceValue generators)
    {
        foreach (var (id, unit) in generators.Members())
        {
            switch (unit.Find("Type")?.Text().ToLowerInvariant())
            {
                case null or "thermal":
                    AddThermal(id, unit);
                    break;
                case "profiled":
                    AddProfiled(id, unit);
                    break;
                default:
                    throw unit["Type"].Error("expected \"Thermal\" or \"Profiled\"");
            }
        }
    }

    /// <summary>
    /// A unit that ramps has a whole hour's ramp as it starts or stops, which a day gives only to a unit with a limit.
    /// </summary>
    private static double LimitMw(double limitMw, double rampMw, UcjlThermalUnit unit) =>
        double.IsFinite(limitMw) || double.IsInfinity(rampMw) ? limitMw : unit.Curves.Max(curve => curve.TopMw);

    private void AddProfiled(string id, SourceValue unit)
    {
        day.Add("generators", ("id", id), ("bus", network.Bus(unit["Bus"])), ("kind", "intermittent"));
        day.AddProfile(
            id,
            unit.Find("Minimum power (MW)")?.Numbers(hours) ?? new double[hours],
            unit["Maximum power (MW)"].Numbers(hours),
            unit["Cost ($/MW)"].Numbers(hours));
    }

    private void AddThermal(string id, SourceValue source)
    {
        var unit = new UcjlThermalUnit(source, hours, cause => day.WarnOf(cause, id));
        day.Add(
            "generators",
            ("id", id),
            ("bus", network.Bus(source["Bus"])),
            ("startup_cost", day.AddStartupCosts(id, unit.StartupTiers)),
            ("min_run_hours", unit.MinRunHours),
            ("min_down_hours", unit.MinDownHours),
            ("ramp_up_mw_per_min", unit.RampUpMw / 60),
            ("ramp_down_mw_per_min", unit.RampDownMw / 60),
            ("startup_limit_mw", LimitMw(unit.StartupLimitMw, unit.RampUpMw, unit)),
            ("shutdown_limit_mw", LimitMw(unit.ShutdownLimitMw, unit.RampDownMw, unit)),
            ("initial_hours_on", unit.InitialStatusHours > 0 ? unit.InitialStatusHours : null),
            ("initial_hours_off", unit.InitialStatusHours < 0 ? -unit.InitialStatusHours : null),
            ("initial_mw", unit.InitialMw));
        var isEligible = reserves.Eligibility(source);
        foreach (var (hour, row) in DraftRows.ByHour(hours, hour => HourRow.Of(unit, hour)))
        {
            day.Add(
                "generator_hours",
                ("generator", id),
                ("hour", hour),
                ("min_loading_mw", row.MinLoadingMw),
                ("speed_no_load_cost", row.SpeedNoLoadCost),
                ("must_run", row.MustRun),
                ("max_mw", row.IsForcedOff ? 0 : null));
        }

        foreach (var (hour, offer) in
            DraftRows.ByHour(hours, hour => (Curve: unit.CurveAt(hour), HasReserve: isEligible[hour])))
        {
            day.AddEnergyOffer(id, hour, offer.Curve);
            if (offer.HasReserve)
            {
                day.AddFreeReserve(id, hour, "10s", offer.Curve);
            }
        }

        day.WarnOfRepairedCurves(unit.Curves.Where(curve => curve.WasRepaired).Select(_ => id));
        foreach (var difference in UcjlDifferences.For(unit, givesReserve: isEligible.Contains(true)))
        {
            day.WarnOf(difference, id);
        }
    }

    private readonly record struct HourRow(double MinLoadingMw, double SpeedNoLoadCost, bool MustRun, bool IsForcedOff)
    {
        public static HourRow Of(UcjlThermalUnit unit, int hour)
        {
            var (curve, (isForcedOn, isForcedOff)) = (unit.CurveAt(hour), unit.GivenStatus[hour]);
            return new(curve.MinLoadingMw, curve.SpeedNoLoadCost, isForcedOn && curve.TopMw > 0, isForcedOff);
        }
    }
}
