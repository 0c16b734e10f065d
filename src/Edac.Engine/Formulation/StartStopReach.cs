using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// Upper limits on a unit's output that fall in the hours after a start and before a stop (4.10.2.2). Each has the form
/// <c>quantity ≤ top·on − Σ cut·event</c>, which is valid while no two of its events can happen to one run: a start
/// <c>i</c> hours back and a stop <c>j</c> hours ahead exclude each other when <c>i + j</c> is under the run time.
/// </summary>
internal sealed class StartStopReach(UnitLimits limits, StatusTerms status)
{
    private const double ToleranceMw = 1e-9;

    private readonly int _shortestRunHours = limits.MinRunHours.Min();
    private readonly RampLimits _ramp = limits.Ramp;

    public void LimitStep(LinearModel program, Label label, Term mw, OfferStep step)
    {
        var hour = label.Hour;
        var stopMw = StopAfter(hour).IsZero ? step.WidthMw : step.MwAt(limits.StopReachMw(hour + 1));
        var startMw = status.Start[hour].IsZero ? step.WidthMw : step.MwAt(limits.StartReachMw(hour));
        if (!status.On[hour].IsConstant || Math.Min(startMw, stopMw) < step.WidthMw)
        {
            Limit(program, label, new LinearSum().Add(mw), step.WidthMw, startMw, stopMw);
        }
    }

    /// <param name="stepsSuffice">The limits on the steps already say all but what earlier starts add.</param>
    public void LimitHeadroom(LinearModel program, Label label, LinearSum outputAndReserve, bool stepsSuffice)
    {
        var (hour, topMw) = (label.Hour, _ramp.HighMw[label.Hour]);
        var stopMw = StopAfter(hour).IsZero ? topMw : Math.Min(topMw, limits.StopReachWithReserveMw(hour + 1));
        var hasEarlierStarts = false;
        for (var back = 1; back < _shortestRunHours - (stopMw < topMw ? 1 : 0) && back <= hour; back++)
        {
            var start = status.Start[hour - back];
            if (!start.IsConstant && topMw - ReachAfterStartMw(hour - back, hour) is > ToleranceMw and var cutMw)
            {
                outputAndReserve.Add(start, cutMw);
                hasEarlierStarts = true;
            }
        }

        if (hasEarlierStarts || !stepsSuffice)
        {
            Limit(program, label, outputAndReserve, topMw, limits.StartReachMw(hour), stopMw);
        }
    }

    /// <param name="stepsSuffice">The limits on the steps already say all but what later stops add.</param>
    public void LimitDescent(LinearModel program, Label label, LinearSum level, bool stepsSuffice)
    {
        var (hour, topMw) = (label.Hour, _ramp.HighMw[label.Hour]);
        var stopMw = StopAfter(hour).IsZero ? topMw : Math.Min(topMw, limits.StopReachMw(hour + 1));
        var sum = new LinearSum();
        for (var ahead = 2; ahead < _shortestRunHours && hour + ahead < limits.HourCount; ahead++)
        {
            var stop = status.Stop[hour + ahead];
            if (!stop.IsConstant && topMw - ReachBeforeStopMw(hour + ahead, hour) is > ToleranceMw and var cutMw)
            {
                sum.Add(stop, cutMw);
            }
        }

        if (!sum.IsConstant || (!stepsSuffice && stopMw < topMw))
        {
            Limit(program, label, sum.Add(level), topMw, limits.StartReachMw(hour), stopMw);
        }
    }

    private Term StopAfter(int hour) => hour + 1 < limits.HourCount ? status.Stop[hour + 1] : 0;

    private void Limit(
        LinearModel program,
        Label label,
        LinearSum quantity,
        double topMw,
        double startMw,
        double stopMw)
    {
        var (start, stop) = (status.Start[label.Hour], StopAfter(label.Hour));
        quantity.Add(status.On[label.Hour], -topMw);
        if (_shortestRunHours > 1 || start.IsZero || stop.IsZero || Math.Max(startMw, stopMw) >= topMw)
        {
            program.RequireAtMost(label, quantity.Add(start, topMw - startMw).Add(stop, topMw - stopMw), 0);
            return;
        }

        // A run of one hour has both events, and must be left the lesser of the two reaches.
        var afterStart =
            new LinearSum().Add(quantity).Add(start, topMw - startMw).Add(stop, Math.Max(0, startMw - stopMw));
        var beforeStop = quantity.Add(stop, topMw - stopMw).Add(start, Math.Max(0, stopMw - startMw));
        program.RequireAtMost(label, afterStart, 0);
        program.RequireAtMost(
            label with { Family = Family.OneHourRun, Index = (label.Index * 2) + Twin(label) }, beforeStop, 0);
    }

    // Steps have indices from 1, so the two rows with index 0 are the only ones that need telling apart.
    private static int Twin(Label label) => label.Family == Family.Descent ? 1 : 0;

    private double ReachAfterStartMw(int startHour, int hour)
    {
        var reachMw = limits.StartReachMw(startHour);
        for (var next = startHour + 1; next <= hour; next++)
        {
            reachMw = Math.Min(_ramp.HighMw[next], _ramp.HighestAfter(next, reachMw));
        }

        return reachMw;
    }

    private double ReachBeforeStopMw(int stopHour, int hour)
    {
        var reachMw = Math.Min(_ramp.HighMw[stopHour - 1], limits.StopReachMw(stopHour));
        for (var later = stopHour - 1; later > hour; later--)
        {
            reachMw = Math.Min(_ramp.HighMw[later - 1], _ramp.HighestBefore(later, reachMw));
        }

        return reachMw;
    }
}
