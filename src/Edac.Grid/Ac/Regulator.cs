namespace Edac.Grid.Ac;

/// <summary>The machines of one node, which hold the voltage of a target node within their pooled MVAr range.</summary>
internal sealed class Regulator
{
    private const double LimitTolerancePu = 5e-8;
    private const double VoltageTolerancePu = 1e-7;

    /// <summary>One that has left its limits this often keeps switching, and stays at the next.</summary>
    private const int MostReleases = 4;

    private int _releases;

    /// <summary>The first of the node's buses that has a control.</summary>
    public required int Bus { get; init; }

    public required int Node { get; init; }

    public required int Target { get; set; }

    /// <summary>It cannot move the node that it was aimed at, and holds its own.</summary>
    public bool IsAstray { get; set; }

    public required double SetPointPu { get; set; }

    public double MinPu { get; set; }

    public double MaxPu { get; set; }

    public double Weight { get; set; }

    /// <summary>The output at which a limit has fixed it; null while it holds the voltage.</summary>
    public double? FixedPu { get; private set; }

    public bool WasReleased => _releases > 0;

    /// <summary>False where the output is within the range.</summary>
    public bool TryFix(double outputPu)
    {
        var allowedPu = Math.Min(Math.Max(outputPu, MinPu), MaxPu);
        FixedPu = Math.Abs(outputPu - allowedPu) > LimitTolerancePu ? allowedPu : null;
        return FixedPu is not null;
    }

    /// <summary>Leaves the limit if the voltage is on the side of the set point that asks for less of it.</summary>
    public bool TryReleaseAtVoltage(double voltagePu) => TryRelease(SetPointPu - voltagePu, VoltageTolerancePu);

    /// <summary>Leaves the limit if its share, beside others that still hold the voltage, is within it.</summary>
    public bool TryReleaseAtShare(double sharePu) => TryRelease(sharePu - FixedPu!.Value, LimitTolerancePu);

    /// <summary>It is at a limit, although the voltage asks for less of it.</summary>
    public bool IsStuck(double voltagePu) => WantsToLeave(SetPointPu - voltagePu, VoltageTolerancePu);

    private bool WantsToLeave(double wantedRise, double tolerance) =>
        MinPu < MaxPu && ((wantedRise > tolerance && FixedPu < MaxPu) || (wantedRise < -tolerance && FixedPu > MinPu));

    private bool TryRelease(double wantedRise, double tolerance)
    {
        if (_releases == MostReleases || !WantsToLeave(wantedRise, tolerance))
        {
            return false;
        }

        (FixedPu, _releases) = (null, _releases + 1);
        return true;
    }
}
