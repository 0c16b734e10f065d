using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Closes what the dive has left of the gap from both sides: small MIPs look for a better schedule, and a short attempt
/// at the proof for a better bound. They come in pairs whatever the number of threads, and their work is limited by
/// nodes, so the outcome does not depend on timing.
/// </summary>
internal sealed class Polisher(Incumbent incumbent, Regrets regrets, Neighbourhoods neighbourhoods, Workers workers)
{
    /// <summary>A gain of this share of the gap makes a schedule another one, to be assessed and proven anew.</summary>
    public const double NotableShare = 0.25;

    private const string Source = "solved a part of the model";
    private const int MostFruitlessPairs = 3;

    // A pair is fruitful if it closes this much of what keeps the gap from being proven.
    private const double FruitfulShare = 0.05;

    // Cuts alone may lift the bound by this many times the gap, and quickly only in a model of this size.
    private const double ReachOfCuts = 3;
    private const int MostOpenForCuts = 3000;

    // With a good start in hand, these take longer than they save.
    private static readonly (string, object)[] Brisk =
    [
        ("mip_heuristic_run_feasibility_jump", false),
        ("mip_heuristic_run_root_reduced_cost", false),
        ("mip_pscost_minreliable", 0),
        ("mip_allow_restart", false),
    ];

    private static readonly (string, object)[] NoHeuristics =
        [.. Brisk, ("mip_heuristic_run_rins", false), ("mip_heuristic_run_rens", false)];

    private double _costAtLastProof = double.PositiveInfinity;
    private bool _isFirst = true;
    private int _fruitlessPairs;

    private bool IsWithinReach => Excess <= ReachOfCuts * incumbent.Allowance;

    private double Cost => incumbent.Best!.Outcome.Objective;

    /// <summary>What keeps the gap from being proven.</summary>
    private double Excess => Cost - incumbent.Bound - incumbent.Allowance;

    /// <summary>
    /// Goes on while it pays; the further the gap is from being proven, the longer it waits for a gain.
    /// </summary>
    /// <param name="draftBelow">A schedule that costs less is a draft, which is improved but not proven.</param>
    public void Run(double draftBelow)
    {
        while (!incumbent.IsDone && _fruitlessPairs < Patience(isDraft: Cost < draftBelow))
        {
            var (cost, excess) = (Cost, Excess);
            if (IsWithinReach && cost < draftBelow)
            {
                return;
            }

            SolvePair(incumbent.Best!, IsWithinReach ? ShortProof() : null);
            _fruitlessPairs = cost - Cost > FruitfulShare * excess ? 0 : _fruitlessPairs + 1;
        }

        if (!incumbent.IsDone && (Cost >= draftBelow || neighbourhoods.WorthTrying == 0))
        {
            Prove();
        }
    }

    /// <summary>
    /// A spare thread goes on with the neighbourhoods. How far it gets depends on timing, so what it finds is used only
    /// where the time limit ends the proof.
    /// </summary>
    private void Prove()
    {
        using var proofIsOver = new CancellationTokenSource();
        var spare = incumbent.Fork(proofIsOver.Token);
        var beside = new Polisher(spare, regrets, neighbourhoods.Copy(), new Workers(1));
        workers.Both(
            () =>
            {
                try
                {
                    Proof().Prove(incumbent);
                }
                finally
                {
                    proofIsOver.Cancel();
                }
            },
            beside.SearchUntilStopped);
        if (!incumbent.IsProven && incumbent.Deadline.HasPassed)
        {
            incumbent.Offer(spare.Best, Source);
        }
    }

    private void SearchUntilStopped()
    {
        for (var pair = 0; !incumbent.IsDone && neighbourhoods.WorthTrying > 0; pair++)
        {
            _fruitlessPairs = pair % (2 * MostFruitlessPairs);
            SolvePair(incumbent.Best!, proof: null);
        }
    }

    private double Patience(bool isDraft) => Math.Min(
        neighbourhoods.WorthTrying,
        isDraft || IsWithinReach ? 1 : Math.Min(2 * Excess / incumbent.Allowance, MostFruitlessPairs));

    /// <summary>The proof has only to rule out the schedules that would put the best one outside its gap.</summary>
    private CommitmentMip Proof()
    {
        var cutoff = Cost - (0.99 * incumbent.Allowance);
        return new CommitmentMip(regrets.StatusBelow(cutoff, incumbent.Best!.Patterns), cutoff);
    }

    /// <returns>Null where it would be slow, or much the same as the last.</returns>
    private CommitmentMip? ShortProof()
    {
        if (Cost > _costAtLastProof - (NotableShare * incumbent.Allowance))
        {
            return null;
        }

        _costAtLastProof = Cost;
        var proof = Proof();
        return proof.Status.Sum(hours => hours.Count(status => status is null)) <= MostOpenForCuts ? proof : null;
    }

    private CommitmentMip NextNeighbourhood()
    {
        var next = neighbourhoods.Next(incumbent.Best!.Patterns, regrets, _isFirst, scale: 1 + (_fruitlessPairs / 2.0));
        _isFirst = false;
        return next;
    }

    private void SolvePair(Dispatch before, CommitmentMip? proof)
    {
        var forProof = new MipOptions { AbsoluteGap = 0.99 * incumbent.Allowance, MaxNodes = 1, Tuning = NoHeuristics };
        var forSchedule = new MipOptions { AbsoluteGap = 0.2 * incumbent.Allowance, MaxNodes = 1, Tuning = Brisk };
        var (first, second) = (NextNeighbourhood(), proof ?? NextNeighbourhood());

        // The first alone decides whether the second is passed over, so it makes no difference how far that had got.
        using var secondIsNeedless = new CancellationTokenSource();
        var secondOptions = (proof is null ? forSchedule : forProof) with
        {
            Deadline = incumbent.Deadline.Or(secondIsNeedless.Token),
        };
        var outcomes = workers.Map(2, index => index == 0 ? SolveFirst() : second.Solve(incumbent, secondOptions));
        outcomes = secondIsNeedless.IsCancellationRequested ? [outcomes[0]] : [.. outcomes.OrderBy(each => each.Cost)];
        Array.ForEach(outcomes, outcome => incumbent.Offer(outcome, Source));
        if (!incumbent.IsDone && outcomes is [{ Patterns: { } best }, { Patterns: { } other } runnerUp]
            && runnerUp.Cost < before.Outcome.Objective - (0.01 * incumbent.Allowance))
        {
            incumbent.Offer(Combine(before.Patterns, best, other), Source);
        }

        MipOutcome SolveFirst()
        {
            var outcome = first.Solve(incumbent, forSchedule with { Deadline = incumbent.Deadline });
            if (outcome.Cost - incumbent.Bound <= incumbent.Allowance
                || (proof is not null && outcome.Cost < Cost - (NotableShare * incumbent.Allowance)))
            {
                secondIsNeedless.Cancel();
            }

            return outcome;
        }
    }

    // Each unit's day is feasible by itself, so the units that the best left alone may be taken from the other.
    private static bool[][] Combine(bool[][] before, bool[][] best, bool[][] other) =>
        [.. best.Select((own, unit) => PatternComparer.Instance.Equals(own, before[unit]) ? other[unit] : own)];
}
