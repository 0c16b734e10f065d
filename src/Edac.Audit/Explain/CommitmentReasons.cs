using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>Why a unit is on in an hour that loses it money, or off in one that would not.</summary>
internal sealed class CommitmentReasons(Participant who, Generator unit)
{
    public List<Reason> WhyOn(int hour)
    {
        if (unit.Hours[hour].MustRun)
        {
            return [new(ReasonKind.MustRun, "must run")];
        }

        if (unit.Hours[hour].Regulating)
        {
            return [new(ReasonKind.Regulating, "on for regulation")];
        }

        if (unit.Hours[hour].MinMw > 0)
        {
            return [new(ReasonKind.MustRun, $"must run at {Mw(unit.Hours[hour].MinMw)} or more")];
        }

        List<Reason> reasons = who.Cleared.CommittedBy(who.Index, hour) == 2
            ? [new(ReasonKind.Peak, "Pass 2 committed it for the peak")]
            : [];

        // Above its minimum loading point it is wanted for its energy, whatever the hour's no-load cost.
        if (!Loses(hour) || who.Mw(hour) > who.FloorMw(hour) + Tolerance.Mw)
        {
            return reasons;
        }

        var (first, last) = Stretch(hour, who.IsOn);
        var (firstLoss, lastLoss) = Stretch(hour, at => who.IsOn(at) && Loses(at));
        var hoursBefore = first == 0 && unit.WasOn ? unit.InitialHoursOn : 0;
        var minRunHours = unit.MinRunHours + who.Plan.Relief(AdjustedLimit.MinRunHours, first);

        // A run of just its minimum length holds each of its hours; a longer one only those that come first.
        if (minRunHours > 1 && hoursBefore + hour - first < minRunHours
            && (hour > first || hoursBefore > 0 || last - first < minRunHours))
        {
            reasons.Add(new(ReasonKind.MinRunTime, $"kept on by its minimum run time of {Count(minRunHours, "hour")}"));
        }
        else if (who.IsOn(firstLoss - 1) && lastLoss < last)
        {
            if (lastLoss - firstLoss + 1 < unit.MinDownHours)
            {
                var hours = Count(unit.MinDownHours, "hour");
                reasons.Add(new(ReasonKind.MinDownTime, $"kept on, as a stop would have to last {hours}"));
            }
            else if (HasNoStartLeft(lastLoss + 1))
            {
                reasons.Add(new(ReasonKind.MaxStarts, "kept on, as it has no start left"));
            }
        }

        return reasons;
    }

    public List<Reason> WhyOff(int hour)
    {
        var reason = Unavailable(hour) ?? Barred(hour) ?? NotWorthIt(hour);
        return who.Schedule[hour].RampUpMw is > 0 and var mw
            ? [reason, new(ReasonKind.RampUpEnergy, $"{Mw(mw)} of ramp-up energy")]
            : [reason];
    }

    /// <summary>
    /// What the hour's energy would clear at the best output, after speed-no-load. Null if it cannot run.
    /// </summary>
    public double? BestMargin(int hour)
    {
        if (Unavailable(hour) is not null)
        {
            return null;
        }

        var margin = -unit.Hours[hour].SpeedNoLoadCost;
        foreach (var step in who.Curve(hour).Laminations)
        {
            var gain = (who.Price(hour, step.SteamShare) ?? 0) - step.Price;
            margin += gain * step.MwBetween(0, gain > 0 ? who.CapMw(hour) : who.FloorMw(hour));
        }

        return margin;
    }

    private Reason? Unavailable(int hour) =>
        who.Price(hour, steamShare: 1) is null ? new(ReasonKind.DeEnergised, "off: its bus is cut off from the grid")
        : who.Curve(hour).TopMw == 0 ? new(ReasonKind.NoOffer, "off: no offer")
        : unit.IsForcedOff(hour) ? new(ReasonKind.MaxMw, $"off: the operator's maximum is {Mw(who.CapMw(hour))}")
        : null;

    private Reason? Barred(int hour)
    {
        var (first, _) = Stretch(hour, at => !who.IsOn(at));
        var hoursOff = hour - first + (who.IsOn(first - 1) ? 0 : unit.InitialHoursOff ?? double.PositiveInfinity);
        var minDownHours = unit.MinDownHours + who.Plan.Relief(AdjustedLimit.MinDownHours, first);
        if (!who.IsOn(hour - 1) && hoursOff < minDownHours)
        {
            return new(ReasonKind.MinDownTime, $"off for its minimum down time of {Count(minDownHours, "hour")}");
        }

        var needsAStart = !who.IsOn(hour - 1) && (hour + 1 == who.HourCount || !who.IsOn(hour + 1));
        return BestMargin(hour) <= 0 ? null
            : needsAStart && HasNoStartLeft(hour) ? new(ReasonKind.MaxStarts, "off: it has no start left")
            : EnergyLimit.SpentFrom(who, hour, who.FloorMw(hour)) is { } spent
                ? spent with { Text = $"off: {spent.Text}" }
            : null;
    }

    private Reason NotWorthIt(int hour) => new(
        ReasonKind.NotCommitted,
        BestMargin(hour) is > 0.5 and var margin
            ? $"off, though at this price the hour alone would clear {Dollars(margin, 0)}"
            : "off: the price is below its costs");

    private bool HasNoStartLeft(int hour)
    {
        var first = hour - (hour % Day.HoursPerDay);
        return who.Schedule.Skip(first).Take(Day.HoursPerDay).Count(row => row.Start)
            >= unit.MaxStarts + who.Plan.Relief(AdjustedLimit.MaxStarts, first);
    }

    private bool Loses(int hour) => Account.OfHour(who, hour).Margin < -0.005;

    private (int First, int Last) Stretch(int hour, Func<int, bool> belongs)
    {
        var (first, last) = (hour, hour);
        while (first > 0 && belongs(first - 1))
        {
            first--;
        }

        while (last + 1 < who.HourCount && belongs(last + 1))
        {
            last++;
        }

        return (first, last);
    }
}
