using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>A pass's prices as result rows, each with its parts (6.12.2 to 6.12.7).</summary>
internal sealed class PriceReport(Day day, Outcome outcome)
{
    private readonly Prices _prices = outcome.Prices;

    private readonly ILookup<int, LimitOutcome> _intertieLimits = outcome.Limits
        .Where(limit => limit.Limit.Kind is LimitKind.Intertie or LimitKind.NetImportRamp)
        .ToLookup(limit => limit.Limit.Label.Hour);

    public IEnumerable<PriceRow> Buses(int hour) => day.Buses.Select((_, bus) => AtBus(hour, bus));

    public IEnumerable<IntertiePriceRow> Interties(int hour) => day.Zones.SelectMany((zone, index) => day.Transactions
        .Where(transaction => transaction.Zone == index)
        .Select(transaction => transaction.Bus)
        .Prepend(zone.Bus)
        .Distinct()
        .Select(bus => AtIntertie(hour, index, bus)));

    private PriceRow AtBus(int hour, int bus)
    {
        if (!day.Hours[hour].Buses[bus].IsEnergised)
        {
            return new PriceRow(hour + 1, day.Buses[bus].Id, null, null, null, null, null, null, null, null);
        }

        var (lmp, energy, factor) =
            (_prices.Lmp[hour][bus], _prices.ReferencePrice[hour], _prices.MarginalLoss[hour][bus]);
        return new PriceRow(
            hour + 1,
            day.Buses[bus].Id,
            lmp,
            energy,
            energy * factor,
            lmp - ((1 + factor) * energy),
            factor,
            _prices.Reserve(hour, bus, Use.Reserve10S),
            _prices.Reserve(hour, bus, Use.Reserve10N),
            _prices.Reserve(hour, bus, Use.Reserve30R));
    }

    private IntertiePriceRow AtIntertie(int hour, int zone, int bus)
    {
        var own = AtBus(hour, bus);
        if (own.Lmp is not { } busLmp)
        {
            return new IntertiePriceRow(
                own.Hour, day.Zones[zone].Id, own.Bus, null, null, null, null, null, null, null, null);
        }

        var (intertie, reserve) = (0.0, 0.0);
        foreach (var limit in _intertieLimits[hour].Where(limit => limit.Limit.Kind == LimitKind.Intertie))
        {
            var terms = day.IntertieLimits[limit.Limit.Label.Owner].Zones;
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
            day.Zones[zone].Id,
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
