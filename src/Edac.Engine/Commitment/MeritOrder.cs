using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Market;

namespace Edac.Engine.Commitment;

/// <summary>A first guess at each hour's price, from the offers alone.</summary>
internal static class MeritOrder
{
    /// <summary>
    /// The price at which supply meets demand and reserve, with no-load costs spread over full output.
    /// </summary>
    public static double Price(PassDefinition pass, int hour)
    {
        var system = pass.Day.Hours[hour];
        var neededMw =
            Math.Max(system.Min30RMw, Math.Max(system.Min10RMw, system.Min10SMw)) - pass.FixedInjectionMw[hour].Sum();
        var supply = new List<(double Price, double Mw)>();
        for (var resource = 0; resource < pass.Resources.Length; resource++)
        {
            var offer = pass.Offers[resource][hour];
            var stepsMw = offer.Energy.Sum(step => step.WidthMw);
            var status = resource < pass.UnitCount ? pass.Status[resource][hour] : true;
            var floorMw = resource < pass.UnitCount ? pass.Limits.Units[resource].Ramp.FloorMw[hour] : 0;
            if (pass.Resources[resource] is Storage)
            {
                // Over a day it takes at least what it gives, so its offer says little about any hour's price.
                continue;
            }

            if (status == true)
            {
                var withdraws = pass.Resources[resource]
                    is DispatchableLoad or Transaction { Direction: TransactionDirection.Export };
                neededMw += withdraws ? stepsMw : -floorMw;
                supply.AddRange(offer.Energy.Select(step => (step.Price, step.WidthMw)));
            }
            else if (status is null)
            {
                var average =
                    (offer.CommitmentCost + offer.Energy.Sum(step => step.Price * step.WidthMw)) / (floorMw + stepsMw);
                supply.Add((average, floorMw));
                supply.AddRange(offer.Energy.Select(step => (Math.Max(average, step.Price), step.WidthMw)));
            }
        }

        var price = 0.0;
        foreach (var step in supply.OrderBy(step => step.Price))
        {
            (price, neededMw) = (step.Price, neededMw - step.Mw);
            if (neededMw <= 0)
            {
                break;
            }
        }

        var limits = pass.Day.ViolationPrices;
        return Math.Clamp(price, -limits[LimitKind.Surplus], limits[LimitKind.Shortage]);
    }

    /// <summary>Hourly energy prices as a unit's optimiser takes them.</summary>
    public static double[] ForUnits(double[] priceByHour) =>
    [
        .. Enumerable.Range(0, priceByHour.Length * Schedule.UseCount).Select(slot =>
            (Use)(slot % Schedule.UseCount) < Use.Reserve10S ? priceByHour[slot / Schedule.UseCount] : 0),
    ];
}
