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

    private readonly HourSecurity[] _hours;
    private readonly Workers _workers;

    public SecurityAssessor(Day day, Workers workers)
    {
        var grid = new GridModel([.. day.Hours.Select(hour => hour.Network)], day.Contingencies);
        _hours = [.. day.Hours.Select((_, hour) => new HourSecurity(day, hour, grid[hour]))];
        _workers = workers;
    }

    public bool LossFactorsAreFrozen => Array.Exists(_hours, hour => hour.LossFactorsAreFrozen);

    public HourGrid Grid(int hour) => _hours[hour].Grid;

    public void Freeze() => Array.ForEach(_hours, hour => hour.Freeze());

    public void Thaw() => Array.ForEach(_hours, hour => hour.Thaw());

    /// <param name="used">The linearisation that the schedule was found with.</param>
    public Assessment Assess(PassDefinition pass, Outcome outcome, HourLinearisation[] used)
    {
        var limits =
            outcome.Limits.Where(limit => limit.Limit.Flow is not null).ToLookup(limit => limit.Limit.Label.Hour);
        var hours = _workers.Map(_hours.Length, hour => _hours[hour].Assess(pass, outcome, used[hour], limits[hour]));
        FlowKey[] found =
            [.. hours.SelectMany((hour, index) => Worst(hour, used[index])).Select(reading => reading.Key).Distinct()];
        var added = _workers.Map(
            _hours.Length, hour => NewLimits(hour, hours[hour], found, outcome.Schedule.InjectionMw[hour]));
        HourLinearisation[] next =
            [.. hours.Zip(added, (hour, rows) => hour.Settled with { Limits = [.. KeptRows(hour), .. rows] })];
        return new Assessment(hours, next, added.Sum(hour => hour.Count));
    }

    private static IEnumerable<FlowLimit> KeptRows(HourAssessment hour) => hour.Settled.Limits
        .Where(limit => !hour.Displaced.Any(other => other.Key == limit.Key && other.Sense == limit.Sense));

    // An hour that has taken many rows already is likely to need many more.
    private static IEnumerable<FlowReading> Worst(HourAssessment hour, HourLinearisation used) =>
        hour.NewOverloads.Take(Math.Max(MostNewLimitsPerHour, used.Limits.Count));

    private List<FlowLimit> NewLimits(
        int hour,
        HourAssessment assessment,
        FlowKey[] foundInAnyHour,
        double[] injectionMw)
    {
        var (security, rows) = (_hours[hour], assessment.Settled.Limits);
        var readings = Worst(assessment, assessment.Settled).ToList();
        var covered =
            rows.Select(row => row.Key.Intact()).Concat(readings.Select(reading => reading.Key.Intact())).ToHashSet();
        var near = foundInAnyHour
            .Where(key => !covered.Contains(key.Intact()) && security.Grid.IsMonitored(key))
            .Select(key => security.Grid.Read(assessment.State, key))
            .Where(reading => reading.ExcessMw > -NearShare * Math.Abs(OverloadTriage.LimitMw(reading)))
            .Where(reading => reading.ExcessMw <= 0 && double.IsFinite(reading.ExcessMw))
            .OrderByDescending(reading => reading.ExcessMw)
            .DistinctBy(reading => reading.Key.Intact());
        return [.. readings.Concat(near).Select(reading => security.Linearise(reading, injectionMw))];
    }
}
