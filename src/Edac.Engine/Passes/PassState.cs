using Edac.Engine.Commitment;
using Edac.Engine.Security;

namespace Edac.Engine.Passes;

/// <summary>Where a pass stands, or where it ended.</summary>
internal sealed record PassState(PassDefinition Pass, Dispatch Dispatch, double Bound)
{
    /// <summary>Of this schedule; null until there is one, and on a day with no branches.</summary>
    public Assessment? Assessment { get; init; }

    /// <summary>The pass's security assessments so far.</summary>
    public int Rounds { get; init; }

    public bool IsProven => Gap.IsClosed(Pass.Day.Settings.Gap, Dispatch.Outcome, Bound);

    public bool IsSecure => Assessment?.IsSecure ?? true;
}
