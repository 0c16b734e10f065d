namespace Edac.Formats.Importers;

/// <summary>An instance's thermal and profiled units.</summary>
internal sealed class UcjlGenerators(DayDraft day, UcjlNetwork network, UcjlReserves reserves, int hours)
{
    private readonly List<string> _repaired = [];
    private readonly List<string> _withoutInitialState = [];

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

        day.WarnOfRepairedCurves(_repaired);
        day.WarnOf("Took units with no initial status to be on, and free in hour 1", _withoutInitialState);
    }

    private static List<(int HoursOff, double Cost)> StartupTiers(SourceValue unit)
    {
        var delays = unit.Find("Startup delays (h)")?.Items().Select(delay => delay.Whole()).ToList() ?? [1];
        var costs = unit.Find("Startup costs ($)")?.Items().Select(cost => cost.Number()).ToList() ?? [0];
        return delays.Count == costs.Count
            ? [.. delays.Zip(costs)]
            : throw unit.Error($"there are {delays.Count} start-up delays and {costs.Count} start-up costs");
    }

    /// <summary>
    /// A unit that ramps has a whole hour's ramp as it starts or stops, which a day gives only to a unit with a limit.
    /// </summary>
    private static double? LimitMw(SourceValue? limit, SourceValue? ramp, CostCurve[] curves) => limit is null
        ? ramp is null ? null : curves.Max(curve => curve.TopMw)
        : curves.Max(curve => curve.CheckLimit(limit));

    private void AddProfiled(string id, SourceValue unit)
    {
        day.Add("generators", ("id", id), ("bus", network.Bus(unit["Bus"])), ("kind", "intermittent"));
        day.AddProfile(
            id,
            unit.Find("Minimum power (MW)")?.Numbers(hours) ?? new double[hours],
            unit["Maximum power (MW)"].Numbers(hours),
            unit["Cost ($/MW)"].Numbers(hours));
    }

    private void AddThermal(string id, SourceValue unit)
    {
        var curves = ReadCurves(unit);
        var (rampUp, rampDown) = (unit.Find("Ramp up limit (MW)"), unit.Find("Ramp down limit (MW)"));
        var minRunHours = unit.Find("Minimum uptime (h)")?.Whole() ?? 1;
        day.Add(
            "generators",
            [
                ("id", id),
                ("bus", network.Bus(unit["Bus"])),
                ("startup_cost", day.AddStartupCosts(id, StartupTiers(unit))),
                ("min_run_hours", minRunHours),
                ("min_down_hours", unit.Find("Minimum downtime (h)")?.Whole() ?? 1),
                ("ramp_up_mw_per_min", rampUp?.Number() / 60),
                ("ramp_down_mw_per_min", rampDown?.Number() / 60),
                ("startup_limit_mw", LimitMw(unit.Find("Startup limit (MW)"), rampUp, curves)),
                ("shutdown_limit_mw", LimitMw(unit.Find("Shutdown limit (MW)"), rampDown, curves)),
                .. InitialState(id, unit, minRunHours),
            ]);
        AddHours(id, unit, curves);
        var isEligible = reserves.IsEligible(unit);
        foreach (var (index, curve) in curves.Index())
        {
            int? hour = curves.Length == 1 ? null : index + 1;
            day.AddEnergyOffer(id, hour, curve);
            if (isEligible)
            {
                day.AddFreeReserve(id, hour, "10s", curve);
            }
        }

        if (curves.Any(curve => curve.WasRepaired))
        {
            _repaired.Add(id);
        }
    }

    private void AddHours(string id, SourceValue unit, CostCurve[] curves)
    {
        var mustRun = unit.Find("Must run?")?.Series(hours);
        var status = unit.Find("Commitment status")?.Series(hours);
        var rows = Enumerable.Range(0, hours).Select(hour =>
        {
            var curve = curves[curves.Length == 1 ? 0 : hour];
            bool? isOn = status?[hour] is { IsNull: false } given ? given.Flag() : null;
            var isForcedOn = mustRun?[hour].Flag() == true || isOn == true;
            return (curve.MinLoadingMw, curve.SpeedNoLoadCost, IsForcedOn: isForcedOn, IsForcedOff: isOn == false);
        }).ToList();
        var isSameAllDay = rows.Distinct().Count() == 1;
        foreach (var (hour, row) in rows.Take(isSameAllDay ? 1 : hours).Index())
        {
            day.Add(
                "generator_hours",
                ("generator", id),
                ("hour", isSameAllDay ? null : hour + 1),
                ("min_loading_mw", row.MinLoadingMw),
                ("speed_no_load_cost", row.SpeedNoLoadCost),
                ("must_run", row.IsForcedOn),
                ("max_mw", row.IsForcedOff ? 0 : null));
        }
    }

    private (string, DraftCell?)[] InitialState(string id, SourceValue unit, int minRunHours)
    {
        var initialMw = unit.Find("Initial power (MW)")?.Number();
        if (unit.Find("Initial status (h)") is not { } status)
        {
            _withoutInitialState.Add(id);
            return [("initial_hours_on", Math.Max(1, minRunHours))];
        }

        return status.Whole() switch
        {
            > 0 => [("initial_hours_on", status.Whole()), ("initial_mw", initialMw)],
            < 0 when initialMw is null or < 0.001 => [("initial_hours_off", -status.Whole())],
            < 0 => throw status.Error($"the unit is off, but its initial power is {initialMw} MW"),
            _ => throw status.Error("expected the hours on, or minus the hours off, and found 0"),
        };
    }

    /// <returns>One curve for the whole day, or one for each hour where any point is a series.</returns>
    private CostCurve[] ReadCurves(SourceValue unit)
    {
        var costCurve = unit["Production cost curve ($)"];
        var (mw, costs) = (unit["Production cost curve (MW)"].Items(), costCurve.Items());
        if (mw.Count != costs.Count)
        {
            throw costCurve.Error($"there are {costs.Count} costs for {mw.Count} outputs");
        }

        var count = mw.Concat(costs).Any(value => value.IsList) ? hours : 1;
        var points = mw.Zip(costs, (output, cost) => (Mw: output.Numbers(count), Cost: cost.Numbers(count))).ToList();
        return
        [
            .. Enumerable.Range(0, count).Select(hour => CostCurve.From(
                points.ConvertAll(point => new CostPoint(point.Mw[hour], point.Cost[hour])),
                cause => costCurve.Error(count == 1 ? cause : $"in hour {hour + 1}, {cause}"))),
        ];
    }
}
