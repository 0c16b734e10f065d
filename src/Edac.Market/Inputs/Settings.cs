namespace Edac.Market;

public enum PowerFlowKind
{
    Ac,
    Dc,

    /// <summary>Only in results: the day has no branches.</summary>
    None,
}

public enum LossMode
{
    Computed,
    Fixed,
}

/// <summary>What becomes of a contingency that cuts off demand or a resource.</summary>
public enum IslandingMode
{
    Skip,
    Assess,
}

public sealed record Settings
{
    public PowerFlowKind PowerFlow { get; init; } = PowerFlowKind.Ac;

    public LossMode Losses { get; init; } = LossMode.Computed;

    public bool NMinus1 { get; init; }

    public IslandingMode Islanding { get; init; }

    /// <summary>A share of the schedule's positive offered costs.</summary>
    public double Gap { get; init; } = 0.001;

    public double TimeLimitS { get; init; } = 3600;

    public double PriceMultiplier { get; init; } = 12;

    public double RampUpFraction { get; init; } = 0.3;

    public double Reserve10EnergyFactor { get; init; } = 1;

    public double Reserve30EnergyFactor { get; init; } = 1;
}
