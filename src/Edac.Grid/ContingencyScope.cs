namespace Edac.Grid;

/// <summary>What the contingencies of one hour must know of the demand and resources on its network.</summary>
/// <param name="IsOccupied">By bus: it has demand or a resource, so that to cut it off is islanding.</param>
/// <param name="LoadShares">By bus: they make up a loss in an island where no bus has a pick-up share.</param>
/// <param name="AssessesIslanding">Else a contingency that cuts off an occupied bus is skipped.</param>
public sealed record ContingencyScope(
    IReadOnlyList<bool> IsOccupied, IReadOnlyList<double> LoadShares, bool AssessesIslanding);
