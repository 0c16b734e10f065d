namespace Edac.Market;

/// <summary>An HVDC link, whose flow is scheduled. Its id is no resource's.</summary>
public sealed record Link
{
    public required string Id { get; init; }

    public required int FromBus { get; init; }

    public required int ToBus { get; init; }

    /// <summary>Of what is sent, either way.</summary>
    public double LossShare { get; init; }

    /// <summary>For each MWh sent, either way.</summary>
    public double Price { get; init; }

    public required IReadOnlyList<LinkHour> Hours { get; init; }
}

/// <summary>
/// Finite limits on what is sent; negative is from the to bus. Both are 0 while an end is de-energised.
/// </summary>
public readonly record struct LinkHour(double MinMw, double MaxMw);
