using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The lowest levels at which a generator or load can get through a run of hours. Every ramp rule only ever pushes a
/// level up, so pushing until none does finds them, ramp ranges and all, if there are any.
/// </summary>
internal sealed class LowestRuns(ResourceSchedule schedule)
{
    private const double Noise = 1e-9;

    private readonly int _hourCount = schedule.Hours.Count;

    /// <summary>By the hour of its stop: minus a run's least energy, or minus infinity where it cannot be.</summary>
    public double[] From(int first, bool isStart)
    {
        var values = new double[_hourCount + 1];
        Array.Fill(values, double.NegativeInfinity);
        foreach (var levelsMw in Grow(first, isStart))
        {
            var stop = first + levelsMw.Count;
            if (stop == _hourCount || levelsMw[^1] <= schedule.StopReachMw(stop) + Noise)
            {
                values[stop] = -levelsMw.Sum();
            }
        }

        return values;
    }

    /// <summary>By hour, for the whole day.</summary>
    public double[] LevelsMw(Runs last)
    {
        var dayMw = new double[_hourCount];
        for (var run = last; run is not null && run.Stop > run.First; run = run.Before)
        {
            var isStart = run.First > 0 || !schedule.WasOnBefore(0);
            Grow(run.First, isStart).ElementAt(run.Stop - run.First - 1).CopyTo(dayMw, run.First);
        }

        return dayMw;
    }

    /// <summary>One list, an hour longer each time, for as long as the run can last.</summary>
    private IEnumerable<List<double>> Grow(int first, bool isStart)
    {
        var levelsMw = new List<double>();
        var initialMw = isStart ? null : Ramping.MwBefore(schedule, 0);
        var firstTopMw = isStart ? schedule.StartReachMw(first)
            : initialMw is { } mw ? HighestAfter(0, mw)
            : double.PositiveInfinity;
        for (var hour = first; hour < _hourCount; hour++)
        {
            var beforeMw = hour > first ? levelsMw[^1] : initialMw;
            levelsMw.Add(Math.Max(schedule.LeastMw(hour), beforeMw is { } level ? LowestAfter(hour, level) : 0));
            if (!Settle(levelsMw, first) || levelsMw[0] > firstTopMw + Noise)
            {
                yield break;
            }

            yield return levelsMw;
        }
    }

    /// <returns>False where a level is pushed above its top, or the pushing does not end.</returns>
    private bool Settle(List<double> levelsMw, int first)
    {
        for (var sweep = 0; sweep < Day.HoursPerDay; sweep++)
        {
            var hasMoved = false;
            for (var index = levelsMw.Count - 1; index > 0; index--)
            {
                hasMoved |= Raise(index - 1, LowestBefore(first + index, levelsMw[index]));
            }

            for (var index = 1; index < levelsMw.Count && hasMoved; index++)
            {
                Raise(index, LowestAfter(first + index, levelsMw[index - 1]));
            }

            if (!hasMoved)
            {
                return levelsMw.Index().All(level => level.Item <= schedule.MostMw(first + level.Index) + Noise);
            }
        }

        return false;

        bool Raise(int index, double mw)
        {
            var isHigher = mw > levelsMw[index] + Noise;
            levelsMw[index] = isHigher ? mw : levelsMw[index];
            return isHigher;
        }
    }

    private double FloorBeforeMw(int hour) => schedule.FloorMw(Math.Max(0, hour - 1));

    private double HighestAfter(int hour, double beforeMw)
    {
        var up = schedule.TravelInto(hour, isUp: true);
        var minutes = up.Minutes(FloorBeforeMw(hour), beforeMw) + schedule.AllowedMinutes(hour, isUp: true);
        return up.HighestMw(schedule.FloorMw(hour), minutes);
    }

    private double LowestAfter(int hour, double beforeMw)
    {
        var down = schedule.TravelInto(hour, isUp: false);
        var minutes = down.Minutes(FloorBeforeMw(hour), beforeMw) - schedule.AllowedMinutes(hour, isUp: false);
        return down.LowestMw(schedule.FloorMw(hour), minutes);
    }

    private double LowestBefore(int hour, double levelMw)
    {
        var up = schedule.TravelInto(hour, isUp: true);
        var minutes = up.Minutes(schedule.FloorMw(hour), levelMw) - schedule.AllowedMinutes(hour, isUp: true);
        return up.LowestMw(FloorBeforeMw(hour), minutes);
    }
}
