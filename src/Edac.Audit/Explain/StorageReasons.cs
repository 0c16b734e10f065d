using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>
/// Why storage stands where it does. Its offer and bid alone would move it; what holds it is the next hour in which it
/// runs empty or full.
/// </summary>
internal sealed class StorageReasons(Participant who, Storage store)
{
    private const double ToleranceMwh = 0.01;
    private const double TolerancePrice = 0.005;

    /// <summary>Empty where it does not charge, and its offer explains it as it would any seller.</summary>
    public List<Reason> In(int hour)
    {
        var (offers, bids) = (who.EnergySteps(hour), who.ChargeSteps(hour));
        var charges = who.ChargeMw(hour) > Tolerance.Mw;
        List<Reason> reasons = [];
        if (offers.Exists(WantsMore) || bids.Exists(WantsLess))
        {
            reasons.AddRange(new[] { HeldAsReserve(hour), Valued(Scarce(hour), hour) }.OfType<Reason>());
        }

        if ((bids.Exists(WantsMore) || offers.Exists(WantsLess)) && Valued(Plentiful(hour), hour) is { } full)
        {
            reasons.Add(full);
        }

        // The other way must also pay for the energy that it would use, or leave, in store.
        var value = OwnMultipliers.StoredEnergy(who, hour) ?? 0;
        var otherWay = charges ? offers.Select(step => step.Gain - (value / store.DischargeEfficiency))
            : who.Mw(hour) > Tolerance.Mw ? bids.Select(step => step.Gain + (value * store.ChargeEfficiency))
            : [];
        if (otherWay.Any(gain => gain > Participant.TolerancePrice))
        {
            reasons.Add(new(ReasonKind.Direction, "it cannot charge and discharge at once"));
        }

        return reasons.Count > 0 ? reasons
            : bids.Exists(WantsMore) || bids.Exists(WantsLess) ? [Unexplained(hour, offers)]
            : charges ? [InMerit(bids)]
            : [];
    }

    private static bool WantsMore(Step step) => step.HasRoom && step.Gain > Participant.TolerancePrice;

    private static bool WantsLess(Step step) => step.IsUsed && step.Gain < -Participant.TolerancePrice;

    private static Reason InMerit(List<Step> bids) =>
        bids.Exists(step => step.IsAtThePrice) ? new(ReasonKind.Marginal, "marginal: its bid equals the price")
        : bids.Exists(step => step.HasRoom) ? new(ReasonKind.BetweenSteps, "its bid's next step is below the price")
        : new(ReasonKind.FullOffer, "all of its bid is scheduled");

    // An idle store may be held to the discharging side of an hour in which it would do both.
    private Reason Unexplained(int hour, List<Step> offers) => offers.Exists(WantsMore) && who.ChargeMw(hour) == 0
        ? new(ReasonKind.Direction, "it cannot charge and discharge at once")
        : new(ReasonKind.Unexplained, "nothing explains why it charges as it does");

    /// <summary>Leads a limit on its energy with what the value of that energy makes of the hour's price.</summary>
    private Reason? Valued(Reason? limit, int hour)
    {
        if (limit is null || OwnMultipliers.StoredEnergy(who, hour) is not { } value
            || Math.Abs(value) < TolerancePrice)
        {
            return limit;
        }

        var isMarginal =
            who.EnergySteps(hour)
                .Exists(step => Math.Abs(step.Gain - (value / store.DischargeEfficiency)) < TolerancePrice)
            || who.ChargeSteps(hour)
                .Exists(step => Math.Abs(step.Gain + (value * store.ChargeEfficiency)) < TolerancePrice);
        var lead = isMarginal ? "marginal at its value"
            : value < 0 ? "more energy is a burden"
            : who.ChargeMw(hour) > Tolerance.Mw ? "worth storing"
            : "the rest is worth keeping";
        return limit with { Text = $"{lead}: {limit.Text}", Worth = value };
    }

    private Reason? HeldAsReserve(int hour) => who.ReserveMw(hour) > Tolerance.Mw
        && who.InjectionMw(hour) + who.ReserveMw(hour) >= who.CapMw(hour) - Tolerance.Mw
            ? new(ReasonKind.Reserve, $"its last {Mw(who.ReserveMw(hour))} are held as reserve")
            : null;

    private Reason? Scarce(int hour)
    {
        for (var at = hour; at < who.HourCount; at++)
        {
            if (StoredMwh(at) - IfCalledMwh(at) <= store.Hours[at].MinEnergyMwh + ToleranceMwh)
            {
                var state = IfCalledMwh(at) > 0 ? "holds only what its reserve needs" : "is at its lowest";
                return new(
                    ReasonKind.StorageEmpty,
                    at == hour ? $"it {state}" : $"its energy is for hours up to {at + 1}, when it {state}");
            }
        }

        return StoredMwh(who.HourCount - 1) <= store.FinalEnergyMwh + ToleranceMwh
            ? new(ReasonKind.FinalEnergy, $"it must end the day with {Trimmed(store.FinalEnergyMwh)} MWh")
            : null;
    }

    private Reason? Plentiful(int hour)
    {
        for (var at = hour; at < who.HourCount; at++)
        {
            if (StoredMwh(at) >= store.Hours[at].EnergyMwh - ToleranceMwh)
            {
                return new(
                    ReasonKind.StorageFull,
                    at == hour ? "it is full" : $"its room is for hours up to {at + 1}, when it is full");
            }
        }

        return null;
    }

    private double StoredMwh(int hour) => who.Schedule[hour].StoredMwh
        ?? throw new ForeignResultsException($"they have no stored energy for '{store.Id}' in hour {hour + 1}");

    private double IfCalledMwh(int hour) => EnergyLimit.IfCalledMwh(who, hour) / store.DischargeEfficiency;
}
