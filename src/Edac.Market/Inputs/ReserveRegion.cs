namespace Edac.Market;

public sealed record ReserveRegion(string Id, IReadOnlySet<int> Buses, IReadOnlyList<RegionHour> Hours);

/// <summary>A blank minimum is 0 and a blank maximum infinite.</summary>
public readonly record struct RegionHour(double Min10RMw, double Max10RMw, double Min30RMw, double Max30RMw)
{
    public double Min10SMw { get; init; }
}
