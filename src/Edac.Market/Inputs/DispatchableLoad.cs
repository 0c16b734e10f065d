namespace Edac.Market;

public sealed record DispatchableLoad : Resource
{
    /// <summary>MaxPRL, by hour.</summary>
    public required IReadOnlyList<double> MaxReductionMw { get; init; }

    /// <summary>In rising order, on consumption. A single rate is one range; the last goes on above its top.</summary>
    public IReadOnlyList<RampRange> RampRanges { get; init; } = RampRange.Unlimited;

    /// <summary>By hour, in place of <see cref="RampRanges"/>; empty where the rates are the same all day.</summary>
    public IReadOnlyList<IReadOnlyList<RampRange>> HourlyRampRanges { get; init; } = [];

    /// <summary>Consumption in hour 0; null leaves hour 1 free.</summary>
    public double? InitialMw { get; init; }

    /// <summary>The ranges that limit the move from the hour before into this one (4.10.2.4).</summary>
    public IReadOnlyList<RampRange> RampRangesInto(int hour) =>
        HourlyRampRanges.Count == 0 ? RampRanges : HourlyRampRanges[hour];
}
