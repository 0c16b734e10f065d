namespace Edac.Market;

public enum BoundKind
{
    /// <summary>A proof: no schedule costs less.</summary>
    Exact,

    /// <summary>It holds for the network as linearised around the published schedule.</summary>
    Local,
}

/// <summary>What ended a pass before it had met its tolerances.</summary>
public enum StopReason
{
    TimeLimit,
    IterationLimit,
    LossesNotSettled,

    /// <summary>The user asked the run to finish early.</summary>
    Interrupted,
}

/// <summary>One pass's line of <c>summary.json</c> and its CSV files.</summary>
public sealed record PassResults
{
    public required int Pass { get; init; }

    /// <summary>Cost, violations included: minus the appendix's gains from trade.</summary>
    public required double Objective { get; init; }

    /// <summary>Proves what <see cref="BoundKind"/> says. Null where the pass was stopped before it had one.</summary>
    public required double? Bound { get; init; }

    /// <summary>Null in results that were written before it was recorded.</summary>
    public BoundKind? BoundKind { get; init; }

    /// <summary>Null where the pass met its tolerances.</summary>
    public StopReason? StoppedBy { get; init; }

    /// <summary>The objective less the bound, as a share of the schedule's positive offered costs.</summary>
    public required double? Gap { get; init; }

    public required double ViolationCost { get; init; }

    public int SecurityIterations { get; init; }

    public double Seconds { get; init; }

    /// <summary>By hour, then generators, loads, transactions and storage in the day's order.</summary>
    public required IReadOnlyList<ScheduleRow> Schedules { get; init; }

    public IReadOnlyList<PriceRow> Prices { get; init; } = [];

    public IReadOnlyList<IntertiePriceRow> IntertiePrices { get; init; } = [];

    public IReadOnlyList<ZonePriceRow> ZonePrices { get; init; } = [];

    public IReadOnlyList<ViolationRow> Violations { get; init; } = [];

    public IReadOnlyList<ConstraintRow> Constraints { get; init; } = [];

    public IReadOnlyList<BalanceRow> Balance { get; init; } = [];

    public IReadOnlyList<TurbineRow> Turbines { get; init; } = [];

    public IReadOnlyList<LaminationRow> Laminations { get; init; } = [];

    public IReadOnlyList<FlowRow> Flows { get; init; } = [];

    public IReadOnlyList<LinkFlowRow> LinkFlows { get; init; } = [];

    public IReadOnlyList<InterfaceFlowRow> InterfaceFlows { get; init; } = [];

    public IReadOnlyList<VoltageRow> Voltages { get; init; } = [];

    /// <summary>Null where the folder has no such file.</summary>
    public IReadOnlyList<MultiplierRow>? Multipliers { get; init; }

    /// <summary>Null where the folder has no such file: a pass with no commitment to choose needs none.</summary>
    public IReadOnlyList<BoundPriceRow>? BoundPrices { get; init; }

    public IReadOnlyList<BoundInjectionRow> BoundInjections { get; init; } = [];

    public IReadOnlyList<UnresolvedRow> Unresolved { get; init; } = [];
}
