using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>A pass's prices as result rows, each with its parts (6.12.2 to 6.12.7).</summary>
internal sealed class PriceReport(PassDefinition pass, Outcome outcome)
{
    private readonly Day _day = pass.Day;
    private readonly Prices _prices = outcome.Prices;

    private readonly ILookup<int, LimitOutcome> _intertieLimits = outcome.Limits
        .Where(limit => limit.Limit.Kind is LimitKind.Intertie or LimitKind.NetImportRamp)
        .ToLookup(limit => limit.Limit.Label.Hour);

    public IEnumerable<PriceRow> Buses(int hour) => _day.Buses.Select((_, bus) => AtBus(hour, bus));

    public IEnumerable<IntertiePriceRow> Interties(int hour) => _day.Zones.SelectMany((zone, index) => _day.Transactions
        .Where(transaction => transaction.Zone == index)
        .Select(transaction => transaction.Bus)
        .Prepend(zone.Bus)
        .Distinct()
        .Select(bus => AtIntertie(hour, index, bus)));

    /// <summary>A resource's own price at one of its buses; null where that is de-energised.</summary>
    public double? Own(int resource, int hour, Use use)
    {
        var bus = pass.BusOf(resource, use);
        var price = pass.Resources[resource] is Transaction trade
            ? AtIntertie(hour, trade.Zone, bus).Lmp
            : AtBus(hour, bus).Lmp;
        return price + (_prices.Energy(hour, resource, bus) - _prices.Lmp[hour][bus]);
    }

    private PriceRow AtBus(int hour, int bus)
    {
        if (!_day.Hours[hour].Buses[bus].IsEnergised)
        {
            return new PriceRow(hour + 1, _day.Buses[bus].Id, null, null, null, null, null, null, null, null);
        }

        var energy = _prices.EnergyPrice[hour][pass.Coordinates.IslandsIn(hour)[bus]];
        var (lmp, factor) = (_prices.Lmp[hour][bus], _prices.LossFactors[hour][bus] - 1);
        return new PriceRow(
            hour + 1,
            _day.Buses[bus].Id,
            lmp,
            energy,
            energy * factor,
            lmp - ((1 + factor) * energy),
            factor,
            _prices.Reserve(hour, bus, Use.Reserve10S),
            _prices.Reserve(hour, bus, Use.Reserve10N),
            _prices.Reserve(hour, bus, Use.Reserve30R));
    }

    public IntertiePriceRow AtIntertie(int hour, int zone, int bus)
    {
        var own = AtBus(hour, bus);
        if (own.Lmp is not { } busLmp)
        {
            return new IntertiePriceRow(
                own.Hour, _day.Zones[zone].Id, own.Bus, null, null, null, null, null, null, null, null);
        }

        var (intertie, reserve) = (0.0, 0.0);
        foreach (var limit in _intertieLimits[hour].Where(limit => limit.Limit.Kind == LimitKind.Intertie))
        {
            var terms = _day.IntertieLimits[limit.Limit.Label.Owner].Zones;
            foreach (var (_, coefficient) in terms.Where(term => term.Zone == zone))
            {
                intertie -= coefficient * limit.ShadowPrice;
                reserve -= IntertieRules.ReserveWeight(coefficient) * limit.ShadowPrice;
            }
        }

        // An hour's net import stands in its own ramp rows and, with the other sign, in the next hour's.
        var ramp = RampPrice(hour) - RampPrice(hour + 1);
        return new IntertiePriceRow(
            own.Hour,
            _day.Zones[zone].Id,
            own.Bus,
            busLmp + intertie + ramp,
            own.Energy,
            own.Loss,
            own.Congestion,
            intertie,
            ramp,
            _prices.Reserve(hour, null, Use.Reserve10N) + reserve,
            _prices.Reserve(hour, null, Use.Reserve30R) + reserve);
    }

    private double RampPrice(int hour) =>
        _intertieLimits[hour].Where(limit => limit.Limit.Kind == LimitKind.NetImportRamp).Sum(Prices.ValueOfMore);
}
