using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Commits the units by the cheapest means that proves the gap: the relaxation for a bound, a dive for a schedule,
/// small MIPs to improve it, and the whole MIP only as the last resort.
/// </summary>
internal sealed class FastSearch(PassDefinition pass, Workers workers, Outcome? guess)
{
    private const double SketchTolerance = 0.01;
    private const double RootShareOfGap = 0.05;
    private const double RootShareOfTime = 0.6;
    private const double RootShareOfOvertime = 0.3;

    private readonly Relaxation _relaxation = new(pass, workers, guess);
    private readonly Neighbourhoods _neighbourhoods = new(pass);

    // With a gap of 0 the whole MIP will have to finish the proof in any case.
    private readonly double _gap = Math.Max(pass.Day.Settings.Gap, 1e-4);

    private bool _hasDived;

    /// <summary>A rough solution of the relaxation, from which to learn the network's limits and losses.</summary>
    /// <returns>Null where there is none to be had.</returns>
    public Outcome? Sketch(HourLinearisation[] network, Deadline deadline)
    {
        try
        {
            // The flows of an unbalanced schedule would give losses that mislead every later round.
            var sketch = _relaxation.Solve(network, SketchTolerance, cutoff: double.PositiveInfinity, deadline);
            return sketch is { LeansOnBox: false } ? sketch.Outcome : null;
        }
        catch (SolverException)
        {
            return null;
        }
    }

    /// <summary>Where HiGHS fails on one of the short cuts' programs, the whole MIP is left.</summary>
    /// <param name="mayDraft">New commitments are to be assessed before they are proven.</param>
    public void Solve(Incumbent incumbent, bool mayDraft)
    {
        try
        {
            TakeShortCuts(incumbent, mayDraft);
        }
        catch (SolverException)
        {
            CommitmentMip.Whole(pass).Prove(incumbent);
        }
    }

    private void TakeShortCuts(Incumbent incumbent, bool mayDraft)
    {
        var assessedCost = _hasDived ? incumbent.Best?.Outcome.Objective : null;
        var draftBelow = !mayDraft ? double.NegativeInfinity
            : assessedCost - (Polisher.NotableShare * incumbent.Allowance) ?? double.PositiveInfinity;
        var root = incumbent.IsDone ? null : SolveRoot(incumbent);
        if (incumbent.Best is null && guess is not null && (root is null || AddsNoCommitment(root.Outcome.Schedule)))
        {
            incumbent.Offer(pass.GivenPatterns(), "kept the commitments", near: root?.Outcome);
        }

        if (root is null)
        {
            return;
        }

        incumbent.Raise(root.Bound, "solved the relaxation");
        if (!incumbent.IsDone && (!_hasDived || incumbent.Best is null))
        {
            _hasDived = true;
            var dive = new Dive(pass, incumbent.Network, workers, _gap, _relaxation, root, incumbent.Deadline);
            incumbent.Offer(dive.Run(), "dived", near: root.Outcome);
        }

        if (incumbent is { IsDone: false, Best: not null })
        {
            var regrets = new Regrets(pass, _relaxation, root, workers);
            new Polisher(incumbent, regrets, _neighbourhoods, workers).Run(draftBelow);
        }
    }

    // Otherwise the pass before has too little for this one, and its commitments are slow to schedule.
    private bool AddsNoCommitment(Schedule relaxed) => pass.Status.Index().All(unit =>
        unit.Item.Index().All(hour => hour.Item is not null || relaxed.Commitment[unit.Index][hour.Index] < 0.5));

    private Relaxed? SolveRoot(Incumbent incumbent)
    {
        var (network, deadline) = (incumbent.Network, incumbent.Deadline.Share(RootShareOfTime));
        var root = _relaxation.Solve(network, RootShareOfGap * _gap, cutoff: double.PositiveInfinity, deadline);
        if (root is { LeansOnBox: false } || incumbent.Best is not null || guess is not null)
        {
            return root;
        }

        // Every later pass builds on the first commitments, so it gives up time for them. One round is the least.
        var overtime = incumbent.FirstDeadline.Share(RootShareOfOvertime);
        return _relaxation.Solve(network, SketchTolerance, cutoff: double.PositiveInfinity, overtime)
            ?? root
            ?? _relaxation.Solve(network, _gap, cutoff: double.NegativeInfinity, incumbent.FirstDeadline);
    }
}
