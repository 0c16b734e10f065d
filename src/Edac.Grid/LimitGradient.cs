namespace Edac.Grid;

/// <summary>The first-order change of a limit's tested quantity: its MW flow less its MW limit.</summary>
/// <param name="ByBus">Per MW injected at the bus and taken at its swing bus.</param>
/// <param name="ByShiftDeg">Per degree, in the order of <see cref="HourGrid.PhaseShifters"/>.</param>
/// <param name="ByBusIfLost">
/// Like <paramref name="ByBus"/>, for an injection that the limit's contingency loses and the pick-up makes up.
/// </param>
public sealed record LimitGradient(double[] ByBus, double[] ByShiftDeg, double[] ByBusIfLost)
{
    public double Of(int bus, bool isLost) => isLost ? ByBusIfLost[bus] : ByBus[bus];
}
