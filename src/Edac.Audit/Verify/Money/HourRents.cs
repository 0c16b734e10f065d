using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// One hour's part of the day's totals, from the parts of its prices and a fresh power flow, and the check of each rent
/// in <c>constraints.csv</c> and <c>link_flows.csv</c>. An hour that only looks ahead has none.
/// </summary>
internal sealed class HourRents
{
    private readonly AuditedHour _audited;
    private readonly AuditedPass _pass;
    private readonly int _hour;
    private readonly Ledger _ledger;

    public HourRents(AuditedHour audited, HourPayments paid, Ledger ledger)
    {
        (_audited, _pass, _hour, _ledger) = (audited, audited.Pass, audited.Hour, ledger);
        if (IsSettled(_hour))
        {
            AddEnergyAndLosses();
            AddCongestion();
        }

        var rows = _pass.Constraints[_hour];
        foreach (var row in rows.Where(row => !IsSettled(_hour) || !FacilityNames.IsNetwork(row.Kind)))
        {
            AddSystemLimit(row);
        }

        foreach (var (index, row) in _pass.LinkFlows[_hour].Index())
        {
            AddLink(_pass.Day.Links[index], row, paid.Links[index]);
        }
    }

    public Blurred DemandPayment { get; private set; }

    public Blurred CongestionRent { get; private set; }

    public Blurred LossSurplus { get; private set; }

    public Blurred IntertieRent { get; private set; }

    public Blurred ViolationValue { get; private set; }

    public Blurred LoopFlowValue { get; private set; }

    private static Blurred ViolatedMw(ConstraintRow row) => new(
        Math.Max(0, (row.Sense == LimitSense.Max ? 1 : -1) * (row.ValueMw - row.LimitMw)), 2 * Tolerance.Rounding);

    private bool IsSettled(int hour) => hour >= 0 && hour < _pass.Day.FinalHour;

    /// <summary>A part of the price times each bus's net withdrawal.</summary>
    private Blurred Collected(Func<PriceRow, double?> part)
    {
        var (rows, netMw) = (_pass.Prices[_hour], _audited.NetInjectionMw);
        return Blurred.Sum(rows.Select((row, bus) => -netMw[bus] * Blurred.Read(part(row))))
            + new Blurred(0, 2 * _pass.SumAllowanceMw * rows.Max(row => Math.Abs(part(row) ?? 0)));
    }

    private void AddEnergyAndLosses()
    {
        var (rows, demandMw) = (_pass.Prices[_hour], _pass.DemandMw(_hour));
        DemandPayment = Blurred.Sum(
            _pass.Day.Hours[_hour].Buses.Zip(rows, (bus, row) => bus.LoadShare * demandMw * Blurred.Read(row.Lmp)));
        LoopFlowValue = Blurred.Sum(_pass.Day.Zones.SelectMany(zone => zone.LoopFlowInjections[_hour])
            .Select(inflow => inflow.InjectionMw * Blurred.Read(rows[inflow.Bus].Lmp)));
        LossSurplus = Collected(row => row.Loss);
        for (var island = 0; island < _audited.SwingBuses.Count; island++)
        {
            var (price, shortMw) = (Blurred.Read(_audited.EnergyPrice(island)), Blurred.Read(_audited.ShortMw(island)));
            var suppliedMw = _audited.NetInjectionMw.Where((_, bus) => _audited.IslandOfBus[bus] == island).Sum();
            LossSurplus -= price * (new Blurred(suppliedMw, 2 * _pass.SumAllowanceMw) + shortMw);
            ViolationValue += price * shortMw;
        }
    }

    private void AddCongestion()
    {
        var (netMw, shares) = (_audited.NetInjectionMw, default(Blurred));
        var tradedMw = netMw.Sum(Math.Abs);
        CongestionRent = Collected(row => row.Congestion);
        foreach (var limit in _audited.Limits)
        {
            // In a contingency's rows, what it loses is made up elsewhere, and is priced so.
            var (factors, price) = (limit.Gradient, Blurred.Read(limit.FlowPrice));
            var lost = _audited.Flow!.Point.LostInjections.GetValueOrDefault(limit.Key.Contingency) ?? [];
            var madeUpMw = lost.Sum(each => each.Mw * (factors.ByBusIfLost[each.Bus] - factors.ByBus[each.Bus]));
            var madeUp = (price * new Blurred(madeUpMw, lost.Count * Tolerance.Mw))
                + new Blurred(0, 2 * _audited.CongestionAllowance * lost.Sum(each => Math.Abs(each.Mw)));
            var violation = Blurred.Read(limit.Row.ShadowPrice) * ViolatedMw(limit.Row);
            var drivenMw =
                new Blurred(netMw.Select((mw, bus) => mw * factors.ByBus[bus]).Sum(), 2 * _pass.SumAllowanceMw);
            var doubt = new Blurred(0, _audited.CongestionAllowance * tradedMw);
            CheckRent(limit.Row.Name, limit.Row.Rent, (price * drivenMw) + madeUp - violation + doubt);
            (CongestionRent, ViolationValue) = (CongestionRent + madeUp - violation, ViolationValue + violation);
            shares += Blurred.Read(limit.Row.Rent);
        }

        // With no limit to share it, what is left of the congestion part is within a price's tolerance. So is what a
        // resource's own price has from a contingency that does not bind.
        var losableMw =
            _audited.Flow?.Point.LostInjections.Values.Sum(lost => lost.Sum(each => Math.Abs(each.Mw))) ?? 0;
        var stray = (Tolerance.Price + (_audited.MayBeUnsettled ? _audited.CongestionAllowance : 0)) * losableMw;
        var unshared = new Blurred(0, stray + (_audited.Limits.Count == 0 ? Tolerance.Price * tradedMw : shares.Blur));
        CongestionRent += new Blurred(0, stray);
        (CongestionRent + unshared).Check(Rule.Rent, new Place(Hour: _hour), "the limits' rent", shares.Value, _ledger);
    }

    private void AddSystemLimit(ConstraintRow row)
    {
        var (price, collected) = (Blurred.Read(row.ShadowPrice), default(Blurred));
        if (row.Kind == LimitKind.NetImportRamp)
        {
            collected = (row.Sense == LimitSense.Max ? 1 : -1) * price * (NetImportMw(_hour) - NetImportMw(_hour - 1));
        }
        else if (row.Kind == LimitKind.Intertie && IsSettled(_hour))
        {
            var terms = _pass.Day.IntertieLimits.Where(limit => limit.Id == row.Name).SelectMany(limit => limit.Zones);
            foreach (var (zone, coefficient) in terms)
            {
                var loopFlow = coefficient * _pass.Day.Zones[zone].LoopFlowMw[_hour] * price;
                collected += (coefficient * price * NetImportMw(_hour, zone)) + loopFlow;
                LoopFlowValue -= loopFlow;
            }
        }

        var violation = row.Kind is LimitKind.Intertie or LimitKind.NetImportRamp && IsSettled(_hour)
            ? price * ViolatedMw(row)
            : default;
        CheckRent(row.Name, row.Rent, collected - violation);
        (IntertieRent, ViolationValue) = (IntertieRent + collected - violation, ViolationValue + violation);
    }

    private void AddLink(Link link, LinkFlowRow row, LinkPrices prices)
    {
        var isLosable = _pass.Day.Contingencies.Any(contingency => contingency.Resources.Contains(link.Id));
        var spread = (row.Mw < 0 ? prices.Backward : prices.Forward) + link.Price;
        var widest = Math.Max(Math.Abs(prices.Forward), Math.Abs(prices.Backward)) + Math.Abs(link.Price);
        var rent = !IsSettled(_hour) ? default : new Blurred(
            Math.Abs(row.Mw) * spread,
            (Math.Abs(row.Mw) * (isLosable ? prices.Allowance : 2 * Tolerance.Rounding))
                + (Tolerance.Rounding * widest));
        CheckRent(link.Id, row.Rent, rent);
        CongestionRent += rent;
    }

    private Blurred NetImportMw(int hour, int? zone = null) => !IsSettled(hour) ? default : Blurred.Sum(
        _pass.Transactions.Where(trade => zone is null || ((Transaction)trade.Resource).Zone == zone)
            .Select(trade => Blurred.Read(trade.LevelMw(hour))));

    private void CheckRent(string? name, double? reported, Blurred due) =>
        due.Check(Rule.Rent, new Place(name, _hour), "its rent", reported ?? 0, _ledger);
}
