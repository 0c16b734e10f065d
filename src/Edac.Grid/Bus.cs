namespace Edac.Grid;

/// <summary>A bus as it stands in one hour. Shunts follow MATPOWER: MW drawn and MVAr injected at 1 pu.</summary>
public sealed record Bus
{
    public required string Id { get; init; }

    /// <summary>0 where it is not known.</summary>
    public double Kv { get; init; }

    public double ShuntMw { get; init; }

    public double ShuntMvar { get; init; }

    public double MinPu { get; init; }

    public double MaxPu { get; init; } = double.PositiveInfinity;

    /// <summary>Its weight in making up what a contingency loses in its island, on any scale.</summary>
    public double PickupShare { get; init; }
}
