using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Closes what the dive has left of the gap from both sides: small MIPs look for a better schedule, and a short attempt
/// at the proof for a better bound. They come in pairs whatever the number of threads, and their work is limited by
/// nodes, so the outcome does not depend on timing.
/// </summary>
internal sealed class Polisher(Incumbent incumbent, Regrets regrets, Workers workers)
{
    private static readonly int MostNodes = (int)Knob.Get("XNODES", 50);
    private static readonly int MostFruitlessPairs = (int)Knob.Get("XFRUIT", 8);

    // A pair is fruitful if it closes this much of what keeps the gap from being proven.
    private static readonly double FruitfulShare = Knob.Get("XFRUITFUL", 0.05);

    // Cuts alone lift the bound by about this many times the gap, and quickly only in a model of this size.
    private const double ReachOfCuts = 2;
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

    private readonly Neighbourhoods _neighbourhoods = new(incumbent.Pass, regrets);
    private Dispatch? _triedToProve;

    private double Excess => incumbent.Best!.Outcome.Objective - incumbent.Bound - incumbent.Allowance;

    /// <summary>
    /// Goes on while it pays; the further the gap is from being proven, the longer it waits for a gain.
    /// </summary>
    public void Run()
    {
        for (var fruitless = 0; !incumbent.IsDone
            && fruitless < Math.Clamp(Excess / incumbent.Allowance, 1, MostFruitlessPairs);)
        {
            var (cost, excess) = (incumbent.Best!.Outcome.Objective, Excess);
            SolvePair(incumbent.Best);
            fruitless = cost - incumbent.Best.Outcome.Objective > FruitfulShare * excess ? 0 : fruitless + 1;
        }

        if (!incumbent.IsDone)
        {
            Proof().Prove(incumbent);
        }
    }

    /// <summary>The proof has only to rule out the schedules that would put the best one outside its gap.</summary>
    private CommitmentMip Proof()
    {
        var cutoff = incumbent.Best!.Outcome.Objective - (0.99 * incumbent.Allowance);
        return new CommitmentMip(regrets.StatusBelow(cutoff, incumbent.Best.Patterns), cutoff);
    }

    private void SolvePair(Dispatch before)
    {
        var proof = _triedToProve != before && Excess <= ReachOfCuts * incumbent.Allowance ? Proof() : null;
        proof = proof?.Status.Sum(hours => hours.Count(status => status is null)) <= MostOpenForCuts ? proof : null;
        _triedToProve = before;
        CommitmentMip[] pair = [proof ?? _neighbourhoods.Next(before.Patterns), _neighbourhoods.Next(before.Patterns)];
        using var isNeedless = new CancellationTokenSource();
        var outcomes = workers.Map(pair.Length, index =>
        {
            var options = ReferenceEquals(pair[index], proof)
                ? new MipOptions { AbsoluteGap = 0.99 * incumbent.Allowance, MaxNodes = 1, Tuning = [.. NoHeuristics, .. Knob.Tuning("XCUTTUNE")] }
                : new MipOptions { AbsoluteGap = Knob.Get("XSUBGAP", 0.2) * incumbent.Allowance, MaxNodes = MostNodes, Tuning = [.. Brisk, .. Knob.Tuning("XSUBTUNE")] };
            var deadline = index == 0 ? incumbent.Deadline : incumbent.Deadline.Or(isNeedless.Token);
            var outcome = pair[index].Solve(incumbent, options with { Deadline = deadline });
            if (index == 0 && outcome.Cost - Math.Max(outcome.Bound, incumbent.Bound) <= incumbent.Allowance)
            {
                isNeedless.Cancel();
            }

            return outcome;
        });
        Take(
            before,
            isNeedless.IsCancellationRequested ? [outcomes[0]] : [.. outcomes.OrderBy(outcome => outcome.Cost)]);
    }

    /// <param name="outcomes">From the cheapest.</param>
    private void Take(Dispatch before, MipOutcome[] outcomes)
    {
        Array.ForEach(outcomes, outcome => incumbent.Offer(outcome, "solved a part of the model"));
        if (!incumbent.IsDone && outcomes is [{ Patterns: { } best }, { Patterns: { } second }]
            && outcomes[1].Cost < before.Outcome.Objective - (0.01 * incumbent.Allowance))
        {
            // Each unit's day is feasible by itself, so the units that only the second changed may be taken from it.
            incumbent.Offer(
                [.. best.Select((pattern, unit) => PatternComparer.Instance.Equals(pattern, before.Patterns[unit]) ? second[unit] : pattern)],
                "solved a part of the model");
        }
    }
}
