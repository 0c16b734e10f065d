using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>Assesses a schedule in all its hours at once, and says what the next one must respect (4.4).</summary>
internal sealed class SecurityAssessor
{
    // The worst overloads of an hour tend to take the lesser ones with them.
    private const int MostNewLimitsPerHour = 20;

    // A limit found in one hour gets a row in another where its flow comes within this share of it.
    private const double NearShare = 0.05;

    // Rows times resources. Beyond it slack rows cost more to keep than to find again.
    private const int CrowdedEntries = 50_000;

    private const int ManyBranches = 500;

    private readonly HourNetwork[] _hours;
    private readonly Workers _workers;
    private readonly Task _preparing;

    public SecurityAssessor(Day day, Workers workers)
    {
        var (grid, coordinates) = (DayGrid.Build(day), new Coordinates(day));
        _hours = [.. day.Hours.Select((_, hour) => new HourNetwork(day, hour, grid[hour], coordinates))];
        _workers = workers;

        // The first screening of a network works out its outage factors. They are ready by the first relaxation's end.
        var idle = new double[day.Buses.Count];
        var nothing = new OperatingPoint(idle, idle, new VoltageControl?[idle.Length]);
        _preparing = day.Branches.Count < ManyBranches
            ? Task.CompletedTask
            : workers.Ahead(() => grid[0].Screen(grid[0].Solve(nothing, FlowMethod.DcLossless), OverloadTriage.Screen));
    }

    public HourGrid Grid(int hour) => _hours[hour].Grid;

    /// <param name="before">That of the round before, where the commitments were the same.</param>
    /// <param name="mayDisplace">A limit that cannot be met may still change its ten worst contingencies.</param>
    /// <param name="relaxed">It often leans on rows that a schedule leaves slack, and those are not dropped.</param>
    /// <param name="addsLimits">False where no program will have the time for more.</param>
    public Assessment Assess(
        PassDefinition pass,
        Outcome outcome,
        Assessment? before,
        bool mayDisplace,
        Outcome? relaxed = null,
        bool addsLimits = true)
    {
        _preparing.GetAwaiter().GetResult();
        var hours = _workers.Map(_hours.Length, hour =>
            new HourSecurity(pass, hour, _hours[hour], outcome, unit => outcome.Schedule.IsOn(unit, hour))
                .Assess(before?.Hours[hour].Bends ?? [], mayDisplace));
        FlowKey[] found = [.. hours.SelectMany(Worst).Select(reading => reading.Key).Distinct()];
        var added = _workers.Map(_hours.Length, hour => addsLimits ? NewLimits(hour, hours[hour], found) : []);
        var entries = outcome.Network.Sum(hour => hour.Limits.Count) * (long)pass.Resources.Length;
        var isCrowded = mayDisplace && entries > CrowdedEntries;
        var priced = (relaxed?.Limits ?? []).Where(limit => limit.ShadowPrice > 0)
            .Select(limit => (limit.Limit.Label.Hour, limit.Limit.Flow?.Id)).ToHashSet();
        var next = _workers.Map(_hours.Length, hour => Next(hours[hour], added[hour], limit =>
            isCrowded && !priced.Contains((hour, limit.Id)) && SoleUnitLimit.Of(pass, hour, limit) is null));
        return new Assessment(hours, next, added.Sum(hour => hour.Length));
    }

    /// <summary>The same schedule's assessment at other prices.</summary>
    public Assessment Reprice(PassDefinition pass, Outcome outcome, Assessment known) => known with
    {
        Hours = _workers.Map(_hours.Length, hour => new HourSecurity(
                pass, hour, _hours[hour], outcome, unit => outcome.Schedule.IsOn(unit, hour), known.Hours[hour])
                .Assess(known.Hours[hour].Bends, mayDisplace: false)),
    };

    /// <summary>A relaxation's injections, in the network whose voltages a schedule's commitments hold.</summary>
    public HourWitness[] Observe(PassDefinition pass, Outcome relaxed, bool[][] patterns) => _workers.Map(
        _hours.Length,
        hour => new HourSecurity(pass, hour, _hours[hour], relaxed, unit => patterns[unit][hour]).Witness);

    /// <summary>An assessed schedule's rows, with those of another's that it keeps to.</summary>
    public HourLinearisation[] Widen(HourLinearisation[] rows, Assessment own, HourLinearisation[] other) =>
        _workers.Map(_hours.Length, hour =>
        {
            var (known, point) = (rows[hour].Limits.Select(limit => limit.Id), rows[hour].Point!);
            var added = _hours[hour]
                .Limits(own.Hours[hour].State, point, [.. other[hour].Limits.Select(limit => limit.Id).Except(known)])
                .Where(limit => limit.ExcessMw(point) <= 0);
            return rows[hour] with { Limits = [.. rows[hour].Limits, .. added] };
        });

    /// <param name="prices">By hour and coordinate.</param>
    public HourCurvature[] Curvatures(double[][] prices, Assessment? before) =>
        _workers.Map(_hours.Length, hour => _hours[hour].Curvature(prices[hour], before?.Hours[hour].Bends ?? []));

    private static HourLinearisation Next(HourAssessment hour, FlowLimit[] added, Func<FlowLimit, bool> isBurden)
    {
        var network = hour.Witness.Network;
        var idle = network.Limits
            .Where(limit => isBurden(limit) && !network.Retired.Contains(limit.Id)
                && limit.ExcessMw(network.Point!) < -NearShare * Math.Abs(limit.LimitMw))
            .Select(limit => limit.Id)
            .Except(hour.Witness.Binding.Select(row => row.Limit.Id))
            .ToList();
        var dropped = hour.Displaced.Select(limit => limit.Id).Concat(idle).ToHashSet();
        return network with
        {
            Limits = [.. network.Limits.Where(limit => !dropped.Contains(limit.Id)), .. added],
            Retired = network.Retired.Union(idle),
            Displacements = network.Displacements + hour.Displaced.Count,
        };
    }

    // An hour that has taken many rows already is likely to need many more.
    private static IEnumerable<FlowReading> Worst(HourAssessment hour) =>
        hour.NewOverloads.Take(Math.Max(MostNewLimitsPerHour, hour.Witness.Network.Limits.Count));

    private FlowLimit[] NewLimits(int hour, HourAssessment assessment, FlowKey[] foundInAnyHour)
    {
        var (grid, network) = (_hours[hour].Grid, assessment.Witness.Network);
        var readings = Worst(assessment).ToList();
        var covered = network.Limits.Select(row => row.Key).Concat(readings.Select(reading => reading.Key))
            .Select(key => key.Intact()).ToHashSet();
        var near = foundInAnyHour
            .Where(key => !covered.Contains(key.Intact()) && grid.IsMonitored(key))
            .Select(key => grid.Read(assessment.State, key))
            .Where(reading => reading.ExcessMw > -NearShare * Math.Abs(OverloadTriage.LimitMw(reading)))
            .Where(reading => reading.ExcessMw <= 0 && double.IsFinite(reading.ExcessMw))
            .OrderByDescending(reading => reading.ExcessMw)
            .DistinctBy(reading => reading.Key.Intact());
        return _hours[hour].Limits(
            assessment.State,
            network.Point!,
            [.. readings.Concat(near).Select(reading => (reading.Key, OverloadTriage.SenseOf(reading)))]);
    }
}
