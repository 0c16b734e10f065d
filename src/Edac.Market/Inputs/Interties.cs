namespace Edac.Market;

public enum TransactionDirection
{
    Import,
    Export,
}

public sealed record Transaction : Resource
{
    public required TransactionDirection Direction { get; init; }

    public required int Zone { get; init; }
}

/// <summary>Two transactions whose energy is equal in every hour (4.9.1.5).</summary>
public sealed record LinkedWheel(string Tag, int Import, int Export);

public sealed record IntertieZone
{
    public required string Id { get; init; }

    public required int Bus { get; init; }

    /// <summary>By hour; positive into the system.</summary>
    public required IReadOnlyList<double> LoopFlowMw { get; init; }

    /// <summary>By hour, the loop flow shared among energised buses by the inflow or outflow weights.</summary>
    public required IReadOnlyList<IReadOnlyList<(int Bus, double InjectionMw)>> LoopFlowInjections { get; init; }
}

/// <param name="Zones">EnCoeff: +1 limits inflow and −1 outflow.</param>
/// <param name="MaxMw">By hour.</param>
public sealed record IntertieLimit(
    string Id,
    IReadOnlyList<(int Zone, double Coefficient)> Zones,
    IReadOnlyList<double> MaxMw);
