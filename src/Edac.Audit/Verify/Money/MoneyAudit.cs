using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The money of one pass: its zone prices and, in the schedule of record, the settlement.</summary>
internal sealed class MoneyAudit(AuditedPass pass, DayResults run)
{
    private readonly HourRents[] _hours = new HourRents[pass.Day.HourCount];

    private MoneyTotals? Totals => pass.Number == Verifier.LastPass ? run.Money : null;

    /// <summary>Takes what it needs of an hour's power flow. Hours may come side by side.</summary>
    public void Add(AuditedHour audited, HourPayments paid, Ledger ledger)
    {
        if (Totals is not null)
        {
            _hours[audited.Hour] = new HourRents(audited, paid, ledger);
        }
    }

    /// <param name="paid">By hour, at the pass's own prices.</param>
    public IEnumerable<Action<Ledger>> Checks(IReadOnlyList<HourPayments> paid, ParallelOptions options)
    {
        if (!pass.Edition.IsProvable && run is { Money: null, Settlement: [] } && pass.Results.ZonePrices is [])
        {
            yield return ledger => ledger.CannotProve("the settlement, rents and zone prices, which are absent");
            yield break;
        }

        yield return ledger => ZoneChecks.Run(pass, ledger);
        if (pass.IsLast)
        {
            yield return ledger => CheckSettlement(paid, options, ledger);
        }

        if (pass.IsLast && run.Hull is { } hull)
        {
            yield return ledger => HullChecks.Run(pass, hull, paid, options, ledger);
        }
    }

    private void CheckSettlement(IReadOnlyList<HourPayments> paid, ParallelOptions options, Ledger ledger)
    {
        var isDue = run.Money is not null == (pass.Number == Verifier.LastPass);
        ledger.Require(Rule.Rows, default, isDue, "summary.json gives money if, and only if, there is a Pass 3");
        if (Totals is not { } money)
        {
            return;
        }

        var (sales, purchases) =
            new SettlementChecks(pass, paid, "settlement.csv", ledger).Run(run.Settlement, options);
        Total("seller_payments", money.SellerPayments, sales);
        Total("buyer_payments", money.BuyerPayments, purchases);
        Total("demand_payment", money.DemandPayment, OfHours(hour => hour.DemandPayment));
        Total("congestion_rent", money.CongestionRent, OfHours(hour => hour.CongestionRent));
        Total("loss_surplus", money.LossSurplus, OfHours(hour => hour.LossSurplus));
        Total("intertie_rent", money.IntertieRent, OfHours(hour => hour.IntertieRent));
        Total("violation_value", money.ViolationValue, OfHours(hour => hour.ViolationValue));
        Total("loop_flow_value", money.LoopFlowValue, OfHours(hour => hour.LoopFlowValue));
        Total("reserve_payments", money.ReservePayments, OfRows(row => row.ReserveRevenue));
        Total("make_whole", money.MakeWhole, OfRows(row => row.MakeWhole));
        Total("lost_opportunity", money.LostOpportunity, OfRows(row => row.LostOpportunity));

        var left = money.DemandPayment + money.BuyerPayments - money.SellerPayments;
        var rents = new Blurred(
            money.CongestionRent + money.LossSurplus + money.IntertieRent + money.ViolationValue + money.LoopFlowValue);
        rents.Check(Rule.MoneyIdentity, default, "what buyers pay less what sellers are paid", left, ledger);

        void Total(string key, double reported, Blurred due) =>
            due.Check(Rule.MoneyTotals, new Place(key), "the total", reported, ledger);

        Blurred OfHours(Func<HourRents, Blurred> figure) => Blurred.Sum(_hours.Select(figure));

        Blurred OfRows(Func<SettlementRow, double?> figure) =>
            Blurred.Sum(run.Settlement.Select(figure).Select(Blurred.Read));
    }
}
