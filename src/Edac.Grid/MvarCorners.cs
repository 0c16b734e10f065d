namespace Edac.Grid;

/// <summary>
/// Where a bus is just at an MVAr limit, a flow has two sets of sensitivities: with the bus holding its voltage, and
/// with it fixed. An optimum is drawn to such a corner, and its prices then lie between the two.
/// </summary>
public static class MvarCorners
{
    /// <summary>
    /// By limit: the most that a bus's sensitivity differs between the two. All 0 away from a corner.
    /// </summary>
    /// <param name="nearMvar">How near to its limit a bus must be.</param>
    public static double[] Jumps(
        HourGrid grid, FlowState state, IReadOnlyList<(FlowKey Key, bool IsMax)> limits, double nearMvar)
    {
        if (state.Ac is null || limits.Count == 0
            || Solve(nearMvar) is not { Ac: { } wide } held || Solve(-nearMvar) is not { Ac: { } narrow } atLimit
            || (wide.Schedule.IsHeld.SequenceEqual(narrow.Schedule.IsHeld)
                && wide.Schedule.Sharers.Count == narrow.Schedule.Sharers.Count))
        {
            return new double[limits.Count];
        }

        return [.. grid.Sensitivities(held, limits).Zip(
            grid.Sensitivities(atLimit, limits), (one, other) => one.Zip(other, (a, b) => Math.Abs(a - b)).Max())];

        FlowState? Solve(double widerMvar) => grid.SolveAc(
            state.Point! with
            {
                VoltageControls = [.. state.Point.VoltageControls.Select(own => Widened(own, widerMvar))],
            },
            state.WarmStart);
    }

    private static VoltageControl? Widened(VoltageControl? control, double mvar) =>
        control is { } own && own.MaxMvar - own.MinMvar > 2 * Math.Abs(mvar)
            ? own with { MinMvar = own.MinMvar - mvar, MaxMvar = own.MaxMvar + mvar }
            : control;
}
