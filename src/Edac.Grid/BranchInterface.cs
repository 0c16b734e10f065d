namespace Edac.Grid;

/// <summary>
/// An operating security limit on a weighted sum of from-to flows, in one hour. Infinite is no limit.
/// </summary>
public sealed record BranchInterface(string Id, IReadOnlyList<(int Branch, double Coefficient)> Terms)
{
    public double MinMw { get; init; } = double.NegativeInfinity;

    public double MaxMw { get; init; } = double.PositiveInfinity;

    public double EmergencyMinMw { get; init; } = double.NegativeInfinity;

    public double EmergencyMaxMw { get; init; } = double.PositiveInfinity;
}
