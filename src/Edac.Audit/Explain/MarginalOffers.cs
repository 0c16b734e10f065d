using Edac.Audit.Documents;
using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="OpportunityCost">
/// What the price at its bus adds to its offer, because of <paramref name="HeldBy"/>.
/// </param>
internal sealed record MarginalOffer(
    string Resource,
    string Bus,
    double EnergyMw,
    double StepFromMw,
    double StepUpToMw,
    double Offer,
    double Price,
    double OpportunityCost,
    IReadOnlyList<Reason> HeldBy);

/// <summary>What sets an hour's prices, which is the same for every bus.</summary>
internal sealed class MarginalOffers
{
    private const int MostRows = 12;

    private readonly ClearedDay _cleared;
    private readonly int _hour;
    private readonly bool _areCurved;

    public MarginalOffers(ClearedDay cleared, int hour)
    {
        (_cleared, _hour) = (cleared, hour);
        List<MarginalOffer> partWay = [], atAnEnd = [], held = [];
        foreach (var who in cleared.Participants)
        {
            var steps = who.IsOn(hour) ? who.Steps(hour) : [];
            var split = steps.Find(step => step is { IsUsed: true, HasRoom: true });
            if ((split is { IsAtThePrice: true } ? split : steps.Find(step => step.IsAtThePrice)) is { } marginal)
            {
                (marginal == split ? partWay : atAnEnd).Add(Describe(who, marginal, []));
            }
            else if (split is not null && new DispatchReasons(who).In(hour) is var reasons
                && reasons.TrueForAll(CanYield)
                && (reasons is not [{ Kind: ReasonKind.Reserve }] || WouldTradeReserve(who, split)))
            {
                held.Add(Describe(who, split, reasons));
            }
        }

        // Each island and each binding flow limit takes one more marginal offer. Where those are too few, the rest are
        // priced by what they give up elsewhere.
        var needed = 1 + cleared.Day.Hours[hour].Network.IslandSwingBuses.Count + cleared.FlowLimits(hour).Count;
        _areCurved = cleared.Day is { Settings.Losses: LossMode.Computed, Branches.Count: > 0 }
            && partWay.Select(offer => Scaled(offer.Offer, 2)).Distinct().Count() > needed;
        List<MarginalOffer> offers = partWay.Count >= needed ? partWay : [.. partWay, .. atAnEnd];
        Offers = offers.Count + Imbalances.Count >= needed
            ? offers
            : [.. offers, .. held.OrderBy(offer => Math.Abs(offer.OpportunityCost))];
        Weights = Imbalances.Count == 0 ? NextMegawatt.Weights(cleared, hour, Offers) : null;
    }

    public IReadOnlyList<MarginalOffer> Offers { get; }

    /// <summary>
    /// By offer: the MW that it adds for one more at a bus, as weights on 1 plus the bus's marginal loss and on its
    /// shift factor for each binding flow limit. Null where the offers do not settle that.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; }

    private List<ViolationRow> Imbalances =>
    [
        .. _cleared.Pass.Violations.Where(row =>
            row.Hour == _hour + 1 && row.Kind is LimitKind.Shortage or LimitKind.Surplus),
    ];

    /// <summary>The moves that have these effects, largest first; none where the offers do not settle them.</summary>
    public List<Move> MovesFor(IReadOnlyList<double> effects) =>
    [
        .. (Weights ?? [])
            .Zip(Offers, (weights, offer) =>
                new Move(offer.Resource, weights.Zip(effects, (a, b) => a * b).Sum(), offer.Price))
            .OrderByDescending(move => Math.Abs(Scaled(move.Mw, 3))),
    ];

    public IReadOnlyList<Block> ToBlocks()
    {
        List<Block> blocks = [new Heading("Marginal offers")];
        foreach (var row in Imbalances)
        {
            var what = row.Kind == LimitKind.Shortage ? "short" : "in surplus";
            blocks.Add(new Paragraph(
                $"The {(row.Name is null ? "system" : $"island of {row.Name}")} is {Mw(row.Mw)} {what}, so the "
                + $"violation price of {Dollars(LimitIndex.PriceOfLastMw(_cleared.Day, row), 0)}/MWh sets the energy "
                + "price."));
        }

        if (Offers.Count == 0)
        {
            return blocks.Count > 1
                ? blocks
                : [.. blocks, new Paragraph("No offer is marginal: every resource stands at a limit or a step's end.")];
        }

        var held = Offers.Any(offer => offer.HeldBy.Count > 0)
            ? " A held one moves only by giving something up elsewhere, which its price includes."
            : "";
        var curved = _areCurved
            ? " Losses grow with the square of a flow, so several offers share the next MW, "
                + "each at its own bus's price."
            : "";
        var shown = Offers.Count > MostRows ? $" The first {MostRows} of {Offers.Count} are shown." : "";
        blocks.Add(new Paragraph($"These offers and bids are at the margin in hour {_hour + 1}.{held}{curved}{shown}"));
        blocks.Add(new Table(
            [
                Column.Text("Resource"), Column.Text("Bus"), Column.Number("MW"), Column.Number("Step MW"),
                Column.Number("Offer"), Column.Number("Its price"), Column.Text("Held because"),
            ],
            [
                .. Offers.Take(MostRows).Select(offer => new[]
                {
                    offer.Resource, offer.Bus, Fixed(offer.EnergyMw, 2),
                    $"{Trimmed(offer.StepFromMw)} to {Trimmed(offer.StepUpToMw)}", Fixed(offer.Offer, 2),
                    Fixed(offer.Price, 2), Reason.Joined(offer.HeldBy),
                }),
            ]).WithoutBlankColumns());
        return blocks;
    }

    // A limit that ties this hour's energy to another hour or product can be traded against; a fixed bound cannot.
    private static bool CanYield(Reason reason) => reason.Kind
        is ReasonKind.Reserve or ReasonKind.RampUp or ReasonKind.RampDown or ReasonKind.DailyEnergy
        or ReasonKind.LinkedWheel or ReasonKind.StorageEmpty or ReasonKind.StorageFull or ReasonKind.FinalEnergy
        or ReasonKind.Direction;

    // Reserve that pays more than energy is not given up for it, and the resource is then not at the margin.
    private bool WouldTradeReserve(Participant who, Step energy) => Position.Products.Skip(1).Any(product =>
        who.Resource.Offers[_hour][product].Laminations.Any(step =>
            who.Plan.FilledMw(_hour, product, step) > Tolerance.Mw
            && who.ReservePrice(_hour, product) - step.Price <= Math.Abs(energy.Gain) + Participant.TolerancePrice));

    private MarginalOffer Describe(Participant who, Step step, List<Reason> heldBy) => new(
        who.Resource.Id,
        _cleared.Day.Buses[who.Resource.Bus].Id,
        who.Mw(_hour) - who.ChargeMw(_hour),
        step.FromMw,
        step.UpToMw,
        step.Offer,
        step.Price,
        step.IsAtThePrice ? 0 : step.Price - step.Offer,
        heldBy);
}
