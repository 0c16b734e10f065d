namespace Edac.Market;

public enum LimitSense
{
    Max,
    Min,
}

/// <summary>Tells a branch from an interface that has the same id.</summary>
public enum FacilityKind
{
    Branch,
    Interface,
}

/// <param name="Name">
/// The region, branch, interface or intertie limit; <c>up</c> or <c>down</c> for the net import ramp; else null.
/// </param>
/// <param name="Facility">Set for transmission and contingency limits.</param>
public sealed record ViolationRow(
    int Hour,
    LimitKind Kind,
    string? Name,
    string? Contingency,
    double Mw,
    double Cost,
    FacilityKind? Facility = null);

/// <summary>A system limit with a shadow price: dollars saved per MW of relaxation, never negative.</summary>
/// <param name="Name">As in <see cref="ViolationRow"/>.</param>
/// <param name="ValueMw">
/// Without the violation variable. Flows are signed from-to; the net import ramp is the signed change, so its
/// <c>down</c> limit is a negative <see cref="LimitSense.Min"/>; an intertie's value includes loop flow.
/// </param>
public sealed record ConstraintRow(
    int Hour,
    LimitKind Kind,
    string? Name,
    string? Contingency,
    LimitSense Sense,
    double ValueMw,
    double LimitMw,
    double ShadowPrice,
    FacilityKind? Facility = null)
{
    /// <summary>Its share of the day's congestion or intertie rent, in dollars; null where it has none.</summary>
    public double? Rent { get; init; }
}
