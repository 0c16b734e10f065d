using Edac.Engine.Commitment;
using Edac.Engine.Formulation;

namespace Edac.Engine.Passes;

/// <summary>The scheduling function's way of choosing commitments (4.4.1).</summary>
internal interface ICommitmentSearch
{
    /// <summary>
    /// What it finds, one thing at a time, each from the pass as the last one left it. It ends when it has no more to
    /// try.
    /// </summary>
    IEnumerable<Proposal> Propose(Incumbent pass);
}

/// <param name="Source">What found it, in a few words.</param>
internal sealed record Proposal(string Source)
{
    /// <summary>No schedule costs less in the pass's network as it stands.</summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    /// <summary>The relaxation whose prices give that bound.</summary>
    public Outcome? BoundPrices { get; init; }

    /// <summary>To be scheduled and assessed.</summary>
    public Commitments? Commitments { get; init; }

    /// <summary>What those cost in the network as it stands, where the search knows.</summary>
    public double? Cost { get; init; }

    /// <summary>A solution that is more like those commitments' than the last one scheduled.</summary>
    public Outcome? Near { get; init; }

    /// <summary>A relaxation's solution, from whose power flows the network is to be learnt.</summary>
    public Outcome? Sketch { get; init; }

    public string? Warning { get; init; }
}
