using Edac.Audit.Documents;
using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="NetCost">Of its start and its hours, less its energy at Pass 2's prices. Null if it cannot run.</param>
internal sealed record PeakCandidate(string Resource, string Bus, double CapMw, double? NetCost, string Verdict);

/// <summary>Why Pass 2 added a stretch of hours to a unit, and not to another.</summary>
/// <param name="Hour">In which the peak needed it most.</param>
/// <param name="Candidates">The unit itself, then the cheapest of those that were off in that hour.</param>
internal sealed record PeakChoice(
    int FirstHour,
    int LastHour,
    int Hour,
    string Need,
    IReadOnlyList<PeakCandidate> Candidates)
{
    private const int MostRivals = 5;
    private const int MostLimitsNamed = 3;

    public static List<PeakChoice> Of(Participant who) =>
    [
        .. Enumerable.Range(0, who.HourCount).Where(hour => who.Cleared.CommittedBy(who.Index, hour) == 2)
            .Select((hour, index) => (Hour: hour, Stretch: hour - index))
            .GroupBy(item => item.Stretch, item => item.Hour)
            .Select(hours => For(who.Cleared.After(2).Participants[who.Index], [.. hours])),
    ];

    public IEnumerable<Block> ToBlocks()
    {
        var hours = Hours(Enumerable.Range(FirstHour, LastHour - FirstHour + 1));
        yield return new Heading($"Why Pass 2 added {hours}");
        yield return new Paragraph($"{Need} " + (Candidates.Count == 1
            ? "No other unit was off in that hour."
            : "Net cost is that of a start and the hours that a unit would add, less its energy at Pass 2's prices."));
        if (Candidates.Count > 1)
        {
            yield return new Table(
                [
                    Column.Text("Resource"), Column.Text("Bus"), Column.Number("Most MW"), Column.Number("Net cost $"),
                    Column.Text("Why not"),
                ],
                [
                    .. Candidates.Select(unit =>
                        new[] { unit.Resource, unit.Bus, Fixed(unit.CapMw, 2), Fixed(unit.NetCost, 2), unit.Verdict }),
                ]);
        }
    }

    private static PeakChoice For(Participant who, List<int> added)
    {
        var peak = who.Cleared;
        double UsedMw(int at) => who.Mw(at) + who.ReserveMw(at);
        var hour = added.MaxBy(at => (Scaled(UsedMw(at), 2), peak.Day.Hours[at].PeakDemandMw));

        // The rest of the stretch may be owed to its own minimum run time, which a rival need not share.
        var needed = added.FindAll(at => at == hour || UsedMw(at) > who.FloorMw(at) + Tolerance.Mw);
        var ownCost = NetCost(who, added[0], added[^1], at => peak.CommittedBy(who.Index, at) == 1);
        var rivals = peak.Participants.Where(other => other.Unit is not null && !other.IsOn(hour))
            .Select(other => Rival(other, needed, hour, UsedMw(hour), ownCost))
            .OrderBy(rival => rival.NetCost ?? double.PositiveInfinity).Take(MostRivals);
        return new(
            added[0] + 1,
            added[^1] + 1,
            hour + 1,
            NeedIn(who, hour),
            [Candidate(who, hour, ownCost, "chosen"), .. rivals]);
    }

    private static string NeedIn(Participant who, int hour)
    {
        var (peak, needs) = (who.Cleared, who.Cleared.Day.Hours[hour]);
        var lossesMw = peak.Pass.Balance.FirstOrDefault(row => row.Hour == hour + 1)?.LossesMw ?? 0;
        var neededMw =
            needs.PeakDemandMw + lossesMw + Math.Max(needs.Min30RMw, Math.Max(needs.Min10RMw, needs.Min10SMw));
        var hadMw = peak.Participants.Where(other => !other.Buys && peak.InPassBefore(other.Index, hour)!.Committed)
            .Sum(other => other.CapMw(hour));
        var figures = $"In hour {hour + 1} the peak, its losses and its reserve need {Mw(neededMw)}, and all that "
            + $"Pass 1 had on line offers {Mw(hadMw)}";
        var limits = peak.Pass.Constraints.Where(row => row.Hour == hour + 1).OrderByDescending(row => row.ShadowPrice)
            .Where(row => Favours(row, who))
            .Take(MostLimitsNamed).Select(peak.Limits.FullTitle).ToList();
        return hadMw < neededMw - Tolerance.Mw ? $"{figures}: {Mw(neededMw - hadMw)} too little."
            : limits.Count > 0 ? $"{figures}, but this unit stands on the short side of {List(limits)}."
            : $"{figures}, but the rest of that was dearer, or held by ramps, energy limits or the network.";
    }

    private static bool Favours(ConstraintRow row, Participant who)
    {
        if (!LimitIndex.IsFlow(row.Kind))
        {
            return row is { Sense: LimitSense.Min, Name: not null } && ReserveOffers.IsReserve(row.Kind)
                && ReserveOffers.Covers(who.Cleared.Day, row, who.Resource.Bus);
        }

        var factors = who.Cleared.Limits.ShiftFactors(row);
        return LimitIndex.SignedPrice(row) * (who.ShiftFactor(row) - ((factors.Min() + factors.Max()) / 2)) > 0;
    }

    private static PeakCandidate Rival(Participant who, List<int> needed, int hour, double neededMw, double? ownCost)
    {
        var barred = needed.Where(at => !who.IsOn(at)).Select(at => ResourceExplanation.ReasonsOf(who, at)[0])
            .FirstOrDefault(reason => reason.Kind != ReasonKind.NotCommitted);
        if (barred is not null)
        {
            return Candidate(who, hour, null, barred.Text);
        }

        var (first, last) = (needed[0], needed[^1]);
        var joinsARun = who.IsOn(first - 1) || who.IsOn(Math.Min(last + 1, who.HourCount - 1));
        last = joinsARun ? last : Math.Clamp(first + who.Unit!.MinRunHours - 1, last, who.HourCount - 1);
        var cost = NetCost(who, first, last, who.IsOn);
        return Candidate(
            who,
            hour,
            cost,
            cost is null ? "it is not available for its whole minimum run time"
            : cost - ownCost is > 0.005 and var more ? $"dearer by {Dollars(more)}"
            : who.CapMw(hour) < neededMw - Tolerance.Mw ? $"too small to give {Mw(neededMw)} alone"
            : "no dearer at these prices, but they leave out ramps and reserve, and a pass stops within its gap");
    }

    /// <param name="isOnAnyway">By hour of the day.</param>
    private static double? NetCost(Participant who, int first, int last, Func<int, bool> isOnAnyway)
    {
        var (unit, reasons) = (who.Unit!, new CommitmentReasons(who, who.Unit!));
        var hours = Enumerable.Range(first, last - first + 1).ToList();
        var joinsARun = (first == 0 ? unit.WasOn : isOnAnyway(first - 1)) || hours.Exists(at => isOnAnyway(at))
            || (last + 1 < who.HourCount && isOnAnyway(last + 1));
        return hours.Where(at => !isOnAnyway(at)).Aggregate(
            (double?)(joinsARun ? 0 : Account.OfStart(who, unit, first).StartupCost),
            (cost, at) => cost - reasons.BestMargin(at));
    }

    private static PeakCandidate Candidate(Participant who, int hour, double? netCost, string verdict) =>
        new(who.Resource.Id, who.Cleared.Day.Buses[who.Resource.Bus].Id, who.CapMw(hour), netCost, verdict);
}
