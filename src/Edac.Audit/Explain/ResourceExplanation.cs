using Edac.Audit.Documents;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <param name="Offer">Of the last MW scheduled.</param>
/// <param name="NextOffer">Of the next MW that it could be scheduled for.</param>
internal sealed record ExplainedHour(
    int Hour,
    bool Committed,
    int? CommittedByPass,
    double EnergyMw,
    double RampUpMw,
    double ReserveMw,
    double? Offer,
    double? NextOffer,
    double? Price,
    IReadOnlyList<Reason> Reasons)
{
    public double ChargeMw { get; init; }

    public double? StoredMwh { get; init; }

    /// <summary>Of one more MWh in its store, or of its daily energy; null without multipliers or a limit.</summary>
    public double? StoredValue { get; init; }
}

/// <summary>Hours committed without a break; the whole day for a resource that has no commitment.</summary>
internal sealed record Run(int FirstHour, int LastHour, bool Started, double EnergyMwh, Account Account);

/// <summary>The run that would have paid a unit best, had prices stayed as they are and its ramps allowed.</summary>
internal sealed record ForgoneRun(int FirstHour, int LastHour, double MarginBeforeStart, double StartupCost);

/// <summary>Why a resource has the schedule that it has.</summary>
public sealed class ResourceExplanation : IExplanation
{
    public ResourceExplanation(ClearedDay cleared, int resource)
    {
        Who = cleared.Participants[resource];
        var commitment = Who.Unit is { IsAlwaysCommitted: false } unit ? new CommitmentReasons(Who, unit) : null;
        Hours = [.. Enumerable.Range(0, Who.HourCount).Select(hour => Explain(hour, ReasonsOf(Who, hour)))];
        Runs = FindRuns();
        Total = Runs.Aggregate(Account.Zero, (sum, run) => sum.Plus(run.Account));
        BestForgoneRun = commitment is not null && Runs.Count == 0 ? FindForgoneRun(commitment, Who.Unit!) : null;
        PeakChoices = PeakChoice.Of(Who);
    }

    internal Account Total { get; }

    /// <summary>With ramp-up energy, and less storage's charge.</summary>
    internal double EnergyMwh => Runs.Sum(run => run.EnergyMwh);

    internal IReadOnlyList<ExplainedHour> Hours { get; }

    internal Participant Who { get; }

    internal IReadOnlyList<Run> Runs { get; }

    /// <summary>Only for a unit that is never committed.</summary>
    internal ForgoneRun? BestForgoneRun { get; }

    /// <summary>One for each stretch of hours that Pass 2 added.</summary>
    internal IReadOnlyList<PeakChoice> PeakChoices { get; }

    internal SettlementRow? Settlement => SettledIn(Who.Cleared.Results.Settlement);

    internal SettlementRow? HullSettlement => SettledIn(Who.Cleared.Results.Hull?.Settlement ?? []);

    public Document ToDocument() => new ResourceDocument(this).Build();

    public string ToJson() => JsonText.Of(new
    {
        Resource = Who.Resource.Id,
        Who.Schedule[0].Type,
        Bus = Who.Cleared.Day.Buses[Who.Resource.Bus].Id,
        Who.Cleared.Pass.Pass,
        Total,
        Runs,
        BestForgoneRun,
        PeakChoices,
        Hours,
        Settlement,
        HullSettlement,
    });

    internal static List<Reason> ReasonsOf(Participant who, int hour)
    {
        var commitment = who.Unit is { IsAlwaysCommitted: false } unit ? new CommitmentReasons(who, unit) : null;
        return commitment is not null && !who.IsOn(hour)
            ? commitment.WhyOff(hour)
            : [.. new DispatchReasons(who).In(hour), .. commitment?.WhyOn(hour) ?? []];
    }

    private SettlementRow? SettledIn(IReadOnlyList<SettlementRow> rows) =>
        Who.Cleared.Money is null ? null : rows.FirstOrDefault(row => row.Resource == Who.Resource.Id);

    private ExplainedHour Explain(int hour, List<Reason> reasons)
    {
        var steps = Who.Steps(hour);
        var (last, next) = (steps.FindLast(step => step.IsUsed), steps.Find(step => step.HasRoom));
        var floorOffer = Who.Curve(hour).Laminations.Where(step => step.FromMw < Who.FloorMw(hour)).ToList();
        var isOn = Who.IsOn(hour);
        return new ExplainedHour(
            hour + 1,
            isOn,
            Who.Cleared.CommittedBy(Who.Index, hour),
            Who.Mw(hour),
            Who.Schedule[hour].RampUpMw,
            Who.ReserveMw(hour),
            last?.Offer ?? (isOn && floorOffer.Count > 0 ? floorOffer[^1].Price : null),
            !isOn && floorOffer.Count > 0 ? floorOffer[0].Price : next?.Offer,
            (steps.Find(step => step.IsAtThePrice) ?? last ?? next)?.Price ?? Who.Price(hour),
            reasons)
        {
            ChargeMw = Who.ChargeMw(hour),
            StoredMwh = Who.Schedule[hour].StoredMwh,
            StoredValue = OwnMultipliers.StoredEnergy(Who, hour),
        };
    }

    private List<Run> FindRuns()
    {
        List<Run> runs = [];
        for (var first = 0; first < Who.HourCount; first++)
        {
            if (!Who.IsOn(first) || (first > 0 && Who.IsOn(first - 1)))
            {
                continue;
            }

            var started = !Who.IsOn(first - 1);
            var account = started ? Account.OfStart(Who, Who.Unit!, first) : Account.Zero;
            var (end, energyMwh) = (first, first > 0 ? Who.Schedule[first - 1].RampUpMw : 0);
            for (; end < Who.HourCount && Who.IsOn(end); end++)
            {
                account = account.Plus(Account.OfHour(Who, end));
                energyMwh += Who.Mw(end) - Who.ChargeMw(end);
            }

            runs.Add(new Run(first + 1, end, started, energyMwh, account));
        }

        return runs;
    }

    private ForgoneRun? FindForgoneRun(CommitmentReasons commitment, Generator unit)
    {
        var margins = new double?[Who.HourCount];
        for (var hour = 0; hour < margins.Length; hour++)
        {
            margins[hour] = commitment.BestMargin(hour);
        }

        ForgoneRun? best = null;
        for (var first = 0; first < margins.Length; first++)
        {
            if (Hours[first].Reasons[0].Kind == ReasonKind.MinDownTime || (unit.MaxStarts == 0 && !Who.IsOn(first - 1)))
            {
                continue;
            }

            var startCost = Who.IsOn(first - 1) ? 0 : Account.OfStart(Who, unit, first).StartupCost;
            var (sum, hoursBefore) = (0.0, Who.IsOn(first - 1) ? unit.InitialHoursOn : 0);
            for (var last = first; last < margins.Length && margins[last] is { } margin; last++)
            {
                sum += margin;
                var isLongEnough = hoursBefore + last - first + 1 >= unit.MinRunHours || last == margins.Length - 1;
                if (isLongEnough && (best is null || sum - startCost > best.MarginBeforeStart - best.StartupCost))
                {
                    best = new ForgoneRun(first + 1, last + 1, sum, startCost);
                }
            }
        }

        return best;
    }
}
