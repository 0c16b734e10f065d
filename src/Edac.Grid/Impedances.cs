using System.Numerics;

namespace Edac.Grid;

/// <summary>How each power flow sees a branch. A tie has no impedance, and makes its buses one node.</summary>
internal static class Impedances
{
    private const double NegligiblePu = 1e-8;

    /// <summary>An ideal transformer cannot be a tie, as its ends differ in voltage: it gets this reactance.</summary>
    private const double IdealTransformerPu = 1e-6;

    public static bool IsDcTie(this Branch branch) =>
        Math.Abs(branch.XPu) < NegligiblePu && branch.ShiftDeg == 0 && !branch.IsShiftChosen;

    public static bool IsAcTie(this Branch branch) =>
        branch.IsDcTie() && Math.Abs(branch.RPu) < NegligiblePu && branch.Tap == 1;

    /// <summary>0 for a tie.</summary>
    public static double DcSusceptancePu(this Branch branch) => branch.IsDcTie()
        ? 0
        : 1 / ((Math.Abs(branch.XPu) < NegligiblePu ? IdealTransformerPu : branch.XPu) * branch.Tap);

    /// <summary>0 for a tie.</summary>
    public static Complex SeriesAdmittancePu(this Branch branch)
    {
        var isIdeal = Math.Abs(branch.XPu) < NegligiblePu && Math.Abs(branch.RPu) < NegligiblePu;
        return branch.IsAcTie() ? Complex.Zero : 1 / new Complex(branch.RPu, isIdeal ? IdealTransformerPu : branch.XPu);
    }
}
