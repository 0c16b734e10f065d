namespace Edac.Engine.Commitment;

/// <summary>
/// Closes what the dive has left of the gap from both sides: small MIPs look for a better schedule, and a short attempt
/// at the proof for a better bound. They come in pairs whatever the number of threads.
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

    private double _costAtLastProof = double.PositiveInfinity;
    private bool _isFirst = true;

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
        var fruitlessPairs = 0;
        while (!incumbent.IsDone && fruitlessPairs < Patience(isDraft: Cost < draftBelow))
        {
            var (cost, excess) = (Cost, Excess);
            if (IsWithinReach && cost < draftBelow)
            {
                return;
            }

            SolvePair(incumbent.Best!, IsWithinReach ? ShortProof() : null, growth: fruitlessPairs);
            fruitlessPairs = cost - Cost > FruitfulShare * excess ? 0 : fruitlessPairs + 1;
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
        var beside = new Polisher(spare, regrets, neighbourhoods.Copy(), new Workers(1)) { _isFirst = _isFirst };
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
            SolvePair(incumbent.Best!, proof: null, growth: pair % (2 * MostFruitlessPairs));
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
        return proof.OpenCount <= MostOpenForCuts ? proof : null;
    }

    private IEnumerable<CommitmentMip> NextSeries(int growth)
    {
        var next = neighbourhoods.Next(incumbent.Best!.Patterns, regrets, _isFirst, growth);
        _isFirst = false;
        return next;
    }

    /// <param name="growth">By how many halves of their usual size the neighbourhoods are larger.</param>
    private void SolvePair(Dispatch before, CommitmentMip? proof, int growth)
    {
        var (pair, first) = (new MipPair(incumbent, workers), NextSeries(growth));
        var outcomes = proof is null ? pair.Solve(first, NextSeries(growth)) : pair.Solve(first, proof);
        outcomes = [.. outcomes.OrderBy(outcome => outcome.Cost)];
        Array.ForEach(outcomes, outcome => incumbent.Offer(outcome, Source));
        if (!incumbent.IsDone && outcomes is [{ Patterns: { } best }, { Patterns: { } other } runnerUp]
            && runnerUp.Cost < before.Outcome.Objective - (0.01 * incumbent.Allowance))
        {
            incumbent.Offer(Combine(before.Patterns, best, other), Source);
        }
    }

    // Each unit's day is feasible by itself, so the units that the best left alone may be taken from the other.
    private static bool[][] Combine(bool[][] before, bool[][] best, bool[][] other) =>
        [.. best.Select((own, unit) => PatternComparer.Instance.Equals(own, before[unit]) ? other[unit] : own)];
}
