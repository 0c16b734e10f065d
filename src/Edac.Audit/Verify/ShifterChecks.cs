using Edac.Grid;

namespace Edac.Audit.Verify;

/// <summary>A phase shifter's angle is in its range, and no other would cost less at the pass's prices.</summary>
internal static class ShifterChecks
{
    private const double AngleDeg = 0.001;

    /// <summary>How far towards its own angle a shifter is turned, to see whether anything holds it away.</summary>
    private const double TurnDeg = 0.05;

    public static void Run(AuditedHour audited, HourFlow flow, Ledger ledger)
    {
        foreach (var (shifter, index) in flow.Grid.PhaseShifters.Index())
        {
            var (branch, angleDeg) = (flow.Grid.Network.Branches[index], flow.Point.ShiftsDeg[index]);
            var (place, angle) = (new Place(branch.Id, audited.Hour), new Figure("its angle", angleDeg, Unit.Plain));
            var (minDeg, maxDeg) = (branch.MinShiftDeg!.Value, branch.MaxShiftDeg!.Value);
            ledger.Check(place, Bound.AtLeast(Rule.PhaseShifter, angle, minDeg, AngleDeg));
            ledger.Check(place, Bound.AtMost(Rule.PhaseShifter, angle, maxDeg, AngleDeg));

            // The losses' slope is the engine's only where its loop has settled them.
            if (audited.HasComputedLosses && (audited.Pass.Number == 2 || audited.Pass.WasStopped))
            {
                continue;
            }

            var energyPrice = audited.EnergyPrice(audited.IslandOfBus[branch.FromBus]);
            var cost = CostPerDeg(audited, shifter, audited.Limits, energyPrice);
            var mwPerDeg = flow.Grid.Network.BaseMva * double.DegreesToRadians(1) / Math.Abs(branch.XPu);
            var allowance = mwPerDeg * (Tolerance.OfPrice(audited.Limits.Sum(limit => limit.Row.ShadowPrice)) +
                audited.CongestionAllowance +
                    (audited.HasComputedLosses ? Tolerance.LossFactor * Math.Abs(energyPrice) : 0));
            var gain = Math.Max(angleDeg > minDeg + AngleDeg ? cost : 0, angleDeg < maxDeg - AngleDeg ? -cost : 0);
            var figure = new Figure("what a degree's turn would save", gain, Unit.Dollars);
            ledger.Check(place, Bound.AtMost(Rule.PhaseShifter, figure, 0, allowance));

            var awayDeg = Math.Clamp(branch.ShiftDeg, minDeg, maxDeg) - angleDeg;
            if (flow.State.Method == FlowMethod.DcLossless && Math.Abs(awayDeg) > TurnDeg && !audited.Pass.WasStopped)
            {
                var message = "it could stand nearer to its own angle at no cost";
                ledger.Require(Rule.PhaseShifter, place, Overloads(flow, index, Math.Sign(awayDeg) * TurnDeg), message);
            }
        }
    }

    /// <param name="shifter">In the order of the hour's phase shifters.</param>
    public static double CostPerDeg(AuditedHour audited, int shifter, List<PricedLimit> limits, double energyPrice) =>
        limits.Sum(limit => limit.FlowPrice * limit.Gradient.ByShiftDeg.ElementAtOrDefault(shifter)) +
        (audited.HasComputedLosses ? energyPrice * audited.Flow!.State.LossesByShiftDeg[shifter] : 0);

    private static bool Overloads(HourFlow flow, int branch, double turnDeg)
    {
        var angles = flow.Point.ShiftsDeg.ToDictionary();
        angles[branch] += turnDeg;
        var turned = flow.Grid.Solve(flow.Point with { ShiftsDeg = angles }, flow.State.Method);
        return flow.Grid.Screen(turned, new ScreenOptions(MostPerFacility: 1, LoadingShare: 0.999)).Overloads.Count > 0;
    }
}
