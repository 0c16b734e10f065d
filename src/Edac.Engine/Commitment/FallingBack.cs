using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Where HiGHS fails on one of a search's own programs, the whole model is left, and a warning says so.
/// </summary>
internal sealed class FallingBack(ICommitmentSearch search) : ICommitmentSearch
{
    public IEnumerable<Proposal> Propose(Incumbent pass)
    {
        using var proposals = search.Propose(pass).GetEnumerator();
        SolverException? failure = null;
        while (Next() is { } proposal)
        {
            yield return proposal;
        }

        if (failure is not null)
        {
            yield return new Proposal("fell back to the plain search")
            {
                Warning = $"the fast search gave way to the plain one, which is slower. {failure.Message}",
            };
            foreach (var proposal in new PlainSearch().Propose(pass))
            {
                yield return proposal;
            }
        }

        Proposal? Next()
        {
            try
            {
                return proposals.MoveNext() ? proposals.Current : null;
            }
            catch (SolverException caught)
            {
                failure = caught;
                return null;
            }
        }
    }
}
