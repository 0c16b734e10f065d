using Edac.Engine.Passes;

namespace Edac.Engine.Commitment;

/// <summary>
/// Closes what the dive has left of the gap from both sides. A large pass begins with its <see cref="Tree"/>. Small
/// MIPs look for a better schedule, and a short attempt at the proof for a better bound. They come in pairs whatever
/// the number of threads.
/// </summary>
internal sealed class Polisher(Incumbent pass, Root root, RunContext run)
{
    /// <summary>A gain of this share of the gap makes a schedule worth another try at the proof.</summary>
    public const double NotableShare = 0.25;

    private const string Source = "solved a part of the model";
    private const int MostFruitlessPairs = 3;
    private const int MostRepairs = 3;

    // A pair is fruitful if it closes this much of what keeps the gap from being proven.
    private const double FruitfulShare = 0.05;

    // Cuts alone may lift the bound by this many times the gap.
    private const double ReachOfCuts = 3;

    // Of the relaxation: what the tree has before the small MIPs, and then between two looks at the whole one.
    private const int RoundsBeforeMips = 600;
    private const int RoundsOfBranching = 300;

    private readonly Tree _tree = new(pass, root, run);
    private readonly Neighbourhoods _neighbourhoods = new(pass.Pass);
    private Regrets? _regrets;
    private PassState? _repaired;
    private double _costAtLastProof = double.PositiveInfinity;

    private Standing Now => Standing.Of(pass);

    private bool CanSearch => pass.Best is not null && root.Solution is not null;

    private Regrets Regrets => _regrets = _regrets?.Root == root.Solution
        ? _regrets!
        : new Regrets(pass.Pass, root.Relaxation, root.Solution!, run.Workers);

    public IEnumerable<Proposal> Run() => Repairs().Concat(
        _tree.Grow(RoundsBeforeMips).Concat(Improve()).Concat(Branch()).Concat(Prove()).SelectMany(WithRepairs));

    private static bool IsWithinReach(Standing now) => now.Excess <= ReachOfCuts * now.Allowance;

    // Each unit's day is feasible by itself, so the units that the best left alone may be taken from the other.
    private static bool[][] Combine(bool[][] before, bool[][] best, bool[][] other) =>
        [.. best.Select((own, unit) => PatternComparer.Instance.Equals(own, before[unit]) ? other[unit] : own)];

    /// <summary>
    /// Goes on while it pays; the further the gap is from being proven, the longer it waits for a gain.
    /// </summary>
    private IEnumerable<Proposal> Improve()
    {
        for (var fruitlessPairs = 0; CanSearch && fruitlessPairs < Patience(Now);)
        {
            var wantsProof = IsWithinReach(Now) && Now.Cost <= _costAtLastProof - (NotableShare * Now.Allowance);
            foreach (var proposal in wantsProof || Now.Excess <= 0 ? root.Refresh() : [])
            {
                yield return proposal;
            }

            var before = Now;
            var proof = wantsProof && IsWithinReach(before) ? Proof(before) : null;
            var quickProof = proof?.OpenCount <= run.Options.ManyCommitments ? proof : null;
            var outcomes = SolvePair(before, quickProof, fruitlessPairs);

            // A try that gave way to a gain is still owed, since the gain may turn out false.
            var gaveWay = quickProof is not null && outcomes.Length == 1;
            _costAtLastProof = proof is null || gaveWay ? _costAtLastProof : before.Cost;
            foreach (var proposal in Propose(before, outcomes))
            {
                yield return proposal;
            }

            fruitlessPairs = before.Cost - Now.Cost > FruitfulShare * before.Excess ? 0 : fruitlessPairs + 1;
        }
    }

    /// <summary>For as long as the whole MIP, with what the bound's prices decide, would be too large.</summary>
    private IEnumerable<Proposal> Branch()
    {
        while (_tree.CanGrow && Proof(Now).OpenCount > run.Options.ManyCommitments)
        {
            foreach (var proposal in _tree.Grow(RoundsOfBranching).Concat(root.Refresh()))
            {
                yield return proposal;
            }
        }
    }

    /// <summary>Begins again from each better schedule, and for as long as the network has more to teach.</summary>
    private IEnumerable<Proposal> Prove()
    {
        for (var attempt = 0; attempt < CommitmentMip.MostAttempts && CanSearch; attempt++)
        {
            foreach (var proposal in root.Refresh())
            {
                yield return proposal;
            }

            var (now, network, best, proof) = (Now, pass.Network, pass.Best, Proof(Now));
            var isLong = attempt == 0 && _neighbourhoods.WorthTrying > 1;
            foreach (var found in isLong ? proof.ProveAtLength(now) : [proof.Prove(now, attempt, now.Deadline)])
            {
                yield return found.AsProposal("solved the whole model", now.Cost);
                if (pass.Best != best)
                {
                    break;
                }
            }

            attempt = pass.Network == network && pass.Best == best ? attempt : -1;
        }
    }

    private IEnumerable<Proposal> WithRepairs(Proposal proposal) =>
        proposal.Commitments is null ? [proposal] : Repairs().Prepend(proposal);

    /// <summary>
    /// Commitments that were fitted to the linearised network often fall a few MW short in the true one. Those are
    /// mended in the network as linearised about them, in the hours of their violations.
    /// </summary>
    private IEnumerable<Proposal> Repairs()
    {
        for (var repair = 0; repair < MostRepairs && root.Solution is not null; repair++)
        {
            if (pass.Latest is not var (schedule, network) || schedule == _repaired)
            {
                yield break;
            }

            var (outcome, unavoidable) = (schedule.Dispatch.Outcome, root.Solution.Outcome.ViolationCost);
            var gain = outcome.ViolationCost - unavoidable;
            if (gain <= NotableShare * schedule.Allowance || schedule.Cost - gain >= pass.Best!.Cost)
            {
                yield break;
            }

            _repaired = schedule;
            var patterns = schedule.Dispatch.Patterns;
            var about = Now with { Network = network.Hours, Rejected = [], Best = patterns, Cost = schedule.Cost };
            var around = _neighbourhoods.Around(patterns, Regrets, outcome.ViolatedHours);
            var mended = new MipPair(about, run.Workers).Solve([around]);
            yield return mended.AsProposal("mended a schedule", pass.Best.Cost);
        }
    }

    private double Patience(Standing now) => Math.Min(
        _neighbourhoods.WorthTrying,
        IsWithinReach(now) ? 1 : Math.Min(2 * now.Excess / now.Allowance, MostFruitlessPairs));

    /// <summary>The proof has only to rule out the schedules that would put the best one outside its gap.</summary>
    private CommitmentMip Proof(Standing now) => root.IsCurrent
        ? new CommitmentMip(Regrets.StatusBelow(now.Cutoff, now.Best!), now.Cutoff)
        : CommitmentMip.Whole(pass.Pass);

    /// <param name="growth">By how many halves of their usual size the neighbourhoods are larger.</param>
    private MipOutcome[] SolvePair(Standing before, CommitmentMip? proof, int growth)
    {
        var (pair, first) = (new MipPair(before, run.Workers), _neighbourhoods.Next(before.Best!, Regrets, growth));
        return proof is null
            ? pair.Solve(first, _neighbourhoods.Next(before.Best!, Regrets, growth))
            : pair.Solve(first, proof);
    }

    private IEnumerable<Proposal> Propose(Standing before, MipOutcome[] outcomes)
    {
        // The bound comes first: it is for the network that all of them were found in.
        outcomes = [.. outcomes.OrderBy(outcome => outcome.Cost)];
        var bound = outcomes.Max(outcome => outcome.Bound);
        foreach (var (index, outcome) in outcomes.Index())
        {
            var worthScheduling = pass.Best!.Cost - (0.01 * before.Allowance);
            var proposal = outcome.AsProposal(Source, worthScheduling);
            yield return proposal with { Bound = index == 0 ? bound : double.NegativeInfinity };
        }

        if (Now.Excess > 0 && outcomes is [{ Commitments: { } best }, { Commitments: { } other } runnerUp]
            && runnerUp.Cost < before.Cost - (0.01 * before.Allowance))
        {
            var combined = Combine(before.Best!, best.Patterns, other.Patterns);
            yield return new Proposal(Source) { Commitments = new Commitments(combined) };
        }
    }
}
