using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Two small searches side by side, which change nothing. Their work is limited by nodes and iterations, and what one
/// makes needless is passed over however far it had got, so the outcomes do not depend on timing.
/// </summary>
internal sealed class MipPair(Standing now, Workers workers)
{
    // The work after which a series of neighbourhoods begins no other.
    private const int WorkOfSeries = 6000;
    private const int WorkBesideProof = 20_000;

    // A neighbourhood ends at its root, unless that leaves so many times the gap open, as where it has mended nothing.
    private const double GapsWorthBranching = 5;
    private const int MostNodes = 50;

    // Where the cuts leave no more than this share of the gap, a few nodes are likely to close it.
    private const double ReachOfBranching = 0.25;

    // How many times the root's work they may take it to.
    private const int WorkOfBranching = 2;

    // In a short search with a good schedule in hand, these take longer than they save.
    private const MipSkips Brisk = MipSkips.Preliminaries | MipSkips.StrongBranching | MipSkips.Restarts;

    public MipOutcome Solve(IEnumerable<CommitmentMip> series) => Search(series, WorkOfSeries, now.Deadline);

    public MipOutcome[] Solve(IEnumerable<CommitmentMip> first, IEnumerable<CommitmentMip> second)
    {
        using var secondIsNeedless = new CancellationTokenSource();
        var outcomes = workers.Map(2, index => index == 0
            ? SolveFirst()
            : Search(second, WorkOfSeries, now.Deadline.Or(secondIsNeedless.Token)));
        return secondIsNeedless.IsCancellationRequested ? [outcomes[0]] : outcomes;

        MipOutcome SolveFirst()
        {
            var outcome = Solve(first);
            CancelIf(IsProven(outcome.Cost, now.LikelyBound), secondIsNeedless);
            return outcome;
        }
    }

    /// <summary>The series' opening may make the proof needless, and the proof the rest of the series.</summary>
    public MipOutcome[] Solve(IEnumerable<CommitmentMip> series, CommitmentMip proof)
    {
        using var proofIsNeedless = new CancellationTokenSource();
        using var restIsNeedless = new CancellationTokenSource();
        var outcomes = workers.Map(2, index => index == 0 ? SolveSeries() : [SolveProof()]);
        return proofIsNeedless.IsCancellationRequested
            ? [outcomes[0][0]]
            : [restIsNeedless.IsCancellationRequested ? outcomes[0][0] : Cheapest(outcomes[0]), outcomes[1][0]];

        MipOutcome[] SolveSeries()
        {
            var opening = Search(series.Take(1), 0, now.Deadline);
            CancelIf(IsEnough(opening), proofIsNeedless);
            var deadline = now.Deadline.Or(restIsNeedless.Token);
            return IsEnough(opening) || opening.Work > WorkBesideProof
                ? [opening]
                : [opening, Search(series.Skip(1), WorkBesideProof - opening.Work, deadline)];
        }

        MipOutcome SolveProof()
        {
            var outcome = ProveQuickly(proof, now.Deadline.Or(proofIsNeedless.Token));
            CancelIf(IsProven(Math.Min(now.Cost, outcome.Cost), outcome.Bound), restIsNeedless);
            return outcome;
        }
    }

    private static MipOutcome Cheapest(IEnumerable<MipOutcome> outcomes) => outcomes.MinBy(outcome => outcome.Cost)!;

    private static void CancelIf(bool isNeedless, CancellationTokenSource work)
    {
        if (isNeedless)
        {
            work.Cancel();
        }
    }

    /// <summary>Goes on to larger neighbourhoods while the last ones were quick and gained little.</summary>
    private MipOutcome Search(IEnumerable<CommitmentMip> series, int mostWork, Deadline deadline)
    {
        var options = new MipOptions
        {
            AbsoluteGap = 0.2 * now.Allowance,
            MaxNodes = MostNodes,
            ShouldStop = at => at.Nodes > 0 && at.Objective - at.Bound <= GapsWorthBranching * now.Allowance,
            Skips = Brisk,
            Deadline = deadline,
        };
        var outcomes = new List<MipOutcome>();
        foreach (var neighbourhood in series)
        {
            outcomes.Add(neighbourhood.Solve(now, options));
            if (IsEnough(outcomes[^1]) || outcomes.Sum(outcome => outcome.Work) > mostWork || deadline.HasPassed)
            {
                break;
            }
        }

        return Cheapest(outcomes);
    }

    private MipOutcome ProveQuickly(CommitmentMip proof, Deadline deadline)
    {
        var rootIterations = 0L;
        return proof.Solve(now, new MipOptions
        {
            AbsoluteGap = now.Allowance,
            Cutoff = now.Cutoff,
            Skips = Brisk | MipSkips.SubMips,
            Deadline = deadline,
            ShouldStop = at =>
            {
                rootIterations = at.Nodes == 0 ? at.Iterations : rootIterations;
                return at.Nodes > 0 && (now.Cutoff - at.Bound > ReachOfBranching * now.Allowance
                    || at.Iterations > (WorkOfBranching * rootIterations) + WorkOfSeries);
            },
        });
    }

    private bool IsProven(double cost, double bound) => cost - bound <= now.Allowance;

    private bool IsEnough(MipOutcome outcome) => IsProven(outcome.Cost, now.LikelyBound)
        || outcome.Cost < now.Cost - (Polisher.NotableShare * now.Allowance);
}
