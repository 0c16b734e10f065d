using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="ShiftFactor">MW of the flow per MW injected at the bus and taken at the reference bus.</param>
/// <param name="Share">Of the bus's price, in $/MWh. The shares add up to its congestion part.</param>
internal sealed record LimitShare(
    string Limit,
    string? Contingency,
    LimitSense Sense,
    double FlowMw,
    double LimitMw,
    double ShadowPrice,
    double ShiftFactor,
    double Share);

/// <param name="Mw">What the resource adds to supply for one more MW at the bus: a buyer takes that much less.</param>
internal sealed record Move(string Resource, double Mw, double Price);

/// <summary>Why a bus has its price in an hour.</summary>
/// <remarks>
/// The report's <c>explain.js</c> lays out the same words for any bus; a browser test holds them equal.
/// </remarks>
public sealed class PriceExplanation : IExplanation
{
    // With no more limits than this, those that do not reach the bus are listed too.
    private const int FewLimits = 8;

    private readonly ClearedDay _cleared;
    private readonly PriceRow _price;
    private readonly MarginalOffers _marginal;

    public PriceExplanation(ClearedDay cleared, int bus, int hour)
    {
        (_cleared, _price, _marginal) = (cleared, cleared.Price(bus, hour), new MarginalOffers(cleared, hour));
        var rows = cleared.FlowLimits(hour);
        var shiftFactors = rows.ConvertAll(cleared.Limits.ShiftFactors);
        Limits =
        [
            .. rows.Zip(shiftFactors, (row, factors) => ShareOf(row, factors[bus]))
                .OrderByDescending(limit => Math.Abs(Scaled(limit.Share, 2))),
        ];
        Moves = _price.Lmp is null ? [] : _marginal.MovesFor(NextMegawatt.Effects(cleared, hour, shiftFactors, bus));
        SwingBus = cleared.Day.Buses[cleared.SwingBus(bus, hour)].Id;
    }

    /// <summary>The largest first; none where the marginal offers do not settle them.</summary>
    internal IReadOnlyList<Move> Moves { get; }

    /// <summary>The largest share first.</summary>
    internal IReadOnlyList<LimitShare> Limits { get; }

    internal IReadOnlyList<MarginalOffer> Offers => _marginal.Offers;

    private string ReferenceBus => _cleared.Day.Buses[_cleared.Day.ReferenceBus].Id;

    private string SwingBus { get; }

    private string Origin => SwingBus == ReferenceBus ? "the reference bus" : "its island's swing bus";

    private List<LimitShare> Felt =>
        field ??= [.. Limits.Where(limit => Limits.Count <= FewLimits || Scaled(limit.Share, 2) != 0)];

    public Document ToDocument() => _price.Lmp is not { } lmp
        ? new Document(
            [new Paragraph($"Bus {_price.Bus} is cut off from the grid in hour {_price.Hour}, and has no price.")])
        : new Document(
        [
            new Paragraph(
                $"The price at bus {_price.Bus} in hour {_price.Hour} is {Dollars(lmp)}/MWh in Pass "
                + $"{_cleared.Pass.Pass}.{ReservePrices()}"),
            .. WhoMoves(),
            Parts(),
            .. BindingLimits(),
            .. _marginal.ToBlocks(),
        ]);

    public string ToJson() => JsonText.Of(new
    {
        _price.Bus,
        _price.Hour,
        _cleared.Pass.Pass,
        ReferenceBus,
        SwingBus,
        _price.Lmp,
        _price.Energy,
        _price.Loss,
        _price.Congestion,
        _price.MarginalLoss,
        Reserve_10s = _price.Reserve10S,
        Reserve_10n = _price.Reserve10N,
        Reserve_30r = _price.Reserve30R,
        Limits,
        MarginalOffers = Offers,
        NextMw = Moves,
    });

    private LimitShare ShareOf(ConstraintRow row, double shiftFactor) => new(
        _cleared.Limits.Title(row.Kind, row.Name, row.Facility),
        row.Contingency,
        row.Sense,
        row.ValueMw,
        row.LimitMw,
        row.ShadowPrice,
        shiftFactor,
        shiftFactor * LimitIndex.SignedPrice(row));

    private string ReservePrices()
    {
        var (sync, ten, thirty) = (_price.Reserve10S ?? 0, _price.Reserve10N ?? 0, _price.Reserve30R ?? 0);
        return Scaled(sync, 2) == 0 && Scaled(ten, 2) == 0 && Scaled(thirty, 2) == 0
            ? ""
            : $" Reserve there is worth {Dollars(sync)} (10S), {Dollars(ten)} (10N) and "
                + $"{Dollars(thirty)} (30R) per MW.";
    }

    private IEnumerable<Block> WhoMoves() => NextMegawatt.InWords(Moves) is { Length: > 0 } moves
        ? [new Paragraph($"One more MW there takes {moves}.")]
        : [];

    private Table Parts() => new(
        [Column.Text("Part"), Column.Number("$/MWh"), Column.Text("From")],
        [
            ["Energy", Fixed(_price.Energy, 2), $"the price at {Origin}, {SwingBus}"],
            ["Loss", Fixed(_price.Loss, 2), $"that price times a marginal loss of {Fixed(_price.MarginalLoss, 6)}"],
            [
                "Congestion", Fixed(_price.Congestion, 2),
                Limits.Count == 0 ? "no flow limit binds"
                : Felt.Count == Limits.Count ? Count(Limits.Count, "binding flow limit")
                : $"{Trimmed(Felt.Count)} of the hour's {Count(Limits.Count, "binding flow limit")}",
            ],
        ]);

    private IEnumerable<Block> BindingLimits()
    {
        if (Limits.Count == 0)
        {
            yield break;
        }

        yield return new Heading("Binding limits");
        if (_price.Bus == SwingBus)
        {
            yield return new Paragraph(
                $"Congestion is measured from {Origin}, so it is 0 here whatever binds: what the limits add to this "
                + "price is inside its energy part. Another choice of that bus would move the parts, and no price.");
        }
        else if (Felt.Count == 0)
        {
            yield return new Paragraph($"None of them parts this bus's price from that at {Origin} by a cent.");
        }

        if (Felt.Count == 0)
        {
            yield break;
        }

        yield return new Paragraph(
            $"A shift factor is the flow that one MW adds when sent from this bus to {Origin}. A share is the "
            + "shadow price times the flow that one more MW of load here pushes against the limit."
            + (Felt.Count < Limits.Count ? " Shares of less than a cent are left out." : ""));
        yield return new Table(
            [
                Column.Text("Limit"), Column.Text("After losing"), Column.Number("Flow MW"), Column.Number("Limit MW"),
                Column.Number("Shadow price"), Column.Number("Shift factor"), Column.Number("Share $/MWh"),
            ],
            [
                .. Felt.Select(limit => new[]
                {
                    limit.Limit, limit.Contingency ?? "", Fixed(limit.FlowMw, 2), Fixed(limit.LimitMw, 2),
                    Fixed(limit.ShadowPrice, 2), Fixed(limit.ShiftFactor, 4), Fixed(limit.Share, 2),
                }),
            ]).WithoutBlankColumns();
        var rest = Scaled(_price.Congestion ?? 0, 2) - Scaled(Limits.Sum(limit => limit.Share), 2);
        if (Math.Abs(rest) > 1)
        {
            yield return new Paragraph(
                $"The shares miss the congestion part by {Dollars(Math.Abs(rest) / 100.0)}: they are taken at the "
                + "published schedule, and the prices at the pass's last linearisation.");
        }
    }
}
