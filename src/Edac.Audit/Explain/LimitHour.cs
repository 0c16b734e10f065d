using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>One limit in one hour: what more room would do, and who bears on it.</summary>
internal sealed class LimitHour
{
    private readonly ClearedDay _cleared;
    private readonly ConstraintRow _row;

    public LimitHour(ClearedDay cleared, ConstraintRow row)
    {
        (_cleared, _row) = (cleared, row);
        var isReserve = ReserveOffers.IsReserve(row.Kind);
        Resources = isReserve ? [] : LimitParties.Of(cleared, row);
        ReserveOffered = isReserve ? ReserveOffers.Towards(cleared, Hour - 1, [row]) : [];

        // The balance stays, and of the binding flows this one alone moves, by a MW outwards.
        var outwards = row.Sense == LimitSense.Max ? 1.0 : -1.0;
        Relief = LimitIndex.IsFlow(row.Kind)
            ? new MarginalOffers(cleared, Hour - 1)
                .MovesFor([0, .. cleared.FlowLimits(Hour - 1).Select(other => other == row ? outwards : 0)])
            : [];
    }

    public string Limit => _cleared.Limits.FullTitle(_row);

    public int Hour => _row.Hour;

    /// <summary>The marginal offers' moves with one more MW of room; none where they do not settle them.</summary>
    public IReadOnlyList<Move> Relief { get; }

    public IReadOnlyList<LimitParty> Resources { get; }

    public IReadOnlyList<ReserveOffer> ReserveOffered { get; }

    public IEnumerable<Block> ToBlocks()
    {
        yield return new Heading($"{Limit}, hour {Hour}");
        yield return new Paragraph(string.Join(' ', Sentences()));
        var parties = ReserveOffers.IsReserve(_row.Kind)
            ? ReserveOffers.ToBlocks(ReserveOffered)
            : LimitParties.ToBlocks(Resources, _row.Kind);
        foreach (var block in parties)
        {
            yield return block;
        }
    }

    private string Extent()
    {
        if (_row.Kind is not (LimitKind.Shortage or LimitKind.Surplus))
        {
            return $"It stands at {Mw(_row.ValueMw)}, against a limit of {Mw(_row.LimitMw)}.";
        }

        var sums = _cleared.Pass.Balance.FirstOrDefault(row => row.Hour == Hour)
            ?? throw new ForeignResultsException($"their balance has no hour {Hour}");
        return $"Generation, imports and loop flow give {Mw(sums.GenerationMw + sums.ImportMw + sums.LoopFlowMw)}. "
            + $"Demand, loads, exports and losses take "
            + $"{Mw(sums.DemandMw + sums.LoadMw + sums.ExportMw + sums.LossesMw)}.";
    }

    private IEnumerable<string> Sentences()
    {
        yield return Extent();
        if (NextMegawatt.InWords(Relief) is { Length: > 0 } moves)
        {
            yield return $"One more MW of room would take {moves}, and save {Dollars(_row.ShadowPrice)}.";
        }

        if (!LimitIndex.IsFlow(_row.Kind))
        {
            yield break;
        }

        var shares = _cleared.Limits.ShiftFactors(_row)
            .Select((factor, bus) => (Bus: bus, Share: factor * LimitIndex.SignedPrice(_row)))
            .Where(at => _cleared.Price(at.Bus, Hour - 1).Lmp is not null).ToList();
        var (high, low) = (shares.MaxBy(at => at.Share), shares.MinBy(at => at.Share));
        if (Scaled(high.Share - low.Share, 2) > 0)
        {
            yield return $"It parts prices by up to {Dollars(high.Share - low.Share)}/MWh, bus "
                + $"{_cleared.Day.Buses[high.Bus].Id} above bus {_cleared.Day.Buses[low.Bus].Id}.";
        }
    }
}
