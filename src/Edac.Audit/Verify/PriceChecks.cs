using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Each price of one hour is the sum of its parts, and each part follows from the shadow prices (6.12).
/// </summary>
internal sealed class PriceChecks(AuditedHour audited, Ledger ledger)
{
    private readonly AuditedPass _pass = audited.Pass;
    private readonly int _hour = audited.Hour;

    private readonly double _allowance = (Tolerance.Rounding * audited.Pass.Constraints[audited.Hour].Count()) +
        Tolerance.OfPrice(
            audited.LargestEnergyPrice + audited.Pass.Constraints[audited.Hour].Sum(row => Math.Abs(row.ShadowPrice)));

    public void Run(HourPayments paid)
    {
        var (rows, derived) = (_pass.Prices[_hour], new DerivedPrices(audited, _pass.Constraints));
        var expected = derived.AtBuses(
            [.. audited.SwingBuses.Select((_, island) => audited.EnergyPrice(island))],
            [.. rows.Select(row => row.MarginalLoss)],
            audited.Limits);
        foreach (var (row, due) in rows.Zip(expected))
        {
            CheckBus(row, due);
        }

        foreach (var (row, due) in _pass.IntertiePrices[_hour].Zip(derived.AtInterties(rows)))
        {
            CheckIntertie(row, due);
        }

        var weightedLmp = _pass.Day.Hours[_hour].Buses.Zip(rows, (bus, row) => bus.LoadShare * (row.Lmp ?? 0)).Sum();
        var reportedLmp = _pass.Balance[_hour].LoadWeightedLmp;
        Equal(Rule.BalanceTotals, new Place(Hour: _hour), "load_weighted_lmp", reportedLmp, weightedLmp);
        foreach (var (schedule, prices) in _pass.Resources.Zip(paid.Resources))
        {
            CheckOwn(schedule, prices);
        }
    }

    private void CheckBus(PriceRow row, PriceRow due)
    {
        var place = new Place(row.Bus, _hour);
        if (due.Energy is null)
        {
            ledger.Require(Rule.PriceParts, place, row.Lmp is null, "it is de-energised, but has a price");
            return;
        }

        Equal(Rule.PriceParts, place, "lmp", row.Lmp, row.Energy + row.Loss + row.Congestion);
        Equal(Rule.PriceParts, place, "the energy part", row.Energy, due.Energy);
        Equal(Rule.PriceParts, place, "the loss part", row.Loss, due.Loss);
        ledger.Equal(
            Rule.CongestionPrice,
            place,
            new Figure("the congestion part", row.Congestion ?? double.NaN, Unit.Price),
            due.Congestion ?? double.NaN,
            _allowance + audited.SettledAllowance,
            onlyWarn: audited.MayBeUnsettled);
        Equal(Rule.ReservePrice, place, "the 30r price", row.Reserve30R, due.Reserve30R);
        Equal(Rule.ReservePrice, place, "the 10n price", row.Reserve10N, due.Reserve10N);
        Equal(Rule.ReservePrice, place, "the 10s price", row.Reserve10S, due.Reserve10S);
    }

    private void CheckIntertie(IntertiePriceRow row, IntertiePriceRow due)
    {
        var place = new Place(AuditedPass.PointId(row.Zone, row.Bus), _hour);
        if (due.Lmp is null)
        {
            ledger.Require(Rule.IntertiePrice, place, row.Lmp is null, "its bus has no price, but it has one");
            return;
        }

        var parts = row.Energy + row.Loss + row.Congestion + row.Intertie + row.NetImportRamp;
        Equal(Rule.IntertiePrice, place, "lmp", row.Lmp, parts);
        Equal(Rule.IntertiePrice, place, "the energy part", row.Energy, due.Energy);
        Equal(Rule.IntertiePrice, place, "the loss part", row.Loss, due.Loss);
        Equal(Rule.IntertiePrice, place, "the congestion part", row.Congestion, due.Congestion);
        Equal(Rule.IntertiePrice, place, "the intertie part", row.Intertie, due.Intertie);
        Equal(Rule.IntertiePrice, place, "the ramp part", row.NetImportRamp, due.NetImportRamp);
        Equal(Rule.ReservePrice, place, "the 30r price", row.Reserve30R, due.Reserve30R);
        Equal(Rule.ReservePrice, place, "the 10n price", row.Reserve10N, due.Reserve10N);
    }

    /// <summary>A pseudo-unit's is weighted as its energy is; with none, it may be any mix of its two buses'.</summary>
    private void CheckOwn(ResourceSchedule schedule, ResourcePrices prices)
    {
        var row = schedule.Rows[_hour];
        if (!_pass.IsConnected(schedule, _hour) || (row.Price is null && !_pass.Edition.IsProvable))
        {
            return;
        }

        var (mw, spread) = (row.EnergyMw + row.RampUpMw, Math.Abs(prices.SteamSale - prices.Sale));
        var (due, blur) = schedule.SteamTurbine is not null && mw > Tolerance.FreeMoveMw
            ? (prices.Revenue(mw, schedule.SteamMw(_hour)) / mw, spread * Tolerance.Mw / mw)
            : (prices.Revenue(1, 0.5), spread / 2);
        Equal(Rule.OwnPrice, schedule.At(_hour), "its price", row.Price, due, blur + prices.Allowance);
    }

    private void Equal(Rule rule, Place place, string name, double? reported, double? expected, double more = 0)
    {
        if (reported is { } price && expected is { } expectedPrice)
        {
            ledger.Equal(rule, place, new Figure(name, price, Unit.Price), expectedPrice, _allowance + more);
        }
        else
        {
            ledger.Fail(rule, place, amount: null, $"{name}, or a figure that it comes from, is blank");
        }
    }
}
