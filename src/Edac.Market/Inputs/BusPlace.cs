namespace Edac.Market;

/// <summary>Where a bus is: its price zone, and its place on a map in degrees, with both or neither given.</summary>
public readonly record struct BusPlace(string? Zone = null, double? Latitude = null, double? Longitude = null)
{
    /// <summary>The zone that is the whole system, which no bus may name.</summary>
    public const string WholeSystem = "all";
}
