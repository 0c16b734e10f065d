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
        source.Find("Transmission lines")?.Members() ?? [];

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

        day.SetPenalty([.. _lines.SelectMany(line => AddLine(line.Key, line.Value))], "transmission", "contingency");
        AddContingencies();
        return totalMw;
    }

    public string Bus(SourceValue name) =>
        _buses.Find(name.Text()) is null ? throw name.Error($"there is no bus \"{name.Text()}\"") : name.Text();

    /// <returns>Its penalties, if it has a limit.</returns>
    private double[] AddLine(string id, SourceValue line)
    {
        line.Ignore("Reactance (ohms)");
        var susceptance = line["Susceptance (S)"];
        var (normal, emergency) = (Ratings(line, "Normal flow limit (MW)"), Ratings(line, "Emergency flow limit (MW)"));
        day.Add(
            "branches",
            ("id", id),
            ("from_bus", Bus(line["Source bus"])),
            ("to_bus", Bus(line["Target bus"])),
            ("x_pu", susceptance.Number() == 0
                ? throw susceptance.Error("a line with no susceptance carries nothing; remove it")
                : SusceptanceAtUnitReactance / susceptance.Number()),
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

    private double[] Ratings(SourceValue line, string key) =>
    [
        .. line.Find(key)?.Numbers(hours).Select(mw => mw == NoRating ? LeastRatingMw : mw)
            ?? Enumerable.Repeat(NoRating, hours),
    ];

    private void AddContingencies()
    {
        var lineIds = _lines.Select(line => line.Key).ToHashSet();
        var withGenerators = new List<string>();
        foreach (var (id, contingency) in source.Find("Contingencies")?.Members() ?? [])
        {
            if ((contingency.Find("Affected generators") ?? contingency.Find("Affected units"))?.Items().Count > 0)
            {
                withGenerators.Add(id);
            }

            foreach (var line in contingency.Find("Affected lines")?.Items() ?? [])
            {
                var branch = lineIds.Contains(line.Text())
                    ? line.Text()
                    : throw line.Error($"there is no line \"{line.Text()}\"");
                day.Add("contingencies", ("contingency", id), ("branch", branch));
            }
        }

        day.WarnOf("Left out the loss of generators from contingencies", withGenerators);
    }
}
