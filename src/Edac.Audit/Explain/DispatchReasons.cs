using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>
/// Why a committed resource stands at its megawatts: its offer against its price, and where the price would move it,
/// each limit of its own that is used up in that direction.
/// </summary>
internal sealed class DispatchReasons(Participant who)
{
    private string Offer => who.Buys ? "bid" : "offer";

    public List<Reason> In(int hour)
    {
        if (who.Price(hour) is null)
        {
            return [new(ReasonKind.DeEnergised, "its bus is cut off from the grid")];
        }

        if (who.Store is { } store && new StorageReasons(who, store).In(hour) is [_, ..] ofStore)
        {
            return ofStore;
        }

        var steps = who.Steps(hour);
        var wantsMore = steps.Exists(step => step.HasRoom && step.Gain > Participant.TolerancePrice);
        var wantsLess = steps.Exists(step => step.IsUsed && step.Gain < -Participant.TolerancePrice);
        if (!wantsMore && !wantsLess)
        {
            return [InMerit(hour, steps)];
        }

        var reasons = wantsMore ? Ceilings(hour) : Floors(hour);
        if (Partner() is { } partner)
        {
            reasons.Add(new(ReasonKind.LinkedWheel, $"it moves only with {partner}, the other half of its wheel"));
        }

        return reasons.Count > 0 ? reasons
            : IsAtRangeEdge(hour) ? [new(ReasonKind.RampRange, "at the edge of a ramp range")]
            : [new(ReasonKind.Unexplained, $"nothing explains why it is not {(wantsMore ? "higher" : "lower")}")];
    }

    private Reason InMerit(int hour, List<Step> steps)
    {
        var (capMw, side) = (who.CapMw(hour), who.Buys ? "below" : "above");
        if (steps.Exists(step => step.IsAtThePrice))
        {
            return new(ReasonKind.Marginal, $"marginal: its {Offer} equals the price");
        }

        if (who.Curve(hour).TopMw == 0)
        {
            return new(ReasonKind.NoOffer, $"no {Offer}");
        }

        if (!steps.Exists(step => step.HasRoom))
        {
            return capMw < who.Curve(hour).TopMw
                ? new(ReasonKind.MaxMw, $"at the operator's maximum of {Mw(capMw)}")
                : new(ReasonKind.FullOffer, $"all of its {Offer} is scheduled");
        }

        return steps.Exists(step => step.IsUsed) ? new(ReasonKind.BetweenSteps, $"its next step is {side} the price")
            : who.FloorMw(hour) > 0 ? new(ReasonKind.MinLoading, "at its minimum loading point")
            : new(ReasonKind.OutOfMerit, $"its {Offer} is {side} the price");
    }

    private List<Reason> Ceilings(int hour)
    {
        List<Reason> reasons = [];
        var (mw, reserveMw, capMw) = (who.Mw(hour), who.ReserveMw(hour), who.CapMw(hour));
        if (mw >= capMw - Tolerance.Mw)
        {
            reasons.Add(new(ReasonKind.MaxMw, $"at the operator's maximum of {Mw(capMw)}"));
        }
        else if (!who.Buys && mw + reserveMw >= capMw - Tolerance.Mw)
        {
            reasons.Add(new(ReasonKind.Reserve, $"its last {Mw(reserveMw)} are held as reserve"));
        }

        if (IsSpent(Ramping.Up, hour))
        {
            var from = who.IsOn(hour - 1) ? "from the hour before" : "in the hour it starts";
            var shared = !who.Buys && reserveMw > Tolerance.Mw ? ", with its reserve" : "";
            reasons.Add(Ramp(ResourceRule.RampUp, hour, $"it can ramp no higher {from}{shared}"));
        }

        if (IsSpent(Ramping.Down, hour + 1))
        {
            var target = who.IsOn(hour + 1) ? Target(hour + 1, countsReserve: who.Buys) : $"a stop in hour {hour + 2}";
            reasons.Add(Ramp(ResourceRule.RampDown, hour + 1, $"it must ramp down to {target}"));
        }

        if (who.Unit is { } unit)
        {
            AddUnitCeilings(unit, hour, reasons);
        }

        if (who.Buys && InheritedMw(hour) <= mw + Tolerance.Mw)
        {
            var pass = who.Cleared.Pass.Pass - 1;
            reasons.Add(new(ReasonKind.EarlierPass, $"it may not exceed what Pass {pass} scheduled"));
        }

        return reasons;
    }

    private void AddUnitCeilings(Generator unit, int hour, List<Reason> reasons)
    {
        var reachedMw = who.Mw(hour) + who.ReserveMw(hour) + Tolerance.Mw;
        if (!who.IsOn(hour - 1)
            && unit.StartupLimitMw + who.Plan.Relief(AdjustedLimit.StartupLimitMw, hour) is { } startMw
            && reachedMw >= startMw)
        {
            reasons.Add(new(ReasonKind.StartupLimit, $"at its start-up limit of {Mw(startMw)}"));
        }

        if (hour + 1 < who.HourCount && !who.IsOn(hour + 1)
            && unit.ShutdownLimitMw + who.Plan.Relief(AdjustedLimit.ShutdownLimitMw, hour + 1) is { } stopMw
            && reachedMw >= stopMw)
        {
            reasons.Add(new(ReasonKind.ShutdownLimit, $"at its shut-down limit of {Mw(stopMw)}"));
        }

        if (EnergyLimit.SpentFrom(who, hour) is { } spent)
        {
            reasons.Add(spent);
        }
    }

    private List<Reason> Floors(int hour)
    {
        List<Reason> reasons = [];
        var (mw, reserveMw) = (who.Mw(hour), who.ReserveMw(hour));
        if (who.Unit?.Hours[hour].MinMw is > 0 and var minMw && mw <= minMw + Tolerance.Mw)
        {
            reasons.Add(new(ReasonKind.MinMw, $"at the operator's minimum of {Mw(minMw)}"));
        }

        var mostReductionMw = (who.Resource as DispatchableLoad)?.MaxReductionMw[hour] ?? double.PositiveInfinity;
        if (who.Buys && mw - reserveMw <= Math.Max(0, who.CapMw(hour) - mostReductionMw) + Tolerance.Mw)
        {
            reasons.Add(reserveMw > Tolerance.Mw
                ? new(ReasonKind.Reserve, $"it keeps {Mw(reserveMw)} to give up as reserve")
                : new(ReasonKind.MaxReduction, $"at its maximum reduction of {Mw(mostReductionMw)}"));
        }

        if (IsSpent(Ramping.Down, hour))
        {
            reasons.Add(Ramp(ResourceRule.RampDown, hour, "it can ramp no lower from the hour before"));
        }

        if (IsSpent(Ramping.Up, hour + 1))
        {
            var target = Target(hour + 1, countsReserve: !who.Buys);
            reasons.Add(Ramp(ResourceRule.RampUp, hour + 1, $"it must ramp up to {target}"));
        }

        if (!who.Buys && InheritedMw(hour) >= mw - Tolerance.Mw)
        {
            var pass = who.Cleared.Pass.Pass - 1;
            reasons.Add(new(ReasonKind.EarlierPass, $"it may not fall below what Pass {pass} scheduled"));
        }

        return reasons;
    }

    private Reason Ramp(ResourceRule direction, int intoHour, string text) =>
        new Reason(direction == ResourceRule.RampUp ? ReasonKind.RampUp : ReasonKind.RampDown, text)
            .WithWorth(OwnMultipliers.Ramp(who, direction, intoHour), "MW of ramp");

    private bool IsSpent(Func<ResourceSchedule, int, Bound?> ramp, int hour) =>
        hour < who.HourCount && ramp(who.Plan, hour) is { } bound && bound.Excess > -bound.Allowance;

    // Prices are found with each level kept in its range, so the edge of one can hold a resource.
    private bool IsAtRangeEdge(int hour) => Ramping.RangesOf(who.Resource, hour).SkipLast(1).Any(range =>
        Math.Min(Math.Abs(range.UpToMw - who.Mw(hour)), Math.Abs(range.UpToMw - IfCalledMw(hour))) <= Tolerance.Mw);

    private double IfCalledMw(int hour) => who.Mw(hour) + (who.Buys ? -who.ReserveMw(hour) : who.ReserveMw(hour));

    private string Target(int hour, bool countsReserve) => countsReserve && who.ReserveMw(hour) > Tolerance.Mw
        ? $"{Mw(IfCalledMw(hour))} if its reserve is called in hour {hour + 1}"
        : $"{Mw(who.Mw(hour))} by hour {hour + 1}";

    // 5.12.5, 6.11.4: only transactions outside a wheel are bound by the pass before.
    private double? InheritedMw(int hour) =>
        who.Resource is Transaction && Partner() is null ? who.Cleared.InPassBefore(who.Index, hour)?.EnergyMw : null;

    private string? Partner()
    {
        var transactions = who.Cleared.Day.Transactions;
        foreach (var wheel in who.Resource is Transaction ? who.Cleared.Day.Wheels : [])
        {
            var (import, export) = (transactions[wheel.Import].Id, transactions[wheel.Export].Id);
            if (who.Resource.Id == import || who.Resource.Id == export)
            {
                return who.Resource.Id == import ? export : import;
            }
        }

        return null;
    }
}
