namespace Edac.Market;

/// <summary>MW and MVAr at the from end. Loadings are of the normal and the emergency rating; null with none.</summary>
public sealed record FlowRow(
    int Hour,
    string Branch,
    double Mw,
    double Mvar,
    double? LoadingPct,
    string? WorstContingency,
    double? WorstLoadingPct)
{
    /// <summary>Given or chosen. Null in results that were written before it was recorded.</summary>
    public double? ShiftDeg { get; init; }
}

/// <param name="Mw">What is sent; negative is from the link's to bus.</param>
public sealed record LinkFlowRow(int Hour, string Link, double Mw, double LossMw)
{
    /// <summary>The worth of what arrives less that of what is sent, in dollars; null with no settlement.</summary>
    public double? Rent { get; init; }
}

public sealed record InterfaceFlowRow(int Hour, string Interface, double Mw, double? MinMw, double? MaxMw);

/// <summary>Null at a de-energised bus.</summary>
public sealed record VoltageRow(int Hour, string Bus, double? VmPu, double? VaDeg);

/// <param name="Hour">Null is all day.</param>
public sealed record SkippedContingencyRow(int? Hour, string Contingency, string Reason);
