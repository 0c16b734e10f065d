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
            widening._on = widening.Stay(hour) is { Count: > 0 } spans ? spans : widening.WidenStay(hour);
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
                on = _on.Count == 0 ? WidenStart(limits, hour) : WidenStay(hour);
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

    private List<(double LowMw, double HighMw)> WidenStay(int hour)
    {
        var (targetMw, travels) = _on.Select(span => ShortestTravel(hour, span.LowMw, span.HighMw)).MinBy(way =>
            (Most(way.Travels, inMinutes: false), Most(way.Travels, inMinutes: true)));
        foreach (var (gauge, travel) in travels)
        {
            Grow(hour, gauge, RampLimits.HourMinutes, travel);
        }

        return Stay(hour) is { Count: > 0 } spans ? spans : [(targetMw, targetMw)];

        static double Most((RampGauge Gauge, double Travel)[] travels, bool inMinutes) =>
            travels.Max(own => own.Gauge.CountsMinutes == inMinutes ? Math.Max(0, own.Travel) : 0);
    }

    private (double TargetMw, (RampGauge Gauge, double Travel)[] Travels) ShortestTravel(
        int hour,
        double lowMw,
        double highMw)
    {
        // The lowest level that needs no more widening on the way down than the hour's highest does.
        var targetMw = _ramp.Down.Max(gauge =>
        {
            var descent = Math.Max(gauge.Allowance(hour), -_ramp.Climb(gauge, hour, lowMw, _ramp.HighMw[hour]));
            return gauge.Into(hour).LowestMw(_ramp.FloorMw[hour], -_ramp.Climb(gauge, hour, lowMw, 0) - descent);
        });
        targetMw = Math.Max(_ramp.LowMw[hour], Math.Min(_ramp.HighMw[hour], targetMw));
        return (
            targetMw,
            [
                .. _ramp.Up.Select(gauge => (gauge, _ramp.Climb(gauge, hour, highMw, targetMw))),
                .. _ramp.Down.Select(gauge => (gauge, -_ramp.Climb(gauge, hour, lowMw, targetMw))),
            ]);
    }

    private List<(double LowMw, double HighMw)> WidenStart(UnitLimits limits, int hour)
    {
        var (floorMw, targetMw) = (_ramp.FloorMw[hour], _ramp.LowMw[hour]);
        Array.ForEach(_ramp.Up, gauge => Grow(hour, gauge, limits.StartMinutes, _ramp.Climb(gauge, hour, 0, targetMw)));
        limits.StartupLimitMw[hour] +=
            Grow(hour, AdjustedLimit.StartupLimitMw, limits.StartupLimitMw[hour], floorMw + targetMw);
        return [(targetMw, Math.Max(targetMw, limits.StartReachMw(hour)))];
    }

    private void WidenStop(UnitLimits limits, int hour)
    {
        var (floorMw, levelMw) = (limits.FloorAtStopMw(hour), LowestMw);
        Array.ForEach(
            _ramp.Down, gauge => Grow(hour, gauge, limits.StopMinutes, -_ramp.Climb(gauge, hour, levelMw, 0)));
        limits.ShutdownLimitMw[hour] +=
            Grow(hour, AdjustedLimit.ShutdownLimitMw, limits.ShutdownLimitMw[hour], floorMw + levelMw);
    }

    private void Grow(int hour, RampGauge gauge, double minutes, double travel) =>
        gauge.Extra[hour] = Grow(hour, gauge.Limit, gauge.Given(minutes), travel);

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
