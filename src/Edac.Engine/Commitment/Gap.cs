using Edac.Engine.Formulation;

namespace Edac.Engine.Commitment;

/// <summary>
/// The distance from a schedule's cost to a bound, as a share of the schedule's positive offered costs.
/// </summary>
internal static class Gap
{
    /// <summary>By how many dollars a schedule may lie above the bound.</summary>
    public static double Allowance(double gap, Outcome outcome) =>
        Math.Max(gap * outcome.PositiveCosts, Noise(outcome));

    public static bool IsClosed(double gap, Outcome outcome, double bound) =>
        outcome.Objective - bound <= Allowance(gap, outcome);

    /// <summary>A bound that only the solver's tolerances set apart from the objective is the objective.</summary>
    public static double Cleaned(Outcome outcome, double bound) => IsClosed(0, outcome, bound)
        ? outcome.Objective
        : bound;

    /// <returns>Null with no bound.</returns>
    public static double? Of(Outcome outcome, double bound) => double.IsFinite(bound)
        ? (outcome.Objective - Cleaned(outcome, bound)) / Math.Max(1, outcome.PositiveCosts)
        : null;

    // A network that is not linear is only ever approached.
    private static double Noise(Outcome outcome) =>
        1e-3 + (1e-9 * (Math.Abs(outcome.Objective) + outcome.PositiveCosts))
        + (outcome.IsLinear ? 0 : 1e-6 * (outcome.PositiveCosts + outcome.ViolationCost));
}
