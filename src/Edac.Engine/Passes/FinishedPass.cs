using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Passes;

/// <summary>How a pass ended.</summary>
/// <param name="Rounds">Its security assessments.</param>
/// <param name="StoppedBy">Null where it met its tolerances.</param>
internal sealed record FinishedPass(
    PassState Schedule,
    Incumbent Search,
    int Rounds,
    StopReason? StoppedBy,
    IReadOnlyList<string> Warnings)
{
    public PassDefinition Pass => Schedule.Pass;

    public Dispatch Dispatch => Schedule.Dispatch;

    public Outcome Outcome => Dispatch.Outcome;

    public Assessment? Assessment => Schedule.Assessment;

    public double Bound => Search.Bound;

    /// <summary>Computed losses are convex only for as long as no price is negative.</summary>
    public BoundKind BoundKind => Pass.IsLinear || (Search.IsBoundExact && Search.Network.IsExact)
        ? BoundKind.Exact
        : BoundKind.Local;
}
