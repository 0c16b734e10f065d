namespace Edac.Market;

/// <summary>One pass's line of <c>summary.json</c> and its CSV files.</summary>
public sealed record PassResults
{
    public required int Pass { get; init; }

    /// <summary>Cost, violations included: minus the appendix's gains from trade.</summary>
    public required double Objective { get; init; }

    /// <summary>No schedule costs less. Null where the pass was stopped before it had a bound.</summary>
    public required double? Bound { get; init; }

    /// <summary>The objective less the bound, as a share of the schedule's positive offered costs.</summary>
    public required double? Gap { get; init; }

    public required double ViolationCost { get; init; }

    public int SecurityIterations { get; init; }

    public double Seconds { get; init; }

    /// <summary>By hour, then generators, loads and transactions in the day's order.</summary>
    public required IReadOnlyList<ScheduleRow> Schedules { get; init; }

    public IReadOnlyList<PriceRow> Prices { get; init; } = [];

    public IReadOnlyList<IntertiePriceRow> IntertiePrices { get; init; } = [];

    public IReadOnlyList<ViolationRow> Violations { get; init; } = [];

    public IReadOnlyList<ConstraintRow> Constraints { get; init; } = [];

    public IReadOnlyList<BalanceRow> Balance { get; init; } = [];

    public IReadOnlyList<TurbineRow> Turbines { get; init; } = [];

    public IReadOnlyList<LaminationRow> Laminations { get; init; } = [];

    public IReadOnlyList<FlowRow> Flows { get; init; } = [];

    public IReadOnlyList<InterfaceFlowRow> InterfaceFlows { get; init; } = [];

    public IReadOnlyList<VoltageRow> Voltages { get; init; } = [];
}
