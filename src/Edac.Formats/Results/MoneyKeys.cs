using Edac.Market;

namespace Edac.Formats;

internal sealed record MoneyKey(string Name, Func<MoneyTotals, double> Of, Func<MoneyTotals, double, MoneyTotals> With);

/// <summary>The keys of <c>money</c> in <c>summary.json</c>.</summary>
internal static class MoneyKeys
{
    public static readonly IReadOnlyList<MoneyKey> All =
    [
        new("demand_payment", money => money.DemandPayment, (money, sum) => money with { DemandPayment = sum }),
        new("buyer_payments", money => money.BuyerPayments, (money, sum) => money with { BuyerPayments = sum }),
        new("seller_payments", money => money.SellerPayments, (money, sum) => money with { SellerPayments = sum }),
        new("congestion_rent", money => money.CongestionRent, (money, sum) => money with { CongestionRent = sum }),
        new("loss_surplus", money => money.LossSurplus, (money, sum) => money with { LossSurplus = sum }),
        new("intertie_rent", money => money.IntertieRent, (money, sum) => money with { IntertieRent = sum }),
        new("violation_value", money => money.ViolationValue, (money, sum) => money with { ViolationValue = sum }),
        new("loop_flow_value", money => money.LoopFlowValue, (money, sum) => money with { LoopFlowValue = sum }),
        new("reserve_payments", money => money.ReservePayments, (money, sum) => money with { ReservePayments = sum }),
        new("make_whole", money => money.MakeWhole, (money, sum) => money with { MakeWhole = sum }),
        new("lost_opportunity", money => money.LostOpportunity, (money, sum) => money with { LostOpportunity = sum }),
    ];
}
