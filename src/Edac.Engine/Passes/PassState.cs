using Edac.Engine.Commitment;
using Edac.Engine.Security;

namespace Edac.Engine.Passes;

/// <summary>A schedule of a pass, and what the security assessment made of it.</summary>
/// <param name="Assessment">Null on a day with no branches.</param>
internal sealed record PassState(PassDefinition Pass, Dispatch Dispatch, Assessment? Assessment)
{
    // A schedule is at rest within this share of the gap, and of the loss factors' tolerance.
    private const double ShareOfGap = 0.25;
    private const double ShareOfPriceTolerance = 0.5;

    public double Cost => Dispatch.Outcome.Objective;

    /// <summary>
    /// Its commitments' bound, less what it paid for limits that the power flow leaves room in. A rating that MVAr
    /// nearly fill has a tangent so steep that one round can show millions in violations, and the next none.
    /// </summary>
    public double LeastCost => Dispatch.Bound - (Pass.IsLinear ? 0 : Assessment!.CostOverstated);

    /// <summary>By how many dollars it may lie above the bound.</summary>
    public double Allowance => Gap.Allowance(Pass.Day.Settings.Gap, Dispatch.Outcome);

    public bool IsSecure => Assessment?.IsSecure ?? true;

    /// <summary>The rulings' stopping test.</summary>
    public bool IsSettled => IsSecure && (Pass.IsLinear || Assessment!.IsPriced);

    /// <summary>Another round would change neither its cost nor its prices by anything that matters.</summary>
    public bool IsAtRest => IsSettled && Assessment is not { ChangesLimits: true } && (Pass.IsLinear
        || (Assessment!.PriceError <= ShareOfPriceTolerance * HourAssessment.LossFactorTolerance
            && Assessment.CostError + Dispatch.Unsettled <= ShareOfGap * Allowance));

    public bool IsBetterThan(PassState other) => IsSecure != other.IsSecure
        ? IsSecure
        : Cost < other.Cost - (other.IsSettled && !IsSettled ? Allowance : 0);
}
