namespace Edac.Formats.Importers;

/// <summary>The rows of <c>gen.csv</c> as generators and offers. A synchronous condenser is neither.</summary>
internal sealed class RtsGmlcGenerators(RtsGmlcSource source, RtsGmlcReserves reserves, DayDraft day, DateOnly date)
{
    // The tables' mark for a state that a unit does not have.
    private const double NeverHours = 9999;

    // Heat rates are in BTU/kWh.
    private const double MmbtuPerMwh = 0.001;

    public void Add()
    {
        var (profiled, thermal) = (new List<SourceTable.Row>(), new List<SourceTable.Row>());
        foreach (var unit in source.Generators)
        {
            var type = unit.Text("Unit Type").ToUpperInvariant();
            if (type == "CSP")
            {
                day.WarnOf("Left out solar thermal plants", Id(unit));
            }
            else if (type == "STORAGE")
            {
                RtsGmlcStorage.Add(source, unit, reserves.IsEligible(unit), day);
            }
            else if (source.FindSeries(Id(unit), "PMax MW", date) is { } maxMw)
            {
                AddProfiled(unit, maxMw);
                profiled.Add(unit);
            }
            else if (unit.Number("PMax MW") != 0)
            {
                AddThermal(unit);
                thermal.Add(unit);
            }
        }

        day.WarnOf("Left out reserve from wind and solar plants", profiled.Where(reserves.IsEligible).Select(Id));
        day.WarnOf(
            "Offered no reserve from thermal units whose category reserves.csv does not list",
            thermal.Where(unit => !reserves.IsEligible(unit)).Select(Id));
        day.WarnOf("Left out shut-down costs", thermal.Where(HasShutdownCost).Select(Id));
        day.WarnOf("Rounded run and down times up to whole hours", thermal.Where(HasPartHours).Select(Id));
    }

    private static string Id(SourceTable.Row unit) => unit.Text("GEN UID");

    private static bool HasShutdownCost(SourceTable.Row unit) => unit.Number("Non Fuel Shutdown Cost $") != 0;

    private static bool HasPartHours(SourceTable.Row unit) =>
        !double.IsInteger(unit.Number("Min Up Time Hr")) || !double.IsInteger(unit.Number("Min Down Time Hr"));

    private static int WholeHours(SourceTable.Row unit, string column) => (int)Math.Ceiling(unit.Number(column));

    private static string Fuel(SourceTable.Row unit) =>
        unit.Text("Fuel").ToLowerInvariant() is not "ng" and var fuel ? fuel : "gas";

    private static CostCurve ReadCurve(SourceTable.Row unit)
    {
        var (minMw, maxMw) = (unit.Number("PMin MW"), unit.Number("PMax MW"));
        double Price(string heatRate) =>
            (unit.Number(heatRate) * MmbtuPerMwh * unit.Number("Fuel Price $/MMBTU")) + unit.Number("VOM");

        List<CostPoint> points = [new(minMw, minMw * Price("HR_avg_0"))];
        for (var point = 1; point <= 4 && unit.FindNumber($"Output_pct_{point}") is { } share and > 0; point++)
        {
            var mw = share * maxMw;
            points.Add(new(mw, points[^1].Cost + ((mw - points[^1].Mw) * Price($"HR_incr_{point}"))));
        }

        return CostCurve.IsSameMw(points[^1].Mw, maxMw)
            ? CostCurve.From(points, cause => unit.Error(column: null, cause))
            : throw unit.Error("PMax MW", "the heat rate curve does not reach it, and there is no day-ahead series");
    }

    /// <summary>Hot, warm and cold, without those that are over before the minimum down time is.</summary>
    private static List<(int HoursOff, double Cost)> StartupTiers(SourceTable.Row unit)
    {
        double Cost(string state) =>
            (unit.Number($"Start Heat {state} MBTU") * unit.Number("Fuel Price $/MMBTU"))
            + unit.Number("Non Fuel Start Cost $");

        var soonest = Math.Max(1, WholeHours(unit, "Min Down Time Hr"));
        if (unit.Number("Start Time Cold Hr") >= NeverHours)
        {
            return [(soonest, Cost("Cold"))];
        }

        (int HoursOff, double Cost)[] tiers =
        [
            (soonest, Cost("Hot")),
            (Math.Max(soonest, WholeHours(unit, "Start Time Warm Hr")), Cost("Warm")),
            (Math.Max(soonest, WholeHours(unit, "Start Time Cold Hr")), Cost("Cold")),
        ];
        return [.. tiers.Where((tier, index) => tiers[(index + 1)..].All(colder => colder.HoursOff > tier.HoursOff))];
    }

    private void AddProfiled(SourceTable.Row unit, double[] maxMw)
    {
        var minMw = source.FindSeries(Id(unit), "PMin MW", date);
        AddGenerator(unit, ("kind", minMw is null ? "intermittent" : "self_scheduling"));
        day.AddProfile(Id(unit), minMw ?? new double[maxMw.Length], maxMw, [.. maxMw.Select(_ => unit.Number("VOM"))]);
    }

    private void AddThermal(SourceTable.Row unit)
    {
        var (id, curve, rampMwPerMin) = (Id(unit), ReadCurve(unit), unit.Number("Ramp Rate MW/Min"));
        var minRunHours = WholeHours(unit, "Min Up Time Hr");

        // The tables have no initial state. Base load is taken to be running, and free to stop.
        var wasOn = Fuel(unit) is "coal" or "nuclear";
        AddGenerator(
            unit,
            ("min_loading_mw", curve.MinLoadingMw),
            ("speed_no_load_cost", curve.SpeedNoLoadCost),
            ("startup_cost", day.AddStartupCosts(id, StartupTiers(unit))),
            ("min_run_hours", minRunHours),
            ("min_down_hours", WholeHours(unit, "Min Down Time Hr")),
            ("ramp_up_mw_per_min", rampMwPerMin),
            ("ramp_down_mw_per_min", rampMwPerMin),
            ("reserve_ramp_mw_per_min", rampMwPerMin),
            ("initial_hours_on", wasOn ? Math.Max(1, minRunHours) : 0));
        day.AddEnergyOffer(id, hour: null, curve);
        if (reserves.IsEligible(unit))
        {
            day.AddFreeReserve(id, hour: null, "10s", curve);
            day.AddFreeReserve(id, hour: null, "30r", curve);
        }

        if (curve.WasRepaired)
        {
            day.WarnOfRepairedCurves(id);
        }
    }

    private void AddGenerator(SourceTable.Row unit, params (string, DraftCell?)[] cells) =>
        day.Add("generators", [("id", Id(unit)), ("bus", unit.Text("Bus ID")), ("fuel", Fuel(unit)), .. cells]);
}
