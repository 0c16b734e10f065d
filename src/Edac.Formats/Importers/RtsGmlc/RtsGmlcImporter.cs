namespace Edac.Formats.Importers;

/// <summary>Makes days from the published tables and day-ahead series of the RTS-GMLC test system.</summary>
public sealed class RtsGmlcImporter
{
    private readonly RtsGmlcSource _source;

    /// <param name="folder">The published repository, or its <c>RTS_Data</c> or <c>SourceData</c> folder.</param>
    /// <exception cref="ImportException">The tables are absent or unreadable.</exception>
    public RtsGmlcImporter(string folder)
        : this(folder, lookAheadHours: 0)
    {
    }

    /// <param name="lookAheadHours">Each day goes on for this long after its final hour, 24.</param>
    /// <exception cref="ImportException">The tables are absent or unreadable, or the day would be too long.</exception>
    public RtsGmlcImporter(string folder, int lookAheadHours)
    {
        const int mostHours = DayKeys.MostHours - RtsGmlcSource.HoursPerDay;
        _source = lookAheadHours is >= 0 and <= mostHours
            ? new RtsGmlcSource(folder, lookAheadHours)
            : throw new ImportException($"A day can look up to {mostHours} hours ahead, not {lookAheadHours}.");
    }

    /// <exception cref="ImportException">A table is wrong, or the series do not hold the date.</exception>
    public DayDraft Import(DateOnly date)
    {
        var day = new DayDraft();
        day.Set("name", $"rts-gmlc-{date:O}");
        day.Set("description", "Imported from the RTS-GMLC test system.");
        day.Set("date", $"{date:O}");
        if (_source.HourCount > RtsGmlcSource.HoursPerDay)
        {
            day.Set("hours", _source.HourCount);
            day.Set("final_hour", RtsGmlcSource.HoursPerDay);
        }

        day.SetSetting("n_minus_1", true);
        AddDemand(day, date);
        AddBuses(day);
        AddBranches(day);
        var reserves = new RtsGmlcReserves(_source);
        reserves.Add(day, date);
        new RtsGmlcGenerators(_source, reserves, day, date).Add();
        AddLinks(day);
        _source.Warnings.ForEach(day.Warn);
        return day;
    }

    /// <summary>An area's load is spread over its buses as their loads in <c>bus.csv</c> are.</summary>
    private void AddDemand(DayDraft day, DateOnly date)
    {
        var demandMw = new double[_source.HourCount];
        var shares = new List<(string Bus, int Hour, double Mw)>();
        foreach (var area in _source.Buses.Where(bus => bus.Number("MW Load") != 0).GroupBy(bus => bus.Text("Area")))
        {
            var areaMw = _source.FindSeries(area.Key, "MW Load", date)
                ?? throw area.First().Error("Area", "timeseries_pointers.csv has no day-ahead load for this area");
            var nominalMw = area.Sum(bus => bus.Number("MW Load"));
            foreach (var (hour, mw) in areaMw.Index())
            {
                demandMw[hour] += mw;
                shares.AddRange(area.Select(bus => (bus.Text("Bus ID"), hour, mw * bus.Number("MW Load") / nominalMw)));
            }
        }

        foreach (var (hour, mw) in demandMw.Index())
        {
            day.Add("demand", ("hour", hour + 1), ("average_mw", mw));
        }

        foreach (var (bus, hour, mw) in shares)
        {
            day.Add("bus_hours", ("bus", bus), ("hour", hour + 1), ("load_share", Math.Round(mw, 6)));
        }
    }

    /// <summary>
    /// A bus has the MVAr range of all its machines. The commitment does not see voltage, and the ranges of the
    /// committed ones alone leave the cables' charging with nowhere to go at night.
    /// </summary>
    private void AddBuses(DayDraft day)
    {
        var machines = _source.Generators.ToLookup(unit => unit.Text("Bus ID"));
        foreach (var bus in _source.Buses)
        {
            var (id, loadMw) = (bus.Text("Bus ID"), bus.Number("MW Load"));
            var type = bus.Text("Bus Type").ToUpperInvariant();
            if (type is not ("PQ" or "PV" or "REF"))
            {
                throw bus.Error("Bus Type", "expected PQ, PV or Ref");
            }

            day.Set("reference_bus", type == "REF" ? id : null);
            day.Add(
                "buses",
                ("id", id),
                ("kv", bus.Number("BaseKV")),
                ("zone", bus.Text("Area")),
                ("latitude", bus.Has("lat") ? bus.FindNumber("lat") : null),
                ("longitude", bus.Has("lng") ? bus.FindNumber("lng") : null),
                ("voltage_pu", type == "PQ" ? null : bus.Number("V Mag")),
                ("min_mvar", type == "PQ" ? null : machines[id].Sum(unit => unit.Number("QMin MVAR"))),
                ("max_mvar", type == "PQ" ? null : machines[id].Sum(unit => unit.Number("QMax MVAR"))),
                ("mvar_per_mw", loadMw == 0 ? 0 : bus.Number("MVAR Load") / loadMw),
                ("shunt_mw", bus.Number("MW Shunt G")),
                ("shunt_mvar", bus.Number("MVAR Shunt B")));
        }
    }

    /// <summary>A link may carry its scheduled MW either way, and loses the share that it does at that flow.</summary>
    private void AddLinks(DayDraft day)
    {
        foreach (var link in _source.DcLinks)
        {
            var (mw, kv) = (Math.Abs(link.Number("MW Load")), link.Number("V Mag kV"));
            day.Add(
                "links",
                ("id", link.Text("UID")),
                ("from_bus", link.Text("From Bus")),
                ("to_bus", link.Text("To Bus")),
                ("loss_share", kv > 0 ? link.Number("R Line") * mw / (kv * kv) : 0),
                ("max_mw", mw));
        }
    }

    private void AddBranches(DayDraft day)
    {
        foreach (var branch in _source.Branches)
        {
            day.Add(
                "branches",
                ("id", branch.Text("UID")),
                ("from_bus", branch.Text("From Bus")),
                ("to_bus", branch.Text("To Bus")),
                ("r_pu", branch.Number("R")),
                ("x_pu", branch.Number("X")),
                ("b_pu", branch.Number("B")),
                ("tap", branch.Number("Tr Ratio") is not 0 and var tap ? tap : null),
                ("normal_mva", branch.Number("Cont Rating")),
                ("emergency_mva", branch.Number("STE Rating")));
        }
    }
}
