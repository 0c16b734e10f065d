using Edac.Market;
using static Edac.Audit.Tests.Verify.ResultEdits;

namespace Edac.Audit.Tests.Verify;

/// <summary>Each figure of the money, put out by a known amount.</summary>
internal static class MoneySpoils
{
    public static Spoil[] All =>
    [
        new("rows", null, null, null, run => run with { Money = null }),
        new("rows", null, null, null, run => run with { Settlement = [.. run.Settlement.Skip(1)] }),
        new("rows", "all", 1, null, run => run.InPass(2, pass => pass with { ZonePrices = [] })),
        Zone(0.02, row => row with { Lmp = row.Lmp + 0.02 }),
        Zone(0.03, row => row with { Congestion = row.Congestion - 0.03 }),
        Zone(1, row => row with { DemandMw = row.DemandMw + 1 }),
        Row("settlement", "MILL", 0.5, row => row with { EnergyMwh = row.EnergyMwh + 0.5 }),
        Row("settlement", "CC", 3, row => row with { EnergyRevenue = row.EnergyRevenue + 3 }),
        Row("settlement", "IN", 1, row => row with { EnergyRevenue = row.EnergyRevenue - 1 }),
        Row("settlement", "BASE", 1, row => row with { ReserveRevenue = row.ReserveRevenue + 1 }),
        Row("settlement", "OIL", 100, row => row with { OfferedCost = row.OfferedCost - 100 }),
        Row("settlement", "GAS", 2, row => row with { MakeWhole = 2 }),
        Row("lost-opportunity", "GAS", 5, row => row with { LostOpportunity = 5 }),
        Row("lost-opportunity", "HYDRO", null, row => row with { LostOpportunity = 5 }),
        Rent("AC", 4),
        Rent("INFLOW", 1),
        new("rent", null, 2, null, run => WithRent(run, "AC", 4), IsAc: true),
        Total("demand_payment", money => money with { DemandPayment = money.DemandPayment + 2 }),
        Total("buyer_payments", money => money with { BuyerPayments = money.BuyerPayments + 2 }),
        Total("seller_payments", money => money with { SellerPayments = money.SellerPayments + 2 }),
        Total("congestion_rent", money => money with { CongestionRent = money.CongestionRent + 2 }),
        Total("loss_surplus", money => money with { LossSurplus = money.LossSurplus + 2 }),
        Total("intertie_rent", money => money with { IntertieRent = money.IntertieRent + 2 }),
        Total("violation_value", money => money with { ViolationValue = money.ViolationValue + 2 }),
        Total("loop_flow_value", money => money with { LoopFlowValue = money.LoopFlowValue + 2 }),
        Total("reserve_payments", money => money with { ReservePayments = money.ReservePayments + 2 }),
        Total("make_whole", money => money with { MakeWhole = money.MakeWhole + 2 }),
        Total("lost_opportunity", money => money with { LostOpportunity = money.LostOpportunity + 2 }),
        new("money-identity", null, null, 0.1, run =>
            run with { Money = run.Money! with { LossSurplus = run.Money.LossSurplus + 0.1 } }),
        Hull("rows", "A", 1, null, hull => hull with { Prices = [.. hull.Prices.Skip(1)] }),
        Hull("price-parts", "B", 2, 1, hull => hull with
        {
            Prices = Edited(hull.Prices, row => row is { Hour: 2, Bus: "B" }, row => row with { Lmp = row.Lmp + 1 }),
        }),
        Hull("settlement", "GAS", null, 7, hull => hull with
        {
            Settlement = Edited(
                hull.Settlement,
                row => row.Resource == "GAS",
                row => row with { EnergyRevenue = row.EnergyRevenue + 7 }),
        }),
    ];

    private static Spoil Zone(double amount, Func<ZonePriceRow, ZonePriceRow> edit) =>
        new("zone-price", "all", 2, amount, run =>
            run.InPass(1, pass => pass with { ZonePrices = Edited(pass.ZonePrices, row => row.Hour == 2, edit) }));

    private static Spoil Row(string rule, string id, double? amount, Func<SettlementRow, SettlementRow> edit) =>
        new(rule, id, null, amount, run =>
            run with { Settlement = Edited(run.Settlement, row => row.Resource == id, edit) });

    private static Spoil Rent(string name, double amount) =>
        new("rent", name, 2, amount, run => WithRent(run, name, amount));

    private static DayResults WithRent(DayResults run, string name, double amount) => run.InPass(3, pass => pass with
    {
        Constraints = Edited(
            pass.Constraints, row => row.Hour == 2 && row.Name == name, row => row with { Rent = row.Rent + amount }),
    });

    private static Spoil Total(string key, Func<MoneyTotals, MoneyTotals> edit) =>
        new("money-totals", key, null, 2, run => run with { Money = edit(run.Money!) });

    // The pass's own prices and settlement make a folder that holds together.
    private static Spoil Hull(
        string rule, string subject, int? hour, double? amount, Func<HullResults, HullResults> edit) =>
        new(rule, subject, hour, amount, run => run with
        {
            Hull = edit(new HullResults
            {
                Prices = run.Passes[^1].Prices,
                IntertiePrices = run.Passes[^1].IntertiePrices,
                Settlement = run.Settlement,
            }),
        });
}
