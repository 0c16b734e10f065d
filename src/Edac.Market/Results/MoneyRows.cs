namespace Edac.Market;

/// <summary>A resource's day in dollars, up to the final hour.</summary>
/// <param name="EnergyMwh">With ramp-up energy. For storage, its discharge less its charge.</param>
/// <param name="EnergyRevenue">Negative for a buyer.</param>
/// <param name="OfferedCost">With commitment costs; minus the bid value of what a buyer takes.</param>
/// <param name="LostOpportunity">Null where its best day could not be found.</param>
public sealed record SettlementRow(
    string Resource,
    ResourceType Type,
    double EnergyMwh,
    double EnergyRevenue,
    double ReserveRevenue,
    double OfferedCost,
    double MakeWhole,
    double? LostOpportunity);

/// <summary>
/// The day's totals in dollars. For energy, <see cref="DemandPayment"/> + <see cref="BuyerPayments"/> −
/// <see cref="SellerPayments"/> = <see cref="CongestionRent"/> + <see cref="LossSurplus"/> +
/// <see cref="IntertieRent"/> + <see cref="ViolationValue"/> + <see cref="LoopFlowValue"/>.
/// </summary>
public sealed record MoneyTotals
{
    /// <summary>What non-dispatchable demand pays at its buses' prices.</summary>
    public double DemandPayment { get; init; }

    /// <summary>What dispatchable loads, exports and charging storage pay for energy.</summary>
    public double BuyerPayments { get; init; }

    /// <summary>What generators, imports and discharging storage are paid for energy.</summary>
    public double SellerPayments { get; init; }

    /// <summary>Of branches, interfaces and links.</summary>
    public double CongestionRent { get; init; }

    public double LossSurplus { get; init; }

    /// <summary>Of the intertie limits and the net import ramp.</summary>
    public double IntertieRent { get; init; }

    /// <summary>Signed as it stands in the identity: demand pays for a shortage, and no seller is paid.</summary>
    public double ViolationValue { get; init; }

    /// <summary>Signed as it stands in the identity: no seller is paid for what flows in.</summary>
    public double LoopFlowValue { get; init; }

    public double ReservePayments { get; init; }

    public double MakeWhole { get; init; }

    public double LostOpportunity { get; init; }
}

/// <summary>The folder <c>hull</c>: convex hull prices, and the schedule of record settled at them.</summary>
public sealed record HullResults
{
    public required IReadOnlyList<PriceRow> Prices { get; init; }

    public IReadOnlyList<IntertiePriceRow> IntertiePrices { get; init; } = [];

    /// <summary>Empty with no schedule of record.</summary>
    public IReadOnlyList<SettlementRow> Settlement { get; init; } = [];
}
