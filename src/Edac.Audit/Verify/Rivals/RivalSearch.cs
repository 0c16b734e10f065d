namespace Edac.Audit.Verify;

/// <summary>A schedule with other commitments that keeps every rule.</summary>
/// <param name="Units">Those whose commitments differ.</param>
internal sealed record Rival(IReadOnlyList<ResourceSchedule> Units, double Cost);

/// <summary>
/// Looks for a cheaper commitment among those that the prices point to: one unit's, then every unit's, then two units'.
/// What it finds is costed afresh, so a poor search can miss a rival but never invent one.
/// </summary>
/// <param name="own">The best days at the schedule's own prices.</param>
/// <param name="atBound">Those at the prices of the audit's bound.</param>
internal sealed class RivalSearch(AuditedPass pass, DayNetwork network, BestDays own, BestDays atBound)
{
    private const int MostResourceHours = 600;
    private const int MostFlows = 20_000;
    private const int MostOfOneUnit = 16;
    private const int MostOfTwoUnits = 16;
    private const int MostSweeps = 12;

    // A sweep must go this share of the way that is left for another to be made.
    private const double LeastProgress = 0.05;

    private readonly RivalPass _rival = new(pass, network);

    /// <summary>Whether a day is small enough to be searched in about a second.</summary>
    public static bool Suits(AuditedPass pass) => pass.Resources.Count * pass.Day.HourCount <= MostResourceHours &&
        (long)pass.Day.Branches.Count * (pass.Day.Contingencies.Count + 1) * pass.Day.HourCount <= MostFlows;

    /// <param name="units">Those with a choice.</param>
    /// <returns>The first that is found to save so many dollars, if any is.</returns>
    public Rival? Find(IEnumerable<int> units, double leastSaving)
    {
        var changes = units.SelectMany(ChangesOf).OrderByDescending(change => change.MostSaving).ToList();
        var gainful = changes.FindAll(change => change.MostSaving > 0);
        var pairs =
            from first in gainful.DistinctBy(change => change.Unit).Index()
            from second in changes.Where(change => change.Unit != first.Item.Unit && change.Differs(first.Item)).Index()
            orderby first.Index + second.Index
            select new[] { first.Item, second.Item };
        var trials = gainful.GroupBy(change => change.Unit).SelectMany(unit => unit.Index())
            .OrderBy(each => each.Index).Take(MostOfOneUnit).Select(each => new[] { each.Item })
            .Append([.. gainful.DistinctBy(change => change.Unit)])
            .Append([.. changes.Where(change => change.IsBestAtBound)])
            .Concat(pairs.Take(MostOfTwoUnits))
            .Where(trial => trial.Sum(change => change.MostSaving) > leastSaving)
            .DistinctBy(trial => string.Join(' ', trial.Select(change => changes.IndexOf(change)).Order())).ToList();
        Redispatch[] hours =
            trials.Count == 0 ? [] : [.. pass.Day.Hours.Select((_, hour) => new Redispatch(_rival, hour))];
        return trials.Select(trial => Try(trial, hours, pass.Results.Objective - leastSaving))
            .FirstOrDefault(rival => rival is not null);
    }

    private Rival? Try(Change[] trial, Redispatch[] hours, double wanted)
    {
        _rival.Reset();
        Array.ForEach(trial, change => _rival.Resources[change.Unit] = change.Schedule);
        var cost = double.PositiveInfinity;
        for (var (sweep, before) = (0, cost); sweep < MostSweeps; (sweep, before) = (sweep + 1, cost))
        {
            foreach (var hour in sweep % 2 == 0 ? hours : Enumerable.Reverse(hours))
            {
                hour.Improve();
            }

            cost = _rival.Cost();
            if (cost < wanted || !(before - cost > LeastProgress * (cost - wanted)))
            {
                break;
            }
        }

        return cost < wanted && Array.TrueForAll(_rival.Resources, _rival.KeepsOwnLimits)
            ? new Rival([.. trial.Select(change => change.Schedule)], cost)
            : null;
    }

    /// <summary>Its best hours at either set of prices, every hour, none, and each hour switched alone.</summary>
    private IEnumerable<Change> ChangesOf(int unit)
    {
        var schedule = _rival.Resources[unit];
        bool[] now = [.. schedule.Hours.Select(position => position.IsOn)];
        bool[][] whole =
        [
            atBound.PatternOf(unit), own.PatternOf(unit),
            Array.ConvertAll(now, _ => true), Array.ConvertAll(now, _ => false),
        ];
        var wishes = whole.Select(Func<int, double> (pattern) => hour => pattern[hour] ? 1 : -1).Concat(now.Select(
            Func<int, double> (_, switched) => hour => (now[hour] ? 1 : -1) * (hour == switched ? -now.Length : 1)));
        var lowest = new LowestRuns(schedule);
        var runs = new Dictionary<(int, bool), double[]>();
        return wishes.Select((wish, index) => (Day: Nearest(wish), IsBestAtBound: index == 0))
            .Where(each => each.Day is not null && !each.Day.Pattern(now.Length).SequenceEqual(now))
            .DistinctBy(each => string.Concat(each.Day!.Pattern(now.Length)))
            .Select(each => ChangeTo(each.Day!, each.IsBestAtBound)).OfType<Change>();

        Runs? Nearest(Func<int, double> wish) => new RunChooser(schedule, now.Length)
        {
            IsKeptOn = hour => schedule.Earlier?.Hours[hour].IsOn == true,
        }.Best((first, isStart) =>
        {
            var possible = runs[(first, isStart)] =
                runs.GetValueOrDefault((first, isStart)) ?? lowest.From(first, isStart);
            var (values, sum) = (possible.ToArray(), 0.0);
            for (var stop = first + 1; stop < values.Length; stop++)
            {
                sum += wish(stop - 1);
                values[stop] = double.IsFinite(possible[stop]) ? sum : possible[stop];
            }

            return values;
        });

        // It keeps its published MW where its limits allow, and otherwise begins from the least that it can give.
        Change? ChangeTo(Runs day, bool isBestAtBound)
        {
            var pattern = day.Pattern(now.Length);
            Position[] least = [.. pattern.Zip(lowest.LevelsMw(day), (isOn, mw) => new Position(isOn, mw, 0, 0, 0))];
            Position[] kept = [.. least.Zip(schedule.Hours, (low, was) => low.IsOn && was.IsOn ? was : low)];
            return new[] { kept, least }.Select(hours => schedule with { Hours = hours })
                .FirstOrDefault(_rival.KeepsOwnLimits) is { } start
                ? new Change(unit, start, own.With(unit, pattern).Dollars, isBestAtBound)
                {
                    MoreHours = pattern.Count(isOn => isOn) - now.Count(isOn => isOn),
                }
                : null;
        }
    }

    /// <param name="MostSaving">What it gains at the schedule's own prices, which no dispatch can better.</param>
    private sealed record Change(int Unit, ResourceSchedule Schedule, double MostSaving, bool IsBestAtBound)
    {
        public required int MoreHours { get; init; }

        /// <summary>One unit may have to make room for another, or stand in for it.</summary>
        public bool Differs(Change other) => MoreHours * other.MoreHours <= 0;
    }
}
