namespace Edac.Market;

public sealed record DispatchableLoad : Resource
{
    /// <summary>MaxPRL, by hour.</summary>
    public required IReadOnlyList<double> MaxReductionMw { get; init; }

    /// <summary>In rising order, on consumption. A single rate is one range; the last goes on above its top.</summary>
    public IReadOnlyList<RampRange> RampRanges { get; init; } = RampRange.Unlimited;

    /// <summary>Consumption in hour 0; null leaves hour 1 free.</summary>
    public double? InitialMw { get; init; }
}
