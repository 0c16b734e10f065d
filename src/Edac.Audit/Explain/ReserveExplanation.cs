using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="Share">Of the price, in $/MW: negative for a maximum. The shares add up to the price.</param>
internal sealed record ReserveShare(string Limit, double HeldMw, double LimitMw, double Share);

/// <summary>Why a class of reserve has its price at a bus in an hour.</summary>
public sealed class ReserveExplanation : IExplanation
{
    private readonly ClearedDay _cleared;
    private readonly PriceRow _row;
    private readonly Product _product;
    private readonly List<ViolationRow> _violations;

    public ReserveExplanation(ClearedDay cleared, Product product, int bus, int hour)
    {
        (_cleared, _row, _product) = (cleared, cleared.Price(bus, hour), product);
        Price = product switch
        {
            Product.Reserve10S => _row.Reserve10S,
            Product.Reserve10N => _row.Reserve10N,
            _ => _row.Reserve30R,
        };
        var limits = cleared.Pass.Constraints.Where(row => row.Hour == hour + 1
            && ReserveOffers.Counts(row.Kind, product) && ReserveOffers.Covers(cleared.Day, row, bus)).ToList();
        Shares = limits.ConvertAll(row =>
            new ReserveShare(cleared.Limits.FullTitle(row), row.ValueMw, row.LimitMw, LimitIndex.SignedPrice(row)));
        Offers = ReserveOffers.Towards(cleared, hour, limits);
        _violations =
        [
            .. cleared.Pass.Violations.Where(broken => broken.Hour == hour + 1
                && limits.Exists(row => row.Kind == broken.Kind && row.Name == broken.Name)),
        ];
    }

    internal double? Price { get; }

    internal IReadOnlyList<ReserveShare> Shares { get; }

    internal IReadOnlyList<ReserveOffer> Offers { get; }

    public Document ToDocument()
    {
        if (Price is not { } price)
        {
            return new(
                [new Paragraph($"Bus {_row.Bus} is cut off from the grid in hour {_row.Hour}, and has no price.")]);
        }

        var lead = $"The price of {ReserveOffers.NameOf(_product)} reserve at bus {_row.Bus} in hour {_row.Hour} is "
            + $"{Dollars(price)}/MW in Pass {_cleared.Pass.Pass}.";
        return Shares.Count == 0
            ? new(
                [new Paragraph($"{lead} No requirement that it counts towards binds: one more MW would save nothing.")])
            : new(
            [
                new Paragraph($"{lead} A MW there counts towards these limits, and earns the shadow price of each."),
                new Table(
                    [Column.Text("Limit"), Column.Number("Held MW"), Column.Number("Limit MW"), Column.Number("$/MW")],
                    [
                        .. Shares.Select(share => new[]
                        {
                            share.Limit, Fixed(share.HeldMw, 2), Fixed(share.LimitMw, 2), Fixed(share.Share, 2),
                        }),
                    ]),
                .. _violations.Select(row => new Paragraph(
                    $"{_cleared.Limits.Title(row.Kind, row.Name, null)} is missed by {Mw(row.Mw)}, where its violation "
                    + $"price is {Dollars(LimitIndex.PriceOfLastMw(_cleared.Day, row))}/MW.")),
                .. ReserveOffers.ToBlocks(Offers),
            ]);
    }

    public string ToJson() => JsonText.Of(new
    {
        Product = ReserveOffers.NameOf(_product),
        _row.Bus,
        _row.Hour,
        _cleared.Pass.Pass,
        Price,
        Limits = Shares,
        Offers,
    });
}
