using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>What one resource is paid in one hour, in dollars a MW.</summary>
/// <param name="Sale">For energy at its own bus.</param>
/// <param name="SteamSale">For energy at its steam bus.</param>
/// <param name="Purchase">What it pays for energy. Only multipliers set it apart from the price of a sale.</param>
/// <param name="Allowance">By how much any of them may be out.</param>
internal readonly record struct ResourcePrices(
    double Sale,
    double SteamSale,
    double Purchase,
    double Reserve10S,
    double Reserve10N,
    double Reserve30R,
    double Allowance)
{
    public double For(OfferStep step) => step.Product switch
    {
        Product.Energy => step.IsBid ? Purchase : Revenue(1, step.SteamShare),
        Product.Reserve10S => Reserve10S,
        Product.Reserve10N => Reserve10N,
        _ => Reserve30R,
    };

    /// <param name="steamMw">The part of <paramref name="mw"/> that stands at the steam bus.</param>
    public double Revenue(double mw, double steamMw) => ((mw - steamMw) * Sale) + (steamMw * SteamSale);

    public double ReserveRevenue(Position position) =>
        (position.Mw10S * Reserve10S) + (position.Mw10N * Reserve10N) + (position.Mw30R * Reserve30R);

    /// <summary>The prices of a resource that must also pay for its use of one of its own rules.</summary>
    public ResourcePrices Less(RuleUse use, double price) => new(
        Sale - (price * use.Sale),
        SteamSale - (price * use.Sale),
        Purchase + (price * use.Purchase),
        Reserve10S - (price * use.TenMinute),
        Reserve10N - (price * use.TenMinute),
        Reserve30R - (price * use.ThirtyMinute),
        Allowance + (Tolerance.SolverShare * price));
}

/// <summary>How much of one of a resource's rules each MW of a product uses up in one hour.</summary>
internal readonly record struct RuleUse(
    int Hour, double Sale, double Purchase = 0, double TenMinute = 0, double ThirtyMinute = 0);
