using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The part of a lamination that a pass is free to schedule: all of it above the loading point.</summary>
/// <param name="Price">As the pass values it.</param>
internal readonly record struct OfferStep(double Price, double FilledMw, double RoomMw, double SteamShare);

internal static class OfferSteps
{
    public static IEnumerable<OfferStep> Of(AuditedPass pass, ResourceSchedule schedule, int hour, Product product)
    {
        var isEnergy = product == Product.Energy;
        var isRepriced = isEnergy && pass.Number == 2 && schedule.Resource is not Transaction &&
            schedule.Earlier!.Hours[hour].IsOn;
        foreach (var step in schedule.Resource.Offers[hour][product].Laminations)
        {
            var price = step.Price;
            if (isRepriced && Lmp(pass.Earlier!, schedule, hour, step.SteamShare) is { } lmp && price > lmp)
            {
                // 5.7: energy that Pass 1 left idle is needed only for the peak's few minutes.
                price = lmp + ((price - lmp) / pass.Day.Settings.PriceMultiplier);
            }

            var filledMw = schedule.FilledMw(hour, product, step);
            var committedMw = isEnergy ? step.MwBetween(0, schedule.LoadingPointMw(hour)) : 0;
            yield return new OfferStep(price, filledMw - committedMw, step.WidthMw - filledMw, step.SteamShare);
        }
    }

    /// <summary>What the pass's prices pay for one MW of a step; null at a de-energised bus.</summary>
    public static double? MarketPrice(
        AuditedPass pass, ResourceSchedule schedule, int hour, Product product, double steamShare)
    {
        if (schedule.Resource is Transaction trade)
        {
            var atZone = pass.IntertiePrices[hour][pass.IntertiePoints.IndexOf((trade.Zone, trade.Bus))];
            return product switch
            {
                Product.Energy => atZone.Lmp,
                Product.Reserve30R => atZone.Reserve30R,
                _ => atZone.Reserve10N,
            };
        }

        var atBus = pass.Prices[hour][schedule.Resource.Bus];
        return product switch
        {
            Product.Energy => Lmp(pass, schedule, hour, steamShare),
            Product.Reserve10S => atBus.Reserve10S,
            Product.Reserve10N => atBus.Reserve10N,
            _ => atBus.Reserve30R,
        };
    }

    private static double? Lmp(AuditedPass pass, ResourceSchedule schedule, int hour, double steamShare)
    {
        var own = pass.Prices[hour][schedule.Resource.Bus].Lmp;
        return schedule.SteamTurbine is { } turbine
            ? ((1 - steamShare) * own) + (steamShare * pass.Prices[hour][turbine.Bus].Lmp)
            : own;
    }
}
