using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The rules that a row of <c>multipliers.csv</c> can name, as they stand at the published schedule.</summary>
internal static class RulesAcrossHours
{
    /// <returns>Null where the resource has no such rule in that hour.</returns>
    public static Bound? BoundOf(ResourceSchedule schedule, ResourceRule rule, int hour, Settings settings) =>
        (rule, schedule.Resource) switch
        {
            (ResourceRule.RampUp, _) => Ramping.Up(schedule, hour),
            (ResourceRule.RampDown, _) => Ramping.Down(schedule, hour),
            (ResourceRule.DailyEnergy, Generator) => DispatchBounds.DailyEnergy(schedule, hour, settings),
            (ResourceRule.StorageFull, Storage storage) => StorageBounds.Full(storage, schedule, hour),
            (ResourceRule.StorageEmpty, Storage storage) => StorageBounds.Empty(storage, schedule, hour, settings),
            (ResourceRule.FinalEnergy, Storage storage) when hour + 1 == schedule.Hours.Count =>
                StorageBounds.Final(storage, schedule),
            _ => null,
        };

    public static IEnumerable<RuleUse> UsesOf(ResourceSchedule schedule, ResourceRule rule, int hour, Settings settings)
    {
        if (rule is ResourceRule.RampUp or ResourceRule.RampDown)
        {
            return OfRamp(schedule, hour, isUp: rule == ResourceRule.RampUp);
        }

        var storage = schedule.Resource as Storage;
        var first = storage is null ? OwnLimits.FirstOfBlock(hour) : 0;
        return Enumerable.Range(first, hour + 1 - first).Select(earlier =>
        {
            // What a MWh in that hour still adds to the energy used, or takes from the energy stored.
            var lasting = (rule == ResourceRule.StorageFull ? -1 : 1) *
                Math.Pow(1 - (storage?.LossPerHour ?? 0), hour - earlier);
            var perSale = lasting / (storage?.DischargeEfficiency ?? 1);
            var perCall = earlier == hour && rule is ResourceRule.DailyEnergy or ResourceRule.StorageEmpty
                ? perSale
                : 0;
            return new RuleUse(
                earlier,
                perSale,
                -lasting * (storage?.ChargeEfficiency ?? 0),
                perCall * settings.Reserve10EnergyFactor,
                perCall * settings.Reserve30EnergyFactor);
        });
    }

    /// <summary>In MW at the slower end. A level on the edge of two ranges has the faster one's rate.</summary>
    private static RuleUse[] OfRamp(ResourceSchedule schedule, int hour, bool isUp)
    {
        var now = schedule.Hours[hour].IsOn ? MinutesPerMw(Ramping.MwIfCalled(schedule, hour, isUp)) : 0;
        var before = hour > 0 && schedule.Hours[hour - 1].IsOn ? MinutesPerMw(schedule.Hours[hour - 1].EnergyMw) : 0;
        if (Math.Max(now, before) is not (> 0 and var slower))
        {
            return [];
        }

        var (sign, reserve) = (isUp ? 1 : -1, Ramping.CarriesReserve(schedule, isUp) ? now / slower : 0);
        var (nowUse, beforeUse) = (sign * now / slower, -sign * before / slower);
        return [new(hour, nowUse, nowUse, reserve, reserve), new(Math.Max(0, hour - 1), beforeUse, beforeUse)];

        double MinutesPerMw(double mw) =>
            1 / schedule.TravelInto(hour, isUp).Rates(mw - Tolerance.Mw, mw + Tolerance.Mw).Fastest;
    }
}
