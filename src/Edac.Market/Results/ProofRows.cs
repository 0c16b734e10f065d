namespace Edac.Market;

/// <summary>A rule of one resource that ties its hours together.</summary>
public enum ResourceRule
{
    /// <summary>The climb into the row's hour.</summary>
    RampUp,

    /// <summary>The descent into the row's hour.</summary>
    RampDown,

    /// <summary>The block's energy up to the row's hour, with what that hour's reserve would take.</summary>
    DailyEnergy,

    /// <summary>The most that is stored at the end of the row's hour.</summary>
    StorageFull,

    /// <summary>The least that is stored at the end of the row's hour, with what its reserve would take.</summary>
    StorageEmpty,

    /// <summary>The least that is stored at the end of the day.</summary>
    FinalEnergy,
}

/// <summary>What a resource would gain, at a pass's prices, from relaxing a rule of its own that binds.</summary>
/// <param name="Price">
/// Never negative. Dollars per MWh of a limit on energy, or per MW of a ramp, at the slower of its two ends.
/// </param>
public sealed record MultiplierRow(int Hour, string Resource, ResourceRule Rule, double Price);

/// <summary>One of the prices at which the resources' best days add up to a bound on a pass's cost.</summary>
/// <param name="Kind">Null for the energy price of an island, whose swing bus is the <paramref name="Name"/>.</param>
/// <param name="Name">Otherwise as in <see cref="ConstraintRow"/>.</param>
/// <param name="Sense">Null for an energy price.</param>
public sealed record BoundPriceRow(
    int Hour,
    LimitKind? Kind,
    string? Name,
    string? Contingency,
    LimitSense? Sense,
    double Price,
    FacilityKind? Facility = null);

/// <summary>Where the bound takes its tangent to the losses. A bus with no row is as scheduled.</summary>
/// <param name="ChangeMw">The bus's net injection there, less that of the published schedule.</param>
public sealed record BoundInjectionRow(int Hour, string Bus, double ChangeMw);

/// <summary>What a stopped pass had no time to remove, and has not paid for.</summary>
/// <param name="Kind">
/// Transmission or contingency for an overload. Shortage or surplus for a swing bus's mismatch.
/// </param>
/// <param name="Name">The branch or interface, or the swing bus.</param>
/// <param name="Mw">Positive; beyond what <c>violations.csv</c> has for the same limit.</param>
public sealed record UnresolvedRow(
    int Hour,
    LimitKind Kind,
    string Name,
    string? Contingency,
    double Mw,
    FacilityKind? Facility = null);
