using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>What a MIP needs to know of a pass, at one moment, for any thread.</summary>
/// <param name="Best">Null before there is a schedule, whose cost is then infinite.</param>
/// <param name="Allowance">By how many dollars the best schedule may lie above the bound.</param>
internal sealed record Standing(
    PassDefinition Pass,
    HourLinearisation[] Network,
    Rejection[] Rejected,
    bool[][]? Best,
    double Cost,
    double LikelyBound,
    double Allowance,
    Deadline Deadline)
{
    /// <summary>What keeps the gap from being proven.</summary>
    public double Excess => Cost - LikelyBound - Allowance;

    /// <summary>A schedule below this would put the best one outside its gap.</summary>
    public double Cutoff => Cost - (0.99 * Allowance);

    public static Standing Of(Incumbent pass) => new(
        pass.Pass,
        pass.Network.Hours,
        [.. pass.Rejected],
        pass.Best?.Dispatch.Patterns,
        pass.Best?.Cost ?? double.PositiveInfinity,
        pass.LikelyBound,
        pass.Best?.Allowance ?? 0,
        pass.Deadlines.Search);
}
