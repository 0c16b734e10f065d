namespace Edac.Formats.Importers;

/// <summary>The rows and warnings that several importers add in the same way.</summary>
internal static class DraftRows
{
    /// <summary>The violation price, in $/MW, of a limit that the source does not allow to be broken.</summary>
    public const double HardLimitPrice = 100_000;

    /// <summary>Each hour's value, from hour 1; or, where all are equal, that value with a null hour.</summary>
    public static IEnumerable<(int? Hour, T Value)> ByHour<T>(int hours, Func<int, T> valueAt)
    {
        var values = Enumerable.Range(0, hours).Select(valueAt).ToList();
        return values.Distinct().Count() == 1
            ? [(null, values[0])]
            : values.Select((value, index) => ((int?)(index + 1), value));
    }

    /// <summary>One lamination; a null hour is every hour.</summary>
    public static void AddOffer(
        this DayDraft day, string resource, int? hour, string product, double upToMw, double price) =>
        day.Add(
            "offers",
            ("resource", resource),
            ("hour", hour),
            ("product", product),
            ("up_to_mw", upToMw),
            ("price", price));

    public static void AddEnergyOffer(this DayDraft day, string resource, int? hour, CostCurve curve)
    {
        foreach (var step in curve.Laminations)
        {
            day.AddOffer(resource, hour, "energy", step.UpToMw, step.Price);
        }
    }

    /// <summary>Offers all that lies above the unit's minimum, where the source has no price for reserve.</summary>
    public static void AddFreeReserve(this DayDraft day, string resource, int? hour, string product, CostCurve curve)
    {
        if (curve.TopMw > curve.MinLoadingMw)
        {
            day.AddOffer(resource, hour, product, curve.TopMw - curve.MinLoadingMw, price: 0);
        }
    }

    /// <summary>The offers and minimums of a unit that may run anywhere between two hourly profiles.</summary>
    public static void AddProfile(
        this DayDraft day, string generator, double[] minMw, double[] maxMw, double[] prices)
    {
        for (var hour = 0; hour < maxMw.Length; hour++)
        {
            if (maxMw[hour] != 0)
            {
                day.AddOffer(generator, hour + 1, "energy", maxMw[hour], prices[hour]);
            }

            if (minMw[hour] != 0)
            {
                day.Add("generator_hours", ("generator", generator), ("hour", hour + 1), ("min_mw", minMw[hour]));
            }
        }
    }

    /// <summary>Adds the <c>startup_costs</c> rows of a unit whose cost depends on its time offline.</summary>
    /// <returns>The unit's <c>startup_cost</c>: null where the rows stand in its place.</returns>
    public static double? AddStartupCosts(
        this DayDraft day, string generator, IReadOnlyList<(int HoursOff, double Cost)> tiers)
    {
        if (tiers.All(tier => tier.Cost == tiers[0].Cost))
        {
            return tiers.Count == 0 ? 0 : tiers[0].Cost;
        }

        foreach (var (hoursOff, cost) in tiers)
        {
            day.Add("startup_costs", ("generator", generator), ("hours_off", hoursOff), ("cost", cost));
        }

        return null;
    }

    public static void WarnOfUnreadKeys(this DayDraft day, SourceValue source)
    {
        foreach (var key in source.UnreadKeys().Distinct())
        {
            day.Warn($"Left out \"{key}\", which a day has no place for");
        }
    }

    public static void WarnOfRepairedCurves(this DayDraft day, params IEnumerable<string> generators) =>
        day.WarnOf("Repaired a cost curve whose slope falls by a rounding error", generators);
}
