namespace Edac.Grid;

/// <summary>One state of a grid. With no branches it is a copper plate, on which every bus is energised.</summary>
public sealed record Network
{
    public double BaseMva { get; init; } = 100;

    public required IReadOnlyList<Bus> Buses { get; init; }

    public IReadOnlyList<Branch> Branches { get; init; } = [];

    public IReadOnlyList<BranchInterface> Interfaces { get; init; } = [];

    public int ReferenceBus { get; init; }
}
