using Edac.Engine.Passes;

namespace Edac.Engine.Commitment;

/// <summary>
/// Hands the whole model to HiGHS, again and again for as long as its schedules teach the network more.
/// </summary>
internal sealed class PlainSearch : ICommitmentSearch
{
    /// <summary>The commitments that the pass is given: all of them in Pass 3, and those of Pass 1 in Pass 2.</summary>
    public static Proposal Inherited(PassDefinition pass) =>
        new("kept the commitments") { Commitments = new Commitments(pass.GivenPatterns()) };

    public IEnumerable<Proposal> Propose(Incumbent pass)
    {
        if (pass.Pass.Number > 1 || !pass.Pass.HasChoices)
        {
            yield return Inherited(pass.Pass);
        }

        for (var attempt = 0; attempt < CommitmentMip.MostAttempts; attempt++)
        {
            var (now, network) = (Standing.Of(pass), pass.Network);
            yield return CommitmentMip.Whole(pass.Pass).Prove(now, attempt, pass.Deadlines.FirstSchedule)
                .AsProposal("solved the whole model", now.Cost);
            attempt = pass.Network == network ? attempt : -1;
        }
    }
}
