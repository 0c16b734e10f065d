using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>What a resource's own limits are worth to it. Each is null where the results have no multipliers.</summary>
internal static class OwnMultipliers
{
    /// <summary>Of one more MW of the ramp into an hour.</summary>
    public static double? Ramp(Participant who, ResourceRule direction, int hour) =>
        Sum(who, row => row.Rule == direction && row.Hour == hour + 1 ? row.Price : 0);

    /// <summary>Of one more MWh that a store, or a unit's daily energy, still holds at the end of an hour.</summary>
    public static double? StoredEnergy(Participant who, int hour) =>
        who.Store is { } store ? Sum(who, row => row.Hour <= hour ? 0 : InStore(store, row, hour))
        : who.Unit is { DailyEnergyMwh: < double.PositiveInfinity }
            ? Sum(who, row => row.Rule == ResourceRule.DailyEnergy && IsFrom(row, hour) ? row.Price : 0)
        : null;

    private static bool IsFrom(MultiplierRow row, int hour) =>
        row.Hour > hour && (row.Hour - 1) / Day.HoursPerDay == hour / Day.HoursPerDay;

    // Only what has not leaked away by then meets a later hour's limit.
    private static double InStore(Storage store, MultiplierRow row, int hour) =>
        Math.Pow(1 - store.LossPerHour, row.Hour - 1 - hour) * row.Rule switch
        {
            ResourceRule.StorageEmpty or ResourceRule.FinalEnergy => row.Price,
            ResourceRule.StorageFull => -row.Price,
            _ => 0,
        };

    private static double? Sum(Participant who, Func<MultiplierRow, double> part) =>
        who.Cleared.Pass.Multipliers is null ? null : who.Cleared.Multipliers(who.Resource).Sum(part);
}
