using Edac.Audit.Documents;
using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="FromPrice">Its own, which allows for a contingency that loses it.</param>
/// <param name="Rent">The worth of what arrives less that of what is sent, before the link's own price.</param>
internal sealed record LinkedHour(
    int Hour,
    double Mw,
    double LossMw,
    double? FromPrice,
    double? ToPrice,
    double Rent,
    IReadOnlyList<Reason> Reasons);

/// <summary>Why a link carries what it does.</summary>
public sealed class LinkExplanation : IExplanation
{
    private const double TolerancePrice = 0.01;

    private readonly ClearedDay _cleared;
    private readonly Link _link;

    public LinkExplanation(ClearedDay cleared, Link link)
    {
        (_cleared, _link) = (cleared, link);
        Hours = [.. cleared.Pass.LinkFlows.Where(row => row.Link == link.Id).OrderBy(row => row.Hour).Select(Explain)];
        if (Hours.Count != cleared.Day.HourCount)
        {
            throw new ForeignResultsException($"they have {Count(Hours.Count, "hour")} for link '{link.Id}'");
        }
    }

    internal IReadOnlyList<LinkedHour> Hours { get; }

    private string From => _cleared.Day.Buses[_link.FromBus].Id;

    private string To => _cleared.Day.Buses[_link.ToBus].Id;

    public Document ToDocument()
    {
        var settled = Hours.Take(_cleared.Day.FinalHour).ToList();
        var (rent, cost) = (settled.Sum(hour => hour.Rent), settled.Sum(hour => Math.Abs(hour.Mw)) * _link.Price);
        return new(
        [
            new Paragraph(
                $"{_link.Id} is a link from bus {From} to bus {To}, which loses {Trimmed(100 * _link.LossShare)}% "
                + $"of what it sends and charges {Dollars(_link.Price)}/MWh. In Pass {_cleared.Pass.Pass} it sends "
                + $"{Trimmed(Hours.Sum(hour => Math.Max(0, hour.Mw)))} MWh that way, and "
                + $"{Trimmed(Hours.Sum(hour => Math.Max(0, -hour.Mw)))} MWh back."),
            new Heading("Hour by hour"),
            new Table(
                [
                    Column.Number("Hour"), Column.Number("MW"), Column.Number("Loss MW"), Column.Number("From price"),
                    Column.Number("To price"), Column.Text("Why"),
                ],
                [
                    .. Hours.Select(hour => new[]
                    {
                        $"{hour.Hour}", Fixed(hour.Mw, 2), Fixed(hour.LossMw, 2), Fixed(hour.FromPrice, 2),
                        Fixed(hour.ToPrice, 2), Reason.Joined(hour.Reasons),
                    }),
                ]),
            new Heading("Its day in dollars"),
            new Table(
                [Column.Text(""), Column.Number("$")],
                [["Rent", Fixed(rent, 2)], ["Offered cost", Fixed(cost, 2)], ["Margin", Fixed(rent - cost, 2)]]),
        ]);
    }

    public string ToJson() => JsonText.Of(new
    {
        Resource = _link.Id,
        Type = "link",
        FromBus = From,
        ToBus = To,
        _cleared.Pass.Pass,
        Hours,
    });

    private LinkedHour Explain(LinkFlowRow row)
    {
        var hour = row.Hour - 1;
        if (hour < 0 || hour >= _cleared.Day.HourCount)
        {
            throw new ForeignResultsException($"the day has no hour {row.Hour}");
        }

        var (from, to) = (PriceAt(_link.FromBus, hour), PriceAt(_link.ToBus, hour));
        var kept = 1 - _link.LossShare;
        var (forward, back) = ((kept * to) - from ?? 0, (kept * from) - to ?? 0);
        var reason = from is null || to is null
            ? new(ReasonKind.DeEnergised, "an end is cut off from the grid")
            : Why(row.Mw, _link.Hours[hour], forward - _link.Price, back - _link.Price);
        return new(row.Hour, row.Mw, row.LossMw, from, to, row.Mw * (row.Mw > 0 ? forward : -back), [reason]);
    }

    /// <param name="forward">The gain from one MW sent from the from bus.</param>
    /// <param name="back">The same from the other.</param>
    private static Reason Why(double mw, LinkHour limits, double forward, double back)
    {
        var up = mw < -Tolerance.Mw ? -back : forward;
        var down = mw > Tolerance.Mw ? -forward : back;
        return up > TolerancePrice && mw >= limits.MaxMw - Tolerance.Mw
                ? new Reason(ReasonKind.MaxMw, $"at its maximum of {Mw(limits.MaxMw)}").WithWorth(up, "MW")
            : down > TolerancePrice && mw <= limits.MinMw + Tolerance.Mw
                ? new Reason(ReasonKind.MinMw, $"at its minimum of {Mw(limits.MinMw)}").WithWorth(down, "MW")
            : up + down > TolerancePrice ? new(ReasonKind.Direction, "it cannot send both ways at once")
            : Math.Max(up, down) > TolerancePrice ? new(ReasonKind.Unexplained, "nothing explains why it does not move")
            : Math.Max(up, down) < -TolerancePrice
                ? new(ReasonKind.OutOfMerit, "the prices differ by less than its losses and its charge")
            : new(ReasonKind.Marginal, "marginal: the prices differ by just its losses and its charge");
    }

    private double? PriceAt(int bus, int hour) => _cleared.Price(bus, hour).Lmp
        + _cleared.Limits.BindingWithout(_link.Id, hour).Sum(row => LimitIndex.SignedPrice(row)
            * (_cleared.Limits.ShiftFactor(row, bus, _link.Id) - _cleared.Limits.ShiftFactors(row)[bus]));
}
