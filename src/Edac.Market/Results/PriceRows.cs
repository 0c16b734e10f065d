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
