using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// 4.10.2.6: carries forward what a resource can have reached, and widens an hour's allowance by just enough where the
/// hour's limits lie beyond it.
/// </summary>
internal sealed class RampWidening
{
    private const double ToleranceMw = 1e-9;

    private readonly string _id;
    private readonly RampLimits _ramp;
    private readonly List<AdjustmentRow> _adjustments = [];

    // What is possible in the hour before: the levels if the resource is on, and whether it is off. A unit that may
    // have restarted has separate spans, with levels between them that it cannot have reached.
    private List<(double LowMw, double HighMw)> _on;
    private bool _canBeOff;

    private RampWidening(string id, RampLimits ramp, bool wasOn)
    {
        (_id, _ramp, _canBeOff) = (id, ramp, !wasOn);
        _on = wasOn ? [(ramp.InitialMw ?? 0, ramp.InitialMw ?? 0)] : [];
    }

    private double LowestMw => _on.Min(span => span.LowMw);

    public static List<AdjustmentRow> Widen(string loadId, RampLimits ramp)
    {
        var widening = new RampWidening(loadId, ramp, wasOn: true);
        for (var hour = 0; hour < ramp.HourCount; hour++)
        {
            widening._on = widening.Stay(hour) is { Count: > 0 } spans ? spans : [widening.WidenStay(hour)];
        }

        return widening._adjustments;
    }

    /// <param name="fromOneLevel">
    /// Where the loading point moves under a unit with ramp ranges, the limit upward from a level can lie below the
    /// limit downward, and a span then overstates what can be reached. This goes on from its lowest level alone.
    /// </param>
    public static List<AdjustmentRow> Widen(UnitLimits limits, bool fromOneLevel)
    {
        var widening = new RampWidening(limits.Unit.Id, limits.Ramp, limits.Unit.WasOn);
        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            if (fromOneLevel && widening._on.Count > 0 && limits.Ramp.FloorMw[hour] != limits.Ramp.FloorBeforeMw(hour))
            {
                widening._on = [(widening.LowestMw, widening.LowestMw)];
            }

            widening.Advance(limits, hour);
        }

        return widening._adjustments;
    }

    private void Advance(UnitLimits limits, int hour)
    {
        var status = limits.Status[hour];
        var on = status == false ? [] : Stay(hour);
        if (status != false && _canBeOff)
        {
            Include(on, hour, 0, limits.StartReachMw(hour));
        }

        var canBeOff = status != true && (_canBeOff || LowestMw <= limits.StopReachMw(hour) + ToleranceMw);
        if (on.Count == 0 && !canBeOff)
        {
            if (status == false)
            {
                WidenStop(limits, hour);
                canBeOff = true;
            }
            else
            {
                on.Add(_on.Count == 0 ? WidenStart(limits, hour) : WidenStay(hour));
            }
        }

        (_on, _canBeOff) = (on, canBeOff);
    }

    private List<(double LowMw, double HighMw)> Stay(int hour)
    {
        var spans = new List<(double, double)>(1);
        var isFree = hour == 0 && _ramp.InitialMw is null;
        foreach (var (lowMw, highMw) in _on)
        {
            var topMw = isFree ? double.PositiveInfinity : _ramp.HighestAfter(hour, highMw);
            Include(spans, hour, _ramp.LowestAfter(hour, lowMw), topMw);
        }

        return spans;
    }

    private (double LowMw, double HighMw) WidenStay(int hour)
    {
        var (targetMw, upMinutes, downMinutes) = _on
            .Select(span => ShortestTravel(hour, span.LowMw, span.HighMw))
            .MinBy(travel => Math.Max(travel.UpMinutes, travel.DownMinutes));
        _ramp.ExtraUpMinutes[hour] = Grow(hour, AdjustedLimit.RampUpMinutes, RampLimits.HourMinutes, upMinutes);
        _ramp.ExtraDownMinutes[hour] = Grow(hour, AdjustedLimit.RampDownMinutes, RampLimits.HourMinutes, downMinutes);
        return (targetMw, targetMw);
    }

    private (double TargetMw, double UpMinutes, double DownMinutes) ShortestTravel(
        int hour,
        double lowMw,
        double highMw)
    {
        var (floorMw, floorBeforeMw) = (_ramp.FloorMw[hour], _ramp.FloorBeforeMw(hour));
        var targetMw = Math.Max(_ramp.LowMw[hour], Math.Min(_ramp.HighMw[hour], _ramp.LowestAfter(hour, lowMw)));
        return (
            targetMw,
            _ramp.Up.Minutes(floorMw, targetMw) - _ramp.Up.Minutes(floorBeforeMw, highMw),
            _ramp.Down.Minutes(floorBeforeMw, lowMw) - _ramp.Down.Minutes(floorMw, targetMw));
    }

    private (double LowMw, double HighMw) WidenStart(UnitLimits limits, int hour)
    {
        var (floorMw, targetMw) = (_ramp.FloorMw[hour], _ramp.LowMw[hour]);
        _ramp.ExtraUpMinutes[hour] =
            Grow(hour, AdjustedLimit.RampUpMinutes, limits.StartMinutes, _ramp.Up.Minutes(floorMw, targetMw));
        limits.StartupLimitMw[hour] +=
            Grow(hour, AdjustedLimit.StartupLimitMw, limits.StartupLimitMw[hour], floorMw + targetMw);
        return (targetMw, targetMw);
    }

    private void WidenStop(UnitLimits limits, int hour)
    {
        var (floorMw, levelMw) = (_ramp.FloorBeforeMw(hour), LowestMw);
        _ramp.ExtraDownMinutes[hour] =
            Grow(hour, AdjustedLimit.RampDownMinutes, limits.StopMinutes, _ramp.Down.Minutes(floorMw, levelMw));
        limits.ShutdownLimitMw[hour] +=
            Grow(hour, AdjustedLimit.ShutdownLimitMw, limits.ShutdownLimitMw[hour], floorMw + levelMw);
    }

    /// <returns>By how much the limit grows.</returns>
    private double Grow(int hour, AdjustedLimit limit, double given, double needed)
    {
        if (needed <= given + ToleranceMw)
        {
            return 0;
        }

        _adjustments.Add(new AdjustmentRow(_id, hour + 1, limit, given, needed));
        return needed - given;
    }

    /// <summary>Adds the part of a span that lies within the hour's limits, joined with those that it meets.</summary>
    private void Include(List<(double LowMw, double HighMw)> spans, int hour, double lowMw, double highMw)
    {
        (lowMw, highMw) = (Math.Max(lowMw, _ramp.LowMw[hour]), Math.Min(highMw, _ramp.HighMw[hour]));
        if (lowMw > highMw + ToleranceMw)
        {
            return;
        }

        for (var other = spans.Count - 1; other >= 0; other--)
        {
            if (spans[other].LowMw <= highMw && spans[other].HighMw >= lowMw)
            {
                (lowMw, highMw) = (Math.Min(lowMw, spans[other].LowMw), Math.Max(highMw, spans[other].HighMw));
                spans.RemoveAt(other);
            }
        }

        spans.Add((lowMw, Math.Max(lowMw, highMw)));
    }
}
