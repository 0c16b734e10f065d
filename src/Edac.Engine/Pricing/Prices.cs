using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Pricing;

/// <summary>
/// The price of energy and reserve at every bus, from the shadow prices (4.12.1, 6.12.2, 6.12.4 to 6.12.6).
/// </summary>
internal sealed class Prices
{
    private readonly Day _day;

    // By hour: the reserve limits that have a shadow price.
    private readonly List<LimitOutcome>[] _reserveLimits;

    public Prices(Day day, HourLinearisation[] network, double[] referencePrice, LimitOutcome[] limits)
    {
        (_day, ReferencePrice) = (day, referencePrice);
        MarginalLoss = Array.ConvertAll(network, hour => hour.MarginalLoss);
        Lmp = [.. MarginalLoss.Zip(referencePrice, (all, price) => Array.ConvertAll(all, loss => (1 + loss) * price))];
        _reserveLimits = Array.ConvertAll(network, _ => new List<LimitOutcome>());
        foreach (var outcome in limits.Where(outcome => outcome.ShadowPrice > 0))
        {
            var hour = outcome.Limit.Label.Hour;
            if (outcome.Limit.Flow is { } flow)
            {
                var price = ValueOfMore(outcome);
                for (var bus = 0; bus < flow.ShiftFactors.Length; bus++)
                {
                    Lmp[hour][bus] += flow.ShiftFactors[bus] * price;
                }
            }
            else if (outcome.Limit.Kind is <= LimitKind.RegionMax30R or LimitKind.RegionMin10S)
            {
                _reserveLimits[hour].Add(outcome);
            }
        }
    }

    /// <summary>By hour: SPL.</summary>
    public double[] ReferencePrice { get; }

    /// <summary>By hour and bus: the factors that the prices were found with.</summary>
    public double[][] MarginalLoss { get; }

    /// <summary>By hour and bus.</summary>
    public double[][] Lmp { get; }

    /// <summary>What one more MW of a limit's quantity is worth: a gain at a minimum and a cost at a maximum.</summary>
    public static double ValueOfMore(LimitOutcome outcome) =>
        outcome.Limit.Sense == LimitSense.Min ? outcome.ShadowPrice : -outcome.ShadowPrice;

    /// <param name="bus">Null for an intertie, which lies in no region.</param>
    public double Reserve(int hour, int? bus, Use use)
    {
        var price = 0.0;
        foreach (var outcome in _reserveLimits[hour])
        {
            var kind = outcome.Limit.Kind;
            var slowest = kind switch
            {
                LimitKind.Reserve10S or LimitKind.RegionMin10S => Use.Reserve10S,
                LimitKind.Reserve10R or LimitKind.RegionMin10R or LimitKind.RegionMax10R => Use.Reserve10N,
                _ => Use.Reserve30R,
            };
            var applies = kind <= LimitKind.Reserve30R
                || (bus is { } at && _day.Regions[outcome.Limit.Label.Owner].Buses.Contains(at));
            price += applies && use <= slowest ? ValueOfMore(outcome) : 0;
        }

        return price;
    }

    /// <summary>What a generator's megawatts earn, laid out as <see cref="Schedule.Slot"/> says.</summary>
    public double[] ForUnit(PassDefinition pass, int unit)
    {
        var prices = new double[pass.HourCount * Schedule.UseCount];
        for (var hour = 0; hour < pass.HourCount; hour++)
        {
            for (var use = Use.Energy; use <= Use.Reserve30R; use++)
            {
                var bus = pass.BusOf(unit, use);
                prices[Schedule.Slot(hour, use)] = use < Use.Reserve10S ? Lmp[hour][bus] : Reserve(hour, bus, use);
            }
        }

        return prices;
    }
}
