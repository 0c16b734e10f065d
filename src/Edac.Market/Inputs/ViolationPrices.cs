using System.Collections.Immutable;

namespace Edac.Market;

/// <summary>A kind of system limit, and of the violation variable that relaxes it (4.6.2.6).</summary>
public enum LimitKind
{
    Shortage,
    Surplus,
    Reserve10S,
    Reserve10R,
    Reserve30R,
    RegionMin10R,
    RegionMin30R,
    RegionMax10R,
    RegionMax30R,
    Transmission,
    Contingency,
    Intertie,
    NetImportRamp,
    RegionMin10S,
}

/// <summary>Dollars per MW of each kind of violation (4.6.2.4), all positive.</summary>
public sealed class ViolationPrices
{
    private readonly ImmutableArray<double> _byKind;
    private readonly ImmutableDictionary<LimitKind, OfferCurve> _steps;

    private ViolationPrices(ImmutableArray<double> byKind, ImmutableDictionary<LimitKind, OfferCurve> steps) =>
        (_byKind, _steps) = (byKind, steps);

    public static ViolationPrices Default { get; } =
        new([.. Enum.GetValues<LimitKind>().Select(DefaultPrice)], ImmutableDictionary<LimitKind, OfferCurve>.Empty);

    /// <summary>The price beyond the last of the kind's steps, if it has any.</summary>
    public double this[LimitKind kind] => _byKind[(int)kind];

    public ViolationPrices With(LimitKind kind, double price) => new(_byKind.SetItem((int)kind, price), _steps);

    /// <summary>The first MW of each violation of a kind, at prices that do not fall, up to the kind's own.</summary>
    public OfferCurve StepsOf(LimitKind kind) => _steps.GetValueOrDefault(kind, OfferCurve.None);

    public ViolationPrices WithSteps(LimitKind kind, OfferCurve steps) => new(_byKind, _steps.SetItem(kind, steps));

    /// <summary>Of one limit's violation in one hour, in dollars.</summary>
    public double CostOf(LimitKind kind, double mw) =>
        StepsOf(kind).CostUpTo(mw) + (Math.Max(0, mw - StepsOf(kind).TopMw) * this[kind]);

    private static double DefaultPrice(LimitKind kind) => kind switch
    {
        LimitKind.Shortage or LimitKind.Surplus => 30_000,
        LimitKind.Reserve10S => 12_000,
        LimitKind.Reserve10R => 10_000,
        LimitKind.Reserve30R => 6_000,
        LimitKind.RegionMin10S or LimitKind.RegionMin10R or LimitKind.RegionMin30R => 4_000,
        LimitKind.Intertie or LimitKind.NetImportRamp => 40_000,
        _ => 60_000,
    };
}
