namespace Edac.Grid;

/// <summary>Branches that are lost together, as indices into <see cref="Network.Branches"/>.</summary>
public sealed record Contingency(string Id, IReadOnlyList<int> Branches)
{
    /// <summary>The ids of the resources and links that are lost with them.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];
}
