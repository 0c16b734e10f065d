namespace Edac.Market;

public enum ResourceType
{
    Generator,
    Load,
    Import,
    Export,
    Storage,
}

/// <param name="Committed">True in every hour for loads, transactions, storage and always committed units.</param>
/// <param name="EnergyMw">Output without <paramref name="RampUpMw"/>, consumption, import, export or discharge.</param>
public sealed record ScheduleRow(
    int Hour,
    string Resource,
    ResourceType Type,
    bool Committed,
    bool Start,
    double EnergyMw,
    double RampUpMw,
    double Reserve10SMw,
    double Reserve10NMw,
    double Reserve30RMw)
{
    public double ChargeMw { get; init; }

    /// <summary>At the end of the hour; null for all but storage.</summary>
    public double? StoredMwh { get; init; }

    /// <summary>
    /// The resource's own energy price. Null at a de-energised bus, and in results that were written before it was
    /// recorded.
    /// </summary>
    public double? Price { get; init; }
}

/// <summary>With ramp-up energy. A combustion turbine has its pseudo-unit's id.</summary>
public sealed record TurbineRow(int Hour, string Turbine, string Bus, double Mw);

/// <summary>
/// What a pseudo-unit produces from one lamination, the part below its minimum loading point included. Its laminations
/// inject at different buses, so they need not fill in order (7.2.2.4). Those at 0 MW have no row.
/// </summary>
public sealed record LaminationRow(int Hour, string Resource, double UpToMw, double Mw);

/// <param name="DemandMw">The forecast without the dispatchable loads.</param>
/// <param name="GenerationMw">With ramp-up energy.</param>
/// <param name="LossesMw">Those of the balance row: Σ MglLoss·(With − Inj) − LossAdj.</param>
public sealed record BalanceRow(
    int Hour,
    double DemandMw,
    double GenerationMw,
    double LoadMw,
    double ImportMw,
    double ExportMw,
    double LoopFlowMw,
    double LossesMw,
    double LossAdjustmentMw,
    double ShortageMw,
    double SurplusMw,
    double LoadWeightedLmp,
    PowerFlowKind PowerFlow);
