using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>
/// Where the difference between what buyers pay and what sellers are paid goes, up to the final hour: each part of the
/// price times the megawatts that it is charged on.
/// </summary>
internal sealed class Rents
{
    private readonly PassDefinition _pass;
    private readonly Day _day;
    private readonly Outcome _outcome;
    private readonly Dictionary<Label, double> _byLimit = [];

    public Rents(FinishedPass record)
    {
        (_pass, _day, _outcome) = (record.Pass, record.Pass.Day, record.Outcome);
        var priced = _outcome.Limits.Where(limit => limit.ShadowPrice > 0).ToLookup(limit => limit.Limit.Label.Hour);
        for (var hour = 0; hour < _day.FinalHour; hour++)
        {
            AddEnergyAndLosses(hour);
            AddCongestion(hour, [.. priced[hour].Where(limit => limit.Limit.Flow is not null)]);
            foreach (var limit in priced[hour].Where(limit => limit.Limit.Kind == LimitKind.Intertie))
            {
                AddIntertie(hour, limit);
            }
        }

        foreach (var limit in priced.SelectMany(hour => hour).Where(row => row.Limit.Kind == LimitKind.NetImportRamp))
        {
            AddNetImportRamp(limit);
        }
    }

    /// <summary>With what demand pays, but nothing that the resources do.</summary>
    public MoneyTotals Totals { get; private set; } = new();

    /// <returns>Null for a limit on reserve, and for one that bears on no hour that is settled.</returns>
    public double? Of(LimitOutcome limit) => _byLimit.TryGetValue(limit.Limit.Label, out var rent) ? rent : null;

    /// <summary>The worth of what arrives less that of what is sent, at the link's own prices.</summary>
    public double OfLink(int index, int hour)
    {
        var (link, owner) = (_day.Links[index], _pass.Coordinates.FirstLink + index);
        var (atFromMw, atToMw) = ContingencyLosses.LinkInjections(link, _outcome.Schedule.LinkMw[hour][index]);
        return (atFromMw * _outcome.Prices.Energy(hour, owner, link.FromBus))
            + (atToMw * _outcome.Prices.Energy(hour, owner, link.ToBus));
    }

    private void AddEnergyAndLosses(int hour)
    {
        var (prices, point) = (_outcome.Prices, _outcome.Schedule.Points[hour]);
        var islands = _pass.Coordinates.IslandsIn(hour);
        double demand = 0, losses = 0;
        foreach (var (bus, given) in _day.Hours[hour].Buses.Index().Where(bus => islands[bus.Index] >= 0))
        {
            demand += given.LoadShare * _pass.DemandMw[hour] * prices.Lmp[hour][bus];

            // What the loss part of the price collects, less the energy that is lost at the energy price.
            losses -= prices.EnergyPrice[hour][islands[bus]] * prices.LossFactors[hour][bus] * point[bus];
        }

        var unserved = _outcome.Imbalances[hour]
            .Select((own, island) => (own.ShortageMw - own.SurplusMw) * prices.EnergyPrice[hour][island]).Sum();
        var loopFlow = _day.Zones.SelectMany(zone => zone.LoopFlowInjections[hour])
            .Sum(inflow => inflow.InjectionMw * prices.Lmp[hour][inflow.Bus]);
        Totals = Totals with
        {
            DemandPayment = Totals.DemandPayment + demand,
            LossSurplus = Totals.LossSurplus + losses - unserved,
            ViolationValue = Totals.ViolationValue + unserved,
            LoopFlowValue = Totals.LoopFlowValue + loopFlow,
        };
    }

    private void AddCongestion(int hour, LimitOutcome[] limits)
    {
        // Nobody pays for a phase shifter's angle, so the flow that it drives earns no rent.
        var (prices, paidMw) = (_outcome.Prices, _outcome.Schedule.Points[hour].ToArray());
        Array.Clear(paidMw, _pass.Coordinates.BusCount, _pass.Coordinates.Shifters.Length);
        double[] congestion = [.. _pass.Coordinates.IslandsIn(hour).Select((island, at) =>
            prices.Lmp[hour][at] - (island < 0 ? 0 : prices.EnergyPrice[hour][island] * prices.LossFactors[hour][at]))];
        var collected = -Vectors.Dot(congestion, paidMw);
        double[] shares =
            [.. limits.Select(limit => -Prices.ValueOfMore(limit) * Vectors.Dot(limit.Limit.Flow!.Factors, paidMw))];

        // The rows were taken one small step from the schedule. The prices carry that step, shared by shadow price.
        var stepMw = (collected - shares.Sum()) / limits.Sum(limit => limit.ShadowPrice);
        var violations = limits.Sum(limit => limit.ShadowPrice * limit.ViolationMw);
        foreach (var (limit, share) in limits.Zip(shares))
        {
            _byLimit[limit.Limit.Label] = share + (limit.ShadowPrice * (stepMw - limit.ViolationMw));
        }

        var links = _day.Links.Select((_, link) => OfLink(link, hour)).Sum();
        Totals = Totals with
        {
            CongestionRent = Totals.CongestionRent + collected - violations + links,
            ViolationValue = Totals.ViolationValue + violations,
        };
    }

    // The room that reserve takes up earns no rent on energy.
    private void AddIntertie(int hour, LimitOutcome limit)
    {
        var zones = _day.IntertieLimits[limit.Limit.Label.Owner].Zones;
        var loopFlowMw = zones.Sum(term => term.Coefficient * _day.Zones[term.Zone].LoopFlowMw[hour]);
        var tradedMw = zones.Sum(term => term.Coefficient * NetImportMw(hour, term.Zone));
        AddIntertieRent(limit, limit.ShadowPrice * (tradedMw + loopFlowMw));
        Totals = Totals with { LoopFlowValue = Totals.LoopFlowValue - (limit.ShadowPrice * loopFlowMw) };
    }

    // Its price is charged on its own hour and paid back on the one before, of which only one may be settled.
    private void AddNetImportRamp(LimitOutcome limit)
    {
        if (limit.Limit.Label.Hour is var hour && hour <= _day.FinalHour)
        {
            AddIntertieRent(limit, -Prices.ValueOfMore(limit) * (NetImportMw(hour) - NetImportMw(hour - 1)));
        }
    }

    private void AddIntertieRent(LimitOutcome limit, double collected)
    {
        var violation = limit.Limit.Label.Hour < _day.FinalHour ? limit.ShadowPrice * limit.ViolationMw : 0;
        _byLimit[limit.Limit.Label] = collected - violation;
        Totals = Totals with
        {
            IntertieRent = Totals.IntertieRent + collected - violation,
            ViolationValue = Totals.ViolationValue + violation,
        };
    }

    /// <summary>0 in an hour that is not settled.</summary>
    private double NetImportMw(int hour, int? zone = null) => hour < 0 || hour >= _day.FinalHour
        ? 0
        : _day.Transactions.Index().Where(trade => zone is null || trade.Item.Zone == zone)
            .Sum(trade => _outcome.Schedule.EnergyMw(_pass.FirstTransaction + trade.Index, hour));
}
