namespace Edac.Market;

/// <summary>One price-quantity pair, covering <paramref name="FromMw"/> to <paramref name="UpToMw"/>.</summary>
public readonly record struct Lamination(double FromMw, double UpToMw, double Price, double SteamShare = 0)
{
    public double WidthMw => UpToMw - FromMw;

    /// <summary>How much of the lamination lies between two levels.</summary>
    public double MwBetween(double lowMw, double highMw) =>
        Math.Max(0, Math.Min(UpToMw, highMw) - Math.Max(FromMw, lowMw));
}

/// <summary>An offer or bid from 0 MW: laminations of positive width, in order and without gaps.</summary>
public sealed record OfferCurve(IReadOnlyList<Lamination> Laminations)
{
    public static OfferCurve None { get; } = new([]);

    public double TopMw => Laminations.Count == 0 ? 0 : Laminations[^1].UpToMw;

    /// <summary>The curve's integral from 0, in dollars.</summary>
    public double CostUpTo(double mw) => Laminations.Sum(step => step.MwBetween(0, mw) * step.Price);

    /// <summary>The steam turbine's part of the first <paramref name="mw"/> (7.2.2).</summary>
    public double SteamMwUpTo(double mw) => Laminations.Sum(step => step.MwBetween(0, mw) * step.SteamShare);
}

public enum Product
{
    Energy,
    Reserve10S,
    Reserve10N,
    Reserve30R,
}

/// <summary>A resource's curves for one hour. Hours with the same curves may share one instance.</summary>
public sealed record Offers(OfferCurve Energy, OfferCurve Reserve10S, OfferCurve Reserve10N, OfferCurve Reserve30R)
{
    public static Offers None { get; } = new(OfferCurve.None, OfferCurve.None, OfferCurve.None, OfferCurve.None);

    public OfferCurve this[Product product] => product switch
    {
        Product.Energy => Energy,
        Product.Reserve10S => Reserve10S,
        Product.Reserve10N => Reserve10N,
        _ => Reserve30R,
    };
}
