namespace Edac.Formats.Importers;

/// <summary>
/// The rules for a thermal unit that no day can state, each with the test of whether it can touch one.
/// </summary>
internal static class UcjlDifferences
{
    public static IEnumerable<string> For(UcjlThermalUnit unit, bool givesReserve)
    {
        var curves = unit.Curves;
        var rangeMw = curves.Max(curve => curve.TopMw - curve.MinLoadingMw);
        var canStop = unit.GivenStatus.Skip(1).Any(status => !status.IsForcedOn);
        if (givesReserve && canStop && curves.Any(curve => IsHeldBeforeAStop(unit, curve)))
        {
            yield return "The shut-down limit also holds reserve in the hour before a stop, which in "
                + "UnitCommitment.jl it does not, so the cost can be higher where such a unit stops";
        }

        if (givesReserve && unit.RampDownMw < rangeMw)
        {
            yield return "Reserve does not count against the ramp down, which up to UnitCommitment.jl 0.4 it does, "
                + "so the cost can be lower where that ramp binds";
        }

        if (-unit.InitialStatusHours >= Math.Max(1, unit.MinDownHours)
            && Math.Min(unit.StartupLimitMw, curves[0].TopMw) > curves[0].MinLoadingMw + unit.RampUpMw)
        {
            yield return "A start in hour 1 keeps to the ramp up, which in UnitCommitment.jl it need not, "
                + "so the cost can be higher where such a unit starts then";
        }

        var spanMw = curves.Max(curve => curve.TopMw) - curves.Min(curve => curve.MinLoadingMw);
        if (curves.Any(curve => curve.MinLoadingMw != curves[0].MinLoadingMw)
            && Math.Min(unit.RampUpMw, unit.RampDownMw) < spanMw)
        {
            yield return "Ramps are measured above a minimum that changes by the hour, and in UnitCommitment.jl on "
                + "the whole output, so the cost can differ where one binds";
        }

        if (Enumerable.Range(0, unit.GivenStatus.Count).Any(hour => IsOnWithNoOutput(unit, hour)))
        {
            yield return "A unit is off in an hour when its maximum is 0 MW, where UnitCommitment.jl can keep it on "
                + "and charge for that, so the cost can differ";
        }
    }

    private static bool IsHeldBeforeAStop(UcjlThermalUnit unit, CostCurve curve) =>
        unit.ShutdownLimitMw >= curve.MinLoadingMw && unit.ShutdownLimitMw < curve.TopMw;

    private static bool IsOnWithNoOutput(UcjlThermalUnit unit, int hour)
    {
        var isKeptOn = unit.GivenStatus[hour].IsForcedOn
            || (unit.InitialStatusHours > 0 && hour < unit.MinRunHours - unit.InitialStatusHours);
        return unit.CurveAt(hour) is { TopMw: 0 } curve
            && (unit.Curves.Any(other => other.TopMw > 0) || (isKeptOn && curve.SpeedNoLoadCost != 0));
    }
}
