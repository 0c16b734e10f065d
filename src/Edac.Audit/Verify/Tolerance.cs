using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Every allowance that the audit makes. <c>docs/verify.md</c> gives the reasons.</summary>
internal static class Tolerance
{
    /// <summary>Half of the last of the files' four decimals.</summary>
    public const double Rounding = 0.00005;

    /// <summary>Half of the last of a loss factor's six decimals.</summary>
    public const double LossFactorRounding = 0.0000005;

    public const double Mw = 0.001;

    public const double Minutes = 0.001;

    public const double Price = 0.005;

    public const double Dollars = 0.05;

    /// <summary>The solver's error, as a share of the figures that go into a price or a cost.</summary>
    public const double SolverShare = 0.000001;

    /// <summary>How far a resource must be able to move to count as free to.</summary>
    public const double FreeMoveMw = 0.01;

    /// <summary>By how much an adjustment, in its own unit, must be too large to count as that.</summary>
    public const double UnusedAdjustment = 0.01;

    /// <summary>
    /// How far the loss factors in Pass 1's and Pass 3's prices may be from the published schedule's.
    /// </summary>
    public const double LossFactor = 0.002;

    /// <summary>
    /// Of the network's shadow prices. Unless the model is exact, prices have the sensitivities of a point that is only
    /// very near the published schedule.
    /// </summary>
    public const double SensitivityShare = 0.005;

    /// <summary>A bus so near to an MVAr limit may be priced as on either side of it, or between.</summary>
    public const double CornerMvar = 0.3;

    public const double AcFlowMw = 0.05;

    public const double AcFlowMvar = 0.5;

    public const double VoltagePu = 0.001;

    public const double AngleDeg = 0.02;

    /// <summary>The error in a branch's MVAr that is allowed for when its rating is turned into MW.</summary>
    public const double RatingMvar = 0.01;

    public static double OfPrice(double price) => Price + (SolverShare * Math.Abs(price));

    public static double OfCost(double cost) => Dollars + (SolverShare * Math.Abs(cost));

    public static double SumMw(int terms) => Mw + (terms * Rounding);

    /// <summary>With DC flows and fixed losses, the scheduling model is the network itself.</summary>
    public static bool IsExact(Settings settings) =>
        settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed };

    /// <summary>The overload at which the security loop stops.</summary>
    public static double OverloadMw(Settings settings, double limitMw) =>
        IsExact(settings) ? 0.0001 : Math.Max(0.1, 0.001 * Math.Abs(limitMw));

    /// <summary>The reference bus's mismatch at which the security loop stops.</summary>
    public static double MismatchMw(double demandMw) => Math.Max(0.05, 0.0001 * demandMw);
}
