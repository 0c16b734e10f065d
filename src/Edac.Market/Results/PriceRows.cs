namespace Edac.Market;

/// <summary>The prices are null at a de-energised bus. <c>Lmp = Energy + Loss + Congestion</c>.</summary>
public sealed record PriceRow(
    int Hour,
    string Bus,
    double? Lmp,
    double? Energy,
    double? Loss,
    double? Congestion,
    double? MarginalLoss,
    double? Reserve10S,
    double? Reserve10N,
    double? Reserve30R);

/// <summary>
/// The prices are null at a de-energised bus. <c>Lmp = Energy + Loss + Congestion + Intertie + NetImportRamp</c>.
/// </summary>
public sealed record IntertiePriceRow(
    int Hour,
    string Zone,
    string Bus,
    double? Lmp,
    double? Energy,
    double? Loss,
    double? Congestion,
    double? Intertie,
    double? NetImportRamp,
    double? Reserve10N,
    double? Reserve30R);

/// <summary>The mean of a zone's buses, weighted by their non-dispatchable demand; null where there is none.</summary>
public sealed record ZonePriceRow(
    int Hour,
    string Zone,
    double? Lmp,
    double? Energy,
    double? Loss,
    double? Congestion,
    double DemandMw)
{
    /// <summary>The name of the zone that holds every bus.</summary>
    public const string WholeSystem = "all";
}
