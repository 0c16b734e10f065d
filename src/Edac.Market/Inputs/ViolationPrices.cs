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
}

/// <summary>Dollars per MW of each kind of violation (4.6.2.4), all positive.</summary>
public sealed class ViolationPrices
{
    private readonly ImmutableArray<double> _byKind;

    private ViolationPrices(ImmutableArray<double> byKind) => _byKind = byKind;

    public static ViolationPrices Default { get; } = new([.. Enum.GetValues<LimitKind>().Select(DefaultPrice)]);

    public double this[LimitKind kind] => _byKind[(int)kind];

    public ViolationPrices With(LimitKind kind, double price) => new(_byKind.SetItem((int)kind, price));

    private static double DefaultPrice(LimitKind kind) => kind switch
    {
        LimitKind.Shortage or LimitKind.Surplus => 30_000,
        LimitKind.Reserve10S => 12_000,
        LimitKind.Reserve10R => 10_000,
        LimitKind.Reserve30R => 6_000,
        LimitKind.RegionMin10R or LimitKind.RegionMin30R => 4_000,
        LimitKind.Intertie or LimitKind.NetImportRamp => 40_000,
        _ => 60_000,
    };
}
