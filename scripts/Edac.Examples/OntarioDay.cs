using Edac.Formats.Importers;

namespace Edac.Examples;

/// <summary>A day of a synthetic system shaped like Ontario, or of several such provinces tied together.</summary>
internal static class OntarioDay
{
    public const int DefaultSeed = 75;

    // A first guess, which the security loop replaces with the power flow's own losses.
    private const double LossShare = 0.012;

    public static DayDraft Build(Conditions conditions, int scale, int seed)
    {
        var day = new DayDraft();
        var provinces = Enumerable.Range(1, scale)
            .Select(number => new Province(day, conditions, number == 1 ? "" : $"P{number}-", seed + (1000 * number)))
            .ToList();
        day.Set("name", scale == 1 ? $"ontario-{conditions.Name}" : $"ontario-{conditions.Name}-x{scale}");
        day.Set("description", $"{conditions.Summary} on a synthetic system shaped like Ontario. Not the IESO's data.");
        day.Set("date", conditions.Date);
        day.Set("reference_bus", GridPlan.CentralBus);
        day.SetSetting("n_minus_1", true);
        AddDemand(day, conditions.DemandMw, scale);
        day.Add(
            "reserve_requirements",
            ("min_10s_mw", 237 * scale),
            ("min_10r_mw", 945 * scale),
            ("min_30r_mw", 1418 * scale));
        day.Add("net_import_ramp", ("up_mw", 700 * scale), ("down_mw", 700 * scale));
        foreach (var province in provinces)
        {
            Transmission.Add(province);
            ThermalFleet.Add(province);
            RenewableFleet.Add(province);
            DispatchableLoads.Add(province);
            Interties.Add(province);
            if (conditions.HasNewEquipment)
            {
                NewEquipment.Add(province);
            }
        }

        Transmission.Join(provinces);
        return day;
    }

    /// <summary>An hour peaks 2% above its average, and higher where demand is on its way up or down.</summary>
    private static void AddDemand(DayDraft day, double[] demandMw, int scale)
    {
        foreach (var (index, mw) in demandMw.Index())
        {
            var higherMw = demandMw[Math.Max(0, index - 1)..Math.Min(demandMw.Length, index + 2)].Max();
            day.Add(
                "demand",
                ("hour", index + 1),
                ("average_mw", mw * scale),
                ("peak_mw", Math.Round((1.02 * mw) + ((higherMw - mw) / 2)) * scale),
                ("loss_adjustment_mw", -Math.Round(LossShare * mw) * scale));
        }
    }
}
