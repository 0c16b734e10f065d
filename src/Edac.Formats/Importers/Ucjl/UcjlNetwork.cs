namespace Edac.Formats.Importers;

/// <summary>An instance's buses, lines and contingencies.</summary>
internal sealed class UcjlNetwork(SourceValue source, DayDraft day, int hours)
{
    private const double DefaultFlowPenalty = 5000;

    // The published instances' susceptances are MW a degree, on a base of 100 MVA. Flows depend only on their ratios.
    private const double SusceptanceAtUnitReactance = 100 * Math.PI / 180;

    // To a day, a rating of 0 is no limit, and a blank emergency rating is the normal one.
    private const double NoRating = 0;
    private const double LeastRatingMw = 1e-6;

    private readonly SourceValue _buses = source["Buses"];
    private readonly IReadOnlyList<(string Key, SourceValue Value)> _lines =
        (source.Find("Transmission lines") ?? source.Find("Branches"))?.Members() ?? [];

    private bool _hasEmergencyLimit;

    /// <returns>The fixed load by hour.</returns>
    public double[] Add()
    {
        var totalMw = new double[hours];
        foreach (var (id, bus) in _buses.Members())
        {
            day.Add("buses", ("id", id));
            foreach (var (hour, mw) in bus["Load (MW)"].Numbers(hours).Index().Where(load => load.Item != 0))
            {
                day.Add("bus_hours", ("bus", id), ("hour", hour + 1), ("load_share", mw));
                totalMw[hour] += mw;
            }
        }

        List<double> penalties = [.. _lines.SelectMany(line => AddLine(line.Key, line.Value))];
        day.SetPenalty(penalties, "transmission", "contingency");
        var contingencyCount = AddContingencies();
        if (penalties.Count > 0)
        {
            day.Warn(
                "UnitCommitment.jl may shed load at any bus to relieve a line, and a day takes its shortage at the "
                + "reference bus: the cost can differ if a line overflows or a price reaches the shortage's");
        }

        if (_hasEmergencyLimit && contingencyCount > 0)
        {
            day.Warn(
                "UnitCommitment.jl pays once for a line's worst overflow in an hour, and a day pays in the base case "
                + "and in each contingency: the cost can be higher if the results have such a violation");
        }

        return totalMw;
    }

    public string Bus(SourceValue name) =>
        _buses.Find(name.Text()) is null ? throw name.Error($"there is no bus \"{name.Text()}\"") : name.Text();

    /// <returns>Its penalties, if it has a limit.</returns>
    private double[] AddLine(string id, SourceValue line)
    {
        var (normal, emergency) = (Ratings(line, "Normal flow limit"), Ratings(line, "Emergency flow limit"));
        _hasEmergencyLimit |= emergency[0] != NoRating;
        day.Add(
            "branches",
            ("id", id),
            ("from_bus", Bus(line["Source bus"])),
            ("to_bus", Bus(line["Target bus"])),
            ("x_pu", ReactancePu(line)),
            ("normal_mva", normal[0]),
            ("emergency_mva", emergency[0]));
        bool Differs(int hour) => normal[hour] != normal[0] || emergency[hour] != emergency[0];
        foreach (var hour in Enumerable.Range(0, hours).Where(Differs))
        {
            day.Add(
                "branch_hours",
                ("branch", id),
                ("hour", hour + 1),
                ("normal_mva", normal[hour]),
                ("emergency_mva", emergency[hour]));
        }

        var penalties = line.Find("Flow limit penalty ($/MW)")?.Numbers(hours) ?? [DefaultFlowPenalty];
        return normal[0] == NoRating && emergency[0] == NoRating ? [] : penalties;
    }

    /// <summary>Version 0.5 may give an impedance, whose susceptance it takes.</summary>
    private static double ReactancePu(SourceValue line)
    {
        line.Ignore("Reactance (ohms)", "Susceptance (p.u.)");
        var resistance = line.Find("Resistance (p.u.)")?.Number() ?? 0;
        if (line.Find("Reactance (p.u.)")?.Number() is { } reactance and not 0)
        {
            return reactance + (resistance * resistance / reactance);
        }

        var perUnit = line.Find("Susceptance (p.u.)");
        var susceptance = perUnit ?? line["Susceptance (S)"];
        return susceptance.Number() == 0
            ? throw susceptance.Error("a line with no susceptance carries nothing; remove it")
            : (perUnit is null ? SusceptanceAtUnitReactance : 1) / susceptance.Number();
    }

    private double[] Ratings(SourceValue line, string name) =>
    [
        .. (line.Find($"{name} (MW)") ?? line.Find($"{name} (MVA)"))?.Numbers(hours)
            .Select(mw => mw == NoRating ? LeastRatingMw : mw)
            ?? Enumerable.Repeat(NoRating, hours),
    ];

    /// <returns>How many there are.</returns>
    private int AddContingencies()
    {
        var lineIds = _lines.Select(line => line.Key).ToHashSet();
        var contingencies = source.Find("Contingencies")?.Members() ?? [];
        foreach (var (id, contingency) in contingencies)
        {
            var units = contingency.Find("Affected generators") ?? contingency.Find("Affected units");
            foreach (var unit in units?.Items() ?? [])
            {
                var generator = source["Generators"].Find(unit.Text()) is null
                    ? throw unit.Error($"there is no generator \"{unit.Text()}\"")
                    : unit.Text();
                day.Add("contingencies", ("contingency", id), ("resource", generator));
            }

            var lines = contingency.Find("Affected lines") ?? contingency.Find("Affected branches");
            foreach (var line in lines?.Items() ?? [])
            {
                var branch = lineIds.Contains(line.Text())
                    ? line.Text()
                    : throw line.Error($"there is no line \"{line.Text()}\"");
                day.Add("contingencies", ("contingency", id), ("branch", branch));
            }

            if (units?.Items().Count > 0 || lines?.Items().Count > 1)
            {
                day.WarnOf(
                    "Contingencies that lose a generator or several lines are assessed whole, and UnitCommitment.jl "
                    + "assesses only one line, so the cost can differ",
                    id);
            }
        }

        return contingencies.Count;
    }
}
