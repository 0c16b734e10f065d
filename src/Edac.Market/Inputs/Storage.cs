namespace Edac.Market;

/// <summary>A battery or pumped storage. Its energy offer is its discharge. It has no commitment.</summary>
public sealed record Storage : Resource
{
    /// <summary>By hour: what it bids to charge. Prices do not rise along a curve.</summary>
    public required IReadOnlyList<OfferCurve> ChargeBids { get; init; }

    public required IReadOnlyList<StorageHour> Hours { get; init; }

    /// <summary>At the end of hour 0.</summary>
    public required double InitialEnergyMwh { get; init; }

    /// <summary>Null is the initial energy, also where that was carried over from the day before.</summary>
    public double? GivenFinalEnergyMwh { get; init; }

    /// <summary>The least at the end of the day's last hour.</summary>
    public double FinalEnergyMwh => GivenFinalEnergyMwh ?? Math.Min(InitialEnergyMwh, Hours[^1].EnergyMwh);

    public double ChargeEfficiency { get; init; } = 1;

    public double DischargeEfficiency { get; init; } = 1;

    /// <summary>The share of its stored energy that it loses in an hour.</summary>
    public double LossPerHour { get; init; }

    /// <summary>
    /// The first hour whose capacity it cannot come down to, with the least that it then holds. A valid day has none.
    /// </summary>
    public (int Hour, double LeastMwh)? FirstOverfullHour()
    {
        const double RoundingMwh = 1e-9;
        var (leastMwh, mostMwh) = (InitialEnergyMwh, InitialEnergyMwh);
        for (var hour = 0; hour < Hours.Count; hour++)
        {
            leastMwh = ((1 - LossPerHour) * leastMwh) - (Offers[hour].Energy.TopMw / DischargeEfficiency);
            if (leastMwh > Hours[hour].EnergyMwh + RoundingMwh)
            {
                return (hour, leastMwh);
            }

            mostMwh = ((1 - LossPerHour) * mostMwh) + (ChargeEfficiency * ChargeBids[hour].TopMw);
            mostMwh = Math.Min(mostMwh, Hours[hour].EnergyMwh);
            leastMwh = Math.Max(leastMwh, Math.Min(mostMwh, Hours[hour].MinEnergyMwh));
        }

        return null;
    }
}

/// <summary>The most and the least that is stored at the end of an hour.</summary>
public readonly record struct StorageHour(double EnergyMwh, double MinEnergyMwh = 0);
