using Edac.Audit.Documents;
using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="Factor">MW of the limited quantity per MW that it injects.</param>
/// <param name="MoveMw">How far its offer reaches in the direction that would ease the limit; negative is down.</param>
internal sealed record LimitParty(
    string Resource,
    string Bus,
    double InjectionMw,
    double Factor,
    double MoveMw,
    IReadOnlyList<Reason> Reasons);

/// <summary>The resources whose energy bears most on a limit in its hour, and why they ease it no further.</summary>
internal static class LimitParties
{
    private const int MostRows = 10;
    private const double LeastFactor = 0.005;

    /// <summary>
    /// Those that could ease it most come first, a near one before a far one; then those that have done all they can.
    /// </summary>
    public static List<LimitParty> Of(ClearedDay cleared, ConstraintRow row)
    {
        var hour = row.Hour - 1;
        var factors = cleared.Participants.Select(who => Factor(who, row)).ToList();
        var easings = Easings(cleared, row, factors);
        return
        [
            .. cleared.Participants.Select(who => (Who: who, Easing: easings[who.Index]))
                .Where(party => party.Easing != 0 && RangeMw(party.Who, hour) is var (low, high) && high > low)
                .Select(party => (party.Who, party.Easing, MoveMw: MoveMw(party.Who, hour, party.Easing > 0)))
                .OrderByDescending(party => Scaled(party.Easing * party.Easing * Math.Abs(party.MoveMw), 4))
                .ThenByDescending(party => Math.Abs(party.Easing * party.Who.InjectionMw(hour)))
                .Take(MostRows)
                .Select(party => new LimitParty(
                    party.Who.Resource.Id,
                    cleared.Day.Buses[party.Who.Resource.Bus].Id,
                    party.Who.InjectionMw(hour),
                    factors[party.Who.Index],
                    party.MoveMw,
                    [.. HeldByFlows(party.Who, row, party.MoveMw), .. ResourceExplanation.ReasonsOf(party.Who, hour)])),
        ];
    }

    public static IEnumerable<Block> ToBlocks(IReadOnlyList<LimitParty> parties, LimitKind kind)
    {
        if (parties.Count == 0)
        {
            yield return new Paragraph("No resource's energy bears on it.");
            yield break;
        }

        yield return new Paragraph(parties.All(party => Math.Abs(party.MoveMw) <= Tolerance.Mw)
            ? "Every resource that could ease it already does all that it has offered to."
            : "These resources could ease it most, by the move shown. MW are into the grid.");
        yield return new Table(
            [
                Column.Text("Resource"), Column.Text("Bus"), Column.Number("MW"), Column.Number("Shift factor"),
                Column.Number("Move MW"), Column.Text("Why it stays"),
            ],
            [
                .. parties.Select(party => new[]
                {
                    party.Resource, party.Bus, Fixed(party.InjectionMw, 2),
                    LimitIndex.IsFlow(kind) ? Fixed(party.Factor, 4) : "", Signed(Fixed(party.MoveMw, 2)),
                    Reason.Joined(party.Reasons),
                }),
            ]).WithoutBlankColumns();
    }

    /// <summary>A resource that has room beside a shortage or a surplus may be shut in by the network.</summary>
    private static IEnumerable<Reason> HeldByFlows(Participant who, ConstraintRow row, double moveMw)
    {
        if (row.Kind is not (LimitKind.Shortage or LimitKind.Surplus) || Math.Abs(moveMw) <= Tolerance.Mw)
        {
            return [];
        }

        double Against(ConstraintRow flow) => -Math.Sign(moveMw) * who.ShiftFactor(flow) * LimitIndex.SignedPrice(flow);
        return who.Cleared.FlowLimits(row.Hour - 1).Where(flow => Against(flow) > Participant.TolerancePrice)
            .OrderByDescending(Against).Take(1)
            .Select(flow => new Reason(ReasonKind.FlowLimit, $"it is held by {who.Cleared.Limits.FullTitle(flow)}"));
    }

    private static double Factor(Participant who, ConstraintRow row)
    {
        var (day, hour) = (who.Cleared.Day, row.Hour - 1);
        var zone = (who.Resource as Transaction)?.Zone;
        return row.Kind switch
        {
            LimitKind.Shortage or LimitKind.Surplus => who.Cleared.SwingBus(who.Resource.Bus, hour)
                == (who.Cleared.FindBus(row.Name ?? "") ?? day.ReferenceBus) ? 1 : 0,
            LimitKind.Intertie => day.IntertieLimits.Where(limit => limit.Id == row.Name)
                .SelectMany(limit => limit.Zones).Where(term => term.Zone == zone).Sum(term => term.Coefficient),
            LimitKind.NetImportRamp => zone is null ? 0 : 1,
            _ => who.ShiftFactor(row),
        };
    }

    /// <summary>By resource: how far a MW more from it, taken by demand as a whole, eases the limit.</summary>
    private static List<double> Easings(ClearedDay cleared, ConstraintRow row, List<double> factors)
    {
        var ofDemand = !LimitIndex.IsFlow(row.Kind) ? 0 : cleared.Limits.ShiftFactors(row)
            .Zip(cleared.Day.Hours[row.Hour - 1].Buses, (factor, bus) => factor * bus.LoadShare).Sum();
        var easings = factors.ConvertAll(factor =>
            Math.Abs(factor - ofDemand) < LeastFactor ? 0
            : (row.Sense == LimitSense.Max ? -1 : 1) * (factor - ofDemand));

        // Where all that bear on a flow stand on one side, those that stand with the demand are the other.
        var sides = easings.Where(easing => easing != 0).Select(Math.Sign).Distinct().ToList();
        return LimitIndex.IsFlow(row.Kind) && sides is [var side]
            ? easings.ConvertAll(easing => easing != 0 ? easing : -side * LeastFactor)
            : easings;
    }

    private static double MoveMw(Participant who, int hour, bool isUp) =>
        (isUp ? RangeMw(who, hour).High : RangeMw(who, hour).Low) - who.InjectionMw(hour);

    private static (double Low, double High) RangeMw(Participant who, int hour) => who.Buys
        ? (-who.Curve(hour).TopMw, 0)
        : (-(who.Store?.ChargeBids[hour].TopMw ?? 0), who.Curve(hour).TopMw);
}
