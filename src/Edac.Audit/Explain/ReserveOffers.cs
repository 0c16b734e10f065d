using Edac.Audit.Documents;
using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="Offer">Of the next MW, or with none left of the last.</param>
/// <param name="OpportunityCost">What a marginal one gives up elsewhere for a MW of this reserve.</param>
internal sealed record ReserveOffer(
    string Resource,
    string Product,
    double HeldMw,
    double OfferedMw,
    double Offer,
    double Price,
    bool IsMarginal,
    double OpportunityCost,
    string Why);

/// <summary>The offers that count towards some reserve limits in an hour, and why each gives what it does.</summary>
internal static class ReserveOffers
{
    private const int MostRows = 12;
    private const double TolerancePrice = 0.01;

    public static string NameOf(Product product) => $"{product}"["Reserve".Length..];

    public static bool IsReserve(LimitKind kind) => Counts(kind, Product.Reserve10S);

    /// <summary>4.11.2.2: each requirement counts the quicker classes too.</summary>
    public static bool Counts(LimitKind kind, Product product) => kind switch
    {
        LimitKind.Reserve10S or LimitKind.RegionMin10S => product == Product.Reserve10S,
        LimitKind.Reserve10R or LimitKind.RegionMin10R or LimitKind.RegionMax10R => product != Product.Reserve30R,
        LimitKind.Reserve30R or LimitKind.RegionMin30R or LimitKind.RegionMax30R => true,
        _ => false,
    };

    public static bool Covers(Day day, ConstraintRow row, int bus) =>
        row.Name is null || day.Regions.Any(region => region.Id == row.Name && region.Buses.Contains(bus));

    /// <summary>The marginal ones first, then those with the most left unscheduled below the price.</summary>
    public static List<ReserveOffer> Towards(ClearedDay cleared, int hour, IReadOnlyList<ConstraintRow> rows) =>
    [
        .. cleared.Participants
            .SelectMany(_ => Position.Products.Skip(1), (who, product) => (Who: who, Product: product))
            .Where(offer => offer.Who.Resource.Offers[hour][offer.Product].TopMw > 0 && rows.Any(row =>
                Counts(row.Kind, offer.Product) && Covers(cleared.Day, row, offer.Who.Resource.Bus)
                && (row.Name is null || offer.Who.Resource is not Transaction)))
            .Select(offer => Describe(offer.Who, hour, offer.Product))
            .OrderByDescending(offer => offer.IsMarginal)
            .ThenByDescending(offer => offer.HeldMw > Tolerance.Mw)
            .ThenByDescending(offer => offer.Offer < offer.Price ? offer.OfferedMw - offer.HeldMw : -offer.Offer),
    ];

    public static IEnumerable<Block> ToBlocks(IReadOnlyList<ReserveOffer> offers) => offers.Count == 0
        ? [new Paragraph("No resource offers reserve that counts towards it.")]
        : TopRows.Section(
            MostRows,
            "Reserve offers",
            [
                Column.Text("Resource"), Column.Text("Class"), Column.Number("Held MW"), Column.Number("Offered MW"),
                Column.Number("Offer"), Column.Number("Its price"), Column.Text("Why"),
            ],
            offers,
            offer =>
            [
                offer.Resource, offer.Product, Fixed(offer.HeldMw, 2), Fixed(offer.OfferedMw, 2), Fixed(offer.Offer, 2),
                Fixed(offer.Price, 2), offer.Why,
            ]);

    private static ReserveOffer Describe(Participant who, int hour, Product product)
    {
        var (curve, heldMw) = (who.Resource.Offers[hour][product], who.Plan.Hours[hour][product]);
        var next = curve.Laminations.Where(step => step.UpToMw > heldMw + Tolerance.Mw).Take(1).ToList();
        var offer = (next is [var step] ? step : curve.Laminations[^1]).Price;
        var price = who.ReservePrice(hour, product);
        var gain = price - offer;
        var energyGain = who.Steps(hour).Where(energy => who.Buys ? energy.IsUsed : energy.HasRoom)
            .Select(energy => who.Buys ? -energy.Gain : energy.Gain).DefaultIfEmpty(0).Max();
        var (isMarginal, why) =
            !who.IsOn(hour) ? (false, "off, and only committed units give reserve")
            : Math.Abs(gain) <= TolerancePrice ? (true, "marginal: its offer equals the price")
            : next.Count == 0 ? (false, "all of its offer is scheduled")
            : gain < 0 ? (false, $"its {(heldMw > Tolerance.Mw ? "next step" : "offer")} is above the price")
            : Math.Abs(gain - energyGain) <= TolerancePrice
                ? (true, $"marginal: its offer, and {Dollars(gain)} that it gives up on energy")
            : (false, HeldBy(who, hour, product));
        return new(
            who.Resource.Id, NameOf(product), heldMw, curve.TopMw, offer, price, isMarginal,
            isMarginal ? gain : 0, why);
    }

    private static string HeldBy(Participant who, int hour, Product product)
    {
        var (position, rate) = (who.Plan.Hours[hour], who.Resource.ReserveRampMwPerMin);
        var roomMw = who.Buys ? who.Mw(hour) : who.CapMw(hour) - who.InjectionMw(hour);
        return position.ReserveMw >= (30 * rate) - Tolerance.Mw
            || (product != Product.Reserve30R && position.TenMinuteMw >= (10 * rate) - Tolerance.Mw)
                ? $"its reserve ramp of {Trimmed(rate)} MW a minute is used up"
            : position.ReserveMw >= roomMw - Tolerance.Mw
                ? who.Buys ? "it has no more to give up" : "the rest of its range is energy or other reserve"
            : EnergyLimit.SpentFrom(who, hour)?.Text ?? (who.Store is null
                ? "its ramp, or a limit on its start, stop or reduction, leaves no more"
                : "its stored energy backs no more");
    }
}
