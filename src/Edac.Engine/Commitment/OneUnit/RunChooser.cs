using Edac.Engine.Limits;

namespace Edac.Engine.Commitment.OneUnit;

/// <summary>
/// A unit's cheapest sequence of runs, as a shortest path through its starts and stops. A node is an hour and the
/// number of starts so far in that hour's block.
/// </summary>
internal sealed class RunChooser
{
    private const int DayBegins = -1;

    private readonly UnitLimits _limits;
    private readonly OpenRuns _runs;
    private readonly int _counts;
    private readonly double[] _extraCostByHoursOff;
    private readonly Node[] _starts;
    private readonly Node[] _stops;

    public RunChooser(UnitLimits limits, OpenRuns runs)
    {
        (_limits, _runs) = (limits, runs);
        var mostStarts = (Math.Min(limits.HourCount, Market.Day.HoursPerDay) + 1) / 2;
        _counts = limits.MaxStarts.Min() < mostStarts ? Math.Min(limits.MaxStarts.Max(), mostStarts) + 1 : 1;
        _starts = new Node[limits.HourCount * _counts];
        _stops = new Node[(limits.HourCount + 1) * _counts];
        var coldCost = limits.StartCost(0, int.MaxValue);
        _extraCostByHoursOff = [.. limits.Status.Select((_, hoursOff) => limits.StartCost(0, hoursOff) - coldCost)];
    }

    /// <summary>With the hours priced already. Infinite where the unit has no schedule.</summary>
    /// <param name="chosen">Receives each run's first hour and the hour after its last, from the latest run.</param>
    public double Choose(bool?[] status, List<(int FirstHour, int EndHour)> chosen)
    {
        var hours = status.Length;
        Array.Fill(_starts, Node.Unreached);
        Array.Fill(_stops, Node.Unreached);
        _runs.Clear();
        if (_limits.Unit.WasOn)
        {
            _runs.Begin(OpenRuns.BeforeTheDay, _limits.Ramp.InitialMw ?? 0);
            _stops[0] = _limits.CanStop(0) ? new Node(0, DayBegins) : Node.Unreached;
        }

        // The unit can have been off since this hour, and no earlier.
        var offSince = 0;
        for (var hour = 0; hour < hours; hour++)
        {
            if (status[hour] == false)
            {
                _runs.Clear();
                continue;
            }

            ReachStart(hour, offSince);
            _runs.Advance(hour);
            offSince = status[hour] == true ? hour + 1 : offSince;
            if (hour + 1 == hours || status[hour + 1] != true)
            {
                ReachStop(hour + 1);
            }
        }

        var end = !_limits.Unit.WasOn && offSince == 0 ? new Node(0, DayBegins) : Node.Unreached;
        for (var stop = offSince * _counts; stop < _stops.Length; stop++)
        {
            end.Offer(_stops[stop].Cost, stop);
        }

        Trace(end.From, chosen);
        return end.Cost;
    }

    private void ReachStart(int hour, int offSince)
    {
        var coldCost = _limits.StartCost(hour, int.MaxValue);
        var isReached = !_limits.Unit.WasOn && offSince == 0
            && OfferStart(hour, 0, _limits.StartCost(hour, _limits.HoursOffAtFirstStart(hour)), DayBegins);
        for (var stop = offSince; stop < hour; stop++)
        {
            for (var count = 0; count < _counts && hour - stop >= _limits.MinDownHours[stop]; count++)
            {
                var node = (stop * _counts) + count;
                var cost = _stops[node].Cost + coldCost + _extraCostByHoursOff[hour - stop];
                isReached |= OfferStart(hour, Carried(count, stop, hour), cost, node);
            }
        }

        if (isReached)
        {
            _runs.Begin(hour, 0);
        }
    }

    private bool OfferStart(int hour, int startsBefore, double cost, int from)
    {
        var count = _counts == 1 ? 0 : startsBefore + 1;
        return startsBefore < _limits.MaxStarts[UnitLimits.BlockOf(hour)] && count < _counts
            && _starts[(hour * _counts) + count].Offer(cost, from);
    }

    private void ReachStop(int stop)
    {
        for (var run = 0; run < _runs.Count; run++)
        {
            var (first, cost) = (_runs.FirstHour(run), _runs.CostIfEnded(run));
            if (first == OpenRuns.BeforeTheDay)
            {
                _stops[stop * _counts].Offer(cost, DayBegins);
                continue;
            }

            var isLongEnough = stop - first >= _limits.MinRunHours[first] || stop == _limits.HourCount;
            for (var count = 0; isLongEnough && count < _counts; count++)
            {
                var node = (first * _counts) + count;
                _stops[(stop * _counts) + Carried(count, first, stop)].Offer(_starts[node].Cost + cost, node);
            }
        }
    }

    private static int Carried(int starts, int fromHour, int toHour) =>
        starts > 0 && UnitLimits.BlockOf(fromHour) == UnitLimits.BlockOf(toHour) ? starts : 0;

    private void Trace(int stop, List<(int FirstHour, int EndHour)> chosen)
    {
        chosen.Clear();
        while (stop != DayBegins)
        {
            var start = _stops[stop].From;
            chosen.Add((start == DayBegins ? OpenRuns.BeforeTheDay : start / _counts, stop / _counts));
            stop = start == DayBegins ? DayBegins : _starts[start].From;
        }
    }

    private record struct Node(double Cost, int From)
    {
        public static Node Unreached => new(double.PositiveInfinity, DayBegins);

        public bool Offer(double cost, int from)
        {
            var isBetter = cost < Cost;
            this = isBetter ? new Node(cost, from) : this;
            return isBetter;
        }
    }
}
