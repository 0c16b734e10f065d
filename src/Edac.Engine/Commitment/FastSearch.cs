using Edac.Engine.Formulation;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment;

/// <summary>
/// Commits the units by the cheapest means that proves the gap: the relaxation for a bound, a dive for a schedule,
/// small MIPs to improve it, and the whole MIP only as the last resort.
/// </summary>
/// <param name="guess">The pass before.</param>
internal sealed class FastSearch(RunContext run, Outcome? guess) : ICommitmentSearch
{
    private const int MostDives = 2;

    public IEnumerable<Proposal> Propose(Incumbent pass)
    {
        if (guess is not null && pass.Deadlines.Search.HasPassed)
        {
            return [PlainSearch.Inherited(pass.Pass)];
        }

        var root = run.Clock.Time("relaxation", () => new Root(pass, run, guess));
        return root.Explore().Concat(FirstSchedules(pass, root)).Concat(new Polisher(pass, root, run).Run());
    }

    private IEnumerable<Proposal> FirstSchedules(Incumbent pass, Root root)
    {
        if (guess is not null && (root.Solution is null || AddsNoCommitment(pass.Pass, root.Solution.Outcome.Schedule)))
        {
            yield return PlainSearch.Inherited(pass.Pass) with { Near = root.Solution?.Outcome };
            foreach (var proposal in root.Refresh())
            {
                yield return proposal;
            }
        }

        // A dive can lean on limits that no relaxation came near. With their rows, the next does not.
        for (var dives = 0; dives < MostDives && root.Solution is { } relaxed; dives++)
        {
            var (before, network, deadline) = (pass.Network, pass.Network.Hours, pass.Deadlines.Search);
            var dive = new Dive(pass.Pass, network, run.Workers, root.GapShare, root.Relaxation, relaxed, deadline);
            yield return new Proposal("dived") { Commitments = new Commitments(dive.Run()), Near = relaxed.Outcome };
            if (!dive.IsThorough || Standing.Of(pass).Excess <= 0 || !pass.Network.HasLimitsBeyond(before))
            {
                yield break;
            }

            foreach (var proposal in root.Refresh())
            {
                yield return proposal;
            }
        }
    }

    // Otherwise the pass before has too little for this one, and its commitments are slow to schedule.
    private static bool AddsNoCommitment(PassDefinition pass, Schedule relaxed) => pass.Status.Index().All(unit =>
        unit.Item.Index().All(hour => hour.Item is not null || relaxed.Commitment[unit.Index][hour.Index] < 0.5));
}
