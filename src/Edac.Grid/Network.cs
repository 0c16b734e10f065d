using System.Collections.Frozen;

namespace Edac.Grid;

/// <summary>One state of a grid. With no branches it is a copper plate, on which every bus is energised.</summary>
public sealed record Network
{
    public double BaseMva { get; init; } = 100;

    public required IReadOnlyList<Bus> Buses { get; init; }

    public IReadOnlyList<Branch> Branches { get; init; } = [];

    public IReadOnlyList<BranchInterface> Interfaces { get; init; } = [];

    public int ReferenceBus { get; init; }

    /// <summary>One bus in each part that is energised although no branch joins it to the reference bus.</summary>
    public IReadOnlyList<int> IslandSwingBuses { get; init; } = [];

    /// <summary>By island. The reference bus's island is the first.</summary>
    public IReadOnlyList<int> SwingBuses => [ReferenceBus, .. IslandSwingBuses];

    /// <summary>The contingencies that are not studied in this hour.</summary>
    public IReadOnlySet<int> InactiveContingencies { get; init; } = FrozenSet<int>.Empty;

    /// <summary>Ratings that stand for a branch's emergency rating after one contingency. Infinite is none.</summary>
    public IReadOnlyDictionary<(int Contingency, int Branch), double> ContingencyRatingsMva { get; init; } =
        FrozenDictionary<(int Contingency, int Branch), double>.Empty;
}
