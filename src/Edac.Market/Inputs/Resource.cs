namespace Edac.Market;

/// <summary>A generator, dispatchable load, transaction or storage. They share one set of ids.</summary>
public abstract record Resource
{
    public required string Id { get; init; }

    public required int Bus { get; init; }

    /// <summary>By hour.</summary>
    public required IReadOnlyList<Offers> Offers { get; init; }

    /// <summary>A transaction has its zone's rate for its direction.</summary>
    public double ReserveRampMwPerMin { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// Rates from the range before up to <paramref name="UpToMw"/> (4.6.2.8). Infinite is no limit, and at 0 the resource
/// cannot move that way within the range.
/// </summary>
public readonly record struct RampRange(double UpToMw, double UpMwPerMin, double DownMwPerMin)
{
    /// <summary>One range over all levels with no limit on either rate.</summary>
    public static IReadOnlyList<RampRange> Unlimited { get; } =
        [new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity)];
}
