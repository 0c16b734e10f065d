using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Security;

namespace Edac.Engine.Passes;

/// <summary>
/// Where a pass stands: its best schedule, what it has learnt of the network, and its bound. A bound that is not exact
/// holds about one anchor, and lapses when a better schedule moves that.
/// </summary>
internal sealed class Incumbent(PassDefinition pass, Linearisation network, PassDeadlines deadlines)
{
    private const int MostTries = 4;

    private readonly List<Trial> _tried = [];
    private double _lapsedBound = double.NegativeInfinity;
    private double _relaxationBound = double.NegativeInfinity;

    public PassDefinition Pass => pass;

    public PassDeadlines Deadlines => deadlines;

    public Linearisation Network { get; private set; } = network;

    public PassState? Best { get; private set; }

    /// <summary>The last schedule that was settled, and the network as linearised about it.</summary>
    public (PassState Schedule, Linearisation Network)? Latest { get; private set; }

    /// <summary>Of the last relaxation that was assessed.</summary>
    public Assessment? Sketch { get; private set; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool IsBoundExact { get; private set; } = true;

    /// <summary>The best relaxation since the bound last lapsed, or else before.</summary>
    public Outcome? BoundPrices { get; private set; }

    /// <summary>The bound, or the one that has lapsed: what a new one is likely to be.</summary>
    public double LikelyBound => double.IsFinite(Bound) ? Bound : _lapsedBound;

    /// <summary>
    /// The search has left no prices from which an audit could bound the pass, or its bound has lapsed.
    /// </summary>
    public bool LacksRelaxation => pass.HasChoices && (BoundPrices is null || !double.IsFinite(Bound));

    public double? GapShare => Best is { } best ? Gap.Of(best.Dispatch.Outcome, Bound) : null;

    /// <summary>No schedule that costs more can become the best.</summary>
    public double CostToBeat => Best is { IsSecure: true } best ? best.Cost + best.Allowance : double.PositiveInfinity;

    public bool IsProven => Best is { } best && best.Cost - Bound <= best.Allowance;

    public bool IsDone => IsProven || (Best is not null && deadlines.Search.HasPassed);

    /// <summary>The other commitments that were scheduled, and cannot be made cheaper than the best.</summary>
    public IEnumerable<Rejection> Rejected => _tried.Where(_ => !pass.IsLinear).Select(Reject).OfType<Rejection>();

    /// <summary>
    /// New commitments are. So are the best's own, a few times, where the tangents at its schedule promise them more
    /// than the gap: no proof could end until that schedule has come nearer to rest.
    /// </summary>
    public bool IsWorthSettling(Proposal proposal) =>
        _tried.Count(tried => tried.Commitments.IsLike(proposal.Commitments!)) is var tries && (tries == 0
            || (tries < MostTries && Refines(proposal.Commitments!) && proposal.Cost < Best!.Cost - Best.Allowance));

    public bool Refines(Commitments commitments) =>
        !pass.IsLinear && Best is { } best && commitments.IsLike(best.Dispatch.Commitments);

    public void Raise(double bound, Outcome? prices = null)
    {
        if (prices is not null && bound > _relaxationBound)
        {
            (_relaxationBound, BoundPrices) = (bound, prices);
        }

        if (bound > Bound)
        {
            (Bound, IsBoundExact) = (bound, Network.IsExact);
        }
    }

    /// <summary>Before there is a schedule, the network is linearised about the latest relaxation.</summary>
    public void Learn(Assessment sketch, int number)
    {
        Sketch = sketch;
        MoveAnchor(sketch.AsWitness(number, patterns: null));
    }

    public void Learn(Witness relaxation) => Network = Network.With(relaxation, Network.Tangents);

    /// <summary>Keeps the better schedule as the anchor, and the other as a witness.</summary>
    /// <param name="proposed">The dispatch may have chosen other ramp ranges and directions.</param>
    public void Consider(Commitments proposed, PassState schedule, int number, SecurityAssessor? security)
    {
        var dispatch = schedule.Dispatch;
        var trial = new Trial(dispatch.Commitments, dispatch.Bound, dispatch.Held, schedule.Cost - dispatch.Unsettled);
        _tried.Add(trial);
        if (!proposed.IsLike(dispatch.Commitments))
        {
            // Turning them only made the schedule cheaper.
            var held = dispatch.Held.Keys.Where(proposed.Choices!.ContainsKey)
                .ToDictionary(key => key, key => proposed.Choices[key]);
            _tried.Add(trial with { Commitments = proposed, Bound = double.NegativeInfinity, Held = held });
        }

        var witness = schedule.Assessment?.AsWitness(number, schedule.Dispatch.Patterns);
        Latest = (schedule, witness is null ? Network : Network.About(witness));
        if (Best is null || schedule.IsBetterThan(Best)
            || (Refines(schedule.Dispatch.Commitments) && schedule.IsSettled
                && schedule.Cost < Best.Cost + Best.Allowance))
        {
            Best = schedule;
            MoveAnchor(witness);
            Raise(pass.HasChoices ? double.NegativeInfinity : schedule.Dispatch.Bound);
        }
        else if (witness is not null)
        {
            Network = Network.With(
                witness, security!.Widen(Network.Tangents, Best.Assessment!, schedule.Assessment!.Next));
        }
    }

    // Without a violated row that it had, other commitments may gain more than the best do, so even an exact bound is
    // lost.
    private void MoveAnchor(Witness? anchor)
    {
        var before = Network;
        Network = anchor is null ? before : before.About(anchor);
        if (!IsBoundExact || Network.Displacements != before.Displacements)
        {
            (_lapsedBound, Bound, _relaxationBound) = (LikelyBound, double.NegativeInfinity, double.NegativeInfinity);
        }
    }

    private Rejection? Reject(Trial tried)
    {
        var (best, least, patterns) = (Best!.Dispatch, Best.Cost - (0.5 * Best.Allowance), tried.Commitments.Patterns);
        var isOther = !patterns.SequenceEqual(best.Patterns, PatternComparer.Instance);
        var holdsOther = tried.Held.Any(own => best.Held.GetValueOrDefault(own.Key, double.NaN) != own.Value);
        return isOther && tried.Bound >= least ? new Rejection(patterns, new Dictionary<long, double>(), tried.Bound)
            : (isOther || holdsOther) && tried.Held.Count > 0 && tried.HeldBound >= least
                ? new Rejection(patterns, tried.Held, tried.HeldBound)
            : null;
    }

    /// <param name="Bound">Of every schedule with its patterns.</param>
    /// <param name="HeldBound">Of those that also have the binaries which it held.</param>
    private sealed record Trial(
        Commitments Commitments, double Bound, Dictionary<long, double> Held, double HeldBound);
}
