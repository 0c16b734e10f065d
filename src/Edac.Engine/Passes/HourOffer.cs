namespace Edac.Engine.Passes;

/// <summary>What a resource's megawatts go to. Energy is an injection, so a withdrawal is negative.</summary>
internal enum Use
{
    Energy,

    /// <summary>A pseudo-unit's energy at its steam bus; <see cref="Energy"/> is then the rest.</summary>
    SteamEnergy,
    Reserve10S,
    Reserve10N,
    Reserve30R,

    /// <summary>No megawatts, but 1 where a generator is on, which a search's rows can put a price on.</summary>
    Commitment,
}

/// <summary>A lamination, or the part of it above the minimum loading point.</summary>
/// <param name="Index">The lamination's place in its curve.</param>
/// <param name="FromMw">Where it begins, above the minimum loading point.</param>
internal readonly record struct OfferStep(
    Use Use,
    int Index,
    double FromMw,
    double WidthMw,
    double Price,
    double SteamShare = 0)
{
    /// <summary>What the step holds at a level, when the steps fill in order.</summary>
    public double MwAt(double levelMw) => Math.Clamp(levelMw - FromMw, 0, WidthMw);
}

/// <summary>One resource's offer for one hour as a pass sees it.</summary>
/// <param name="Reserve">Without the steps that no requirement of the hour could use.</param>
/// <param name="CommitmentCost">MGOPRG: speed-no-load plus the energy up to the minimum loading point.</param>
/// <param name="PositiveCommitmentCost">The same without its negative parts, for the gap.</param>
/// <param name="FloorSteamMw">The steam turbine's part of the minimum loading point.</param>
internal sealed record HourOffer(
    OfferStep[] Energy,
    OfferStep[] Reserve,
    double CommitmentCost = 0,
    double PositiveCommitmentCost = 0,
    double FloorSteamMw = 0)
{
    /// <summary>Storage's bid. Its <see cref="Energy"/> is its discharge.</summary>
    public OfferStep[] Charge { get; init; } = [];
}
