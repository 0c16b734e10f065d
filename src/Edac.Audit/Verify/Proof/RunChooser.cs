using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>A run of hours in which a unit is on, after the runs before it.</summary>
/// <param name="Value">Of this run and all before it.</param>
/// <param name="Stop">The first hour off, or the day's length.</param>
internal sealed record Runs(double Value, int First, int Stop, Runs? Before)
{
    /// <summary>By hour: whether this run or one before it has the unit on.</summary>
    public bool[] Pattern(int hourCount)
    {
        var pattern = Before?.Pattern(hourCount) ?? new bool[hourCount];
        Array.Fill(pattern, true, First, Stop - First);
        return pattern;
    }
}

/// <summary>
/// The best runs of one resource, by dynamic programming over the hour of its last stop and its count of starts
/// (4.9.1.2, 4.10.3, 4.10.5.1). All but a unit that can be off have one run, of the whole day.
/// </summary>
/// <param name="hourCount">The hours to choose for, from the day's first.</param>
internal sealed class RunChooser(ResourceSchedule schedule, int hourCount)
{
    /// <summary>By hour: on for a reason beyond the unit's own limits, as what an earlier pass committed is.</summary>
    public Func<int, bool> IsKeptOn { get; init; } = _ => false;

    public Func<int, bool> IsKeptOff { get; init; } = _ => false;

    public bool KeepsRunAndDownTimes { get; init; } = true;

    public bool KeepsMaxStarts { get; init; } = true;

    /// <summary>By how much the initial output may pass what a stop in the first hour allows.</summary>
    public double StopAllowanceMw { get; init; } = Tolerance.Mw;

    /// <summary>By the hour of a start and the hours off before it.</summary>
    public Func<int, double, double> StartCost { get; init; } = (_, _) => 0;

    /// <param name="valuesFrom">
    /// For the first hour of a run, and whether that is a start: its value by the hour of its stop, which is minus
    /// infinity where it cannot be.
    /// </param>
    /// <returns>Null where it has no day.</returns>
    public Runs? Best(Func<int, bool, double[]> valuesFrom)
    {
        if (schedule.Resource is not Generator { IsAlwaysCommitted: false } unit)
        {
            var whole = valuesFrom(0, false)[hourCount];
            return double.IsFinite(whole) ? new Runs(whole, 0, hourCount, null) : null;
        }

        var (runHours, downHours) = (unit.CarriedRunHours(), unit.CarriedDownHours());
        bool[] mayBeOn = [.. Hours().Select(hour => !unit.IsForcedOff(hour) && hour >= downHours && !IsKeptOff(hour))];
        bool[] mayBeOff = [.. Hours().Select(hour => !unit.IsForcedOn(hour) && hour >= runHours && !IsKeptOn(hour))];
        var counted = KeepsMaxStarts && unit.MaxStarts < Day.HoursPerDay / 2;

        // By the hour of the last stop, then by the starts so far in that hour's block.
        var stopped = new Runs?[hourCount + 1, counted ? (Day.HoursPerDay / 2) + 2 : 1];
        if (!unit.WasOn || (unit.InitialMw ?? schedule.FloorMw(0)) <= schedule.StopReachMw(0) + StopAllowanceMw)
        {
            stopped[0, 0] = new Runs(0, 0, 0, null);
        }

        if (unit.WasOn && mayBeOn[0])
        {
            Extend(0, valuesFrom(0, false), new Runs(0, 0, 0, null), starts: 0, leastHours: 1);
        }

        foreach (var first in Hours().Where(hour => mayBeOn[hour]))
        {
            double[]? values = null;
            foreach (var (starts, before) in BeforeStart(first).Index().Where(each => each.Item is not null))
            {
                var leastHours = KeepsRunAndDownTimes
                    ? unit.MinRunHours + schedule.Relief(AdjustedLimit.MinRunHours, first)
                    : 1;
                Extend(first, values ??= valuesFrom(first, true), before!, starts, leastHours);
            }
        }

        return StopsBefore(hourCount).SelectMany(stop => Counts().Select(starts => stopped[stop, starts]))
            .MaxBy(runs => runs?.Value ?? double.NegativeInfinity);

        IEnumerable<int> Counts() => Enumerable.Range(0, stopped.GetLength(1));

        // Those from which it may stay off until an hour.
        IEnumerable<int> StopsBefore(int hour) =>
            Enumerable.Range(0, hour + 1).Reverse().TakeWhile(stop => stop == hour || mayBeOff[stop]);

        // By the count of starts with this one: the best past, less the cost of the start.
        Runs?[] BeforeStart(int first)
        {
            var best = new Runs?[stopped.GetLength(1)];
            var mostStarts = unit.MaxStarts + schedule.Relief(AdjustedLimit.MaxStarts, OwnLimits.FirstOfBlock(first));
            foreach (var stop in StopsBefore(first))
            {
                var wasOff = stop == 0 && !unit.WasOn;
                var downTime = KeepsRunAndDownTimes
                    ? unit.MinDownHours + schedule.Relief(AdjustedLimit.MinDownHours, stop)
                    : 1;
                if (!wasOff && first - stop < Math.Max(1, downTime))
                {
                    continue;
                }

                var cost =
                    StartCost(first, first - stop + (wasOff ? unit.InitialHoursOff ?? double.PositiveInfinity : 0));
                for (var before = 0; before < best.Length; before++)
                {
                    var starts = counted ? (IsSameBlock(stop, first) ? before : 0) + 1 : 0;
                    if (stopped[stop, before] is { } past && !(starts > mostStarts) &&
                        !(past.Value - cost <= best[starts]?.Value))
                    {
                        best[starts] = past with { Value = past.Value - cost };
                    }
                }
            }

            return best;
        }

        void Extend(int first, double[] values, Runs before, int starts, double leastHours)
        {
            for (var stop = first + 1; stop <= hourCount && mayBeOn[stop - 1]; stop++)
            {
                var (value, count) = (before.Value + values[stop], IsSameBlock(first, stop) ? starts : 0);
                if (double.IsFinite(value) && (stop == hourCount || stop - first >= leastHours) &&
                    !(value <= stopped[stop, count]?.Value))
                {
                    stopped[stop, count] = new Runs(value, first, stop, before);
                }
            }
        }
    }

    private static bool IsSameBlock(int hour, int other) =>
        OwnLimits.FirstOfBlock(hour) == OwnLimits.FirstOfBlock(other);

    private IEnumerable<int> Hours() => Enumerable.Range(0, hourCount);
}
