namespace Edac.Formats.Importers;

/// <summary>An instance's storage units.</summary>
internal sealed class UcjlStorage(DayDraft day, UcjlNetwork network, int hours)
{
    public void Add(string id, SourceValue unit)
    {
        double[] Series(string key, double fallback) =>
            unit.Find(key)?.Numbers(hours) ?? [.. Enumerable.Repeat(fallback, hours)];
        var (minMwh, maxMwh) = (Series("Minimum level (MWh)", 0), unit["Maximum level (MWh)"].Numbers(hours));
        var initialMwh = unit.Find("Initial level (MWh)")?.Number() ?? 0;
        var capacityMwh = Math.Max(initialMwh, maxMwh.Max());
        maxMwh[^1] = Math.Min(maxMwh[^1], unit.Find("Last period maximum level (MWh)")?.Number() ?? maxMwh[^1]);
        var chargeEfficiency = Mean(id, Series("Charge efficiency", 1));
        var dischargeEfficiency = Mean(id, Series("Discharge efficiency", 1));
        day.Add(
            "storage",
            ("id", id),
            ("bus", network.Bus(unit["Bus"])),
            ("energy_mwh", capacityMwh),
            ("initial_energy_mwh", initialMwh),
            ("final_energy_mwh", unit.Find("Last period minimum level (MWh)")?.Number() ?? minMwh[^1]),
            ("charge_efficiency", chargeEfficiency),
            ("discharge_efficiency", dischargeEfficiency),
            ("loss_per_hour", Mean(id, Series("Loss factor", 0))));
        foreach (var (hour, level) in DraftRows.ByHour(hours, hour => (Min: minMwh[hour], Max: maxMwh[hour])))
        {
            day.Add(
                "storage_hours",
                ("storage", id),
                ("hour", hour),
                ("min_energy_mwh", level.Min),
                ("energy_mwh", level.Max));
        }

        // A bid is what charging is worth, so a cost is a negative one.
        var (chargeCosts, dischargeCosts) =
            (unit["Charge cost ($/MW)"].Numbers(hours), unit["Discharge cost ($/MW)"].Numbers(hours));
        AddOffers(id, "energy", unit["Maximum discharge rate (MW)"], dischargeCosts);
        AddOffers(id, "charge", unit["Maximum charge rate (MW)"], Array.ConvertAll(chargeCosts, cost => -cost));
        if (Series("Minimum charge rate (MW)", 0).Concat(Series("Minimum discharge rate (MW)", 0)).Any(mw => mw > 0))
        {
            day.WarnOf("Left out the minimum charge and discharge rates of storage, so the cost can be lower", id);
        }

        var mayDoBoth = unit.Find("Allow simultaneous charging and discharging")?.Series(hours)
            .Any(flag => flag.Flag()) ?? true;
        var canGainByBoth = chargeEfficiency * dischargeEfficiency < 1
            || chargeCosts.Zip(dischargeCosts).Any(costs => costs.First + costs.Second < 0);
        if (mayDoBoth && canGainByBoth)
        {
            day.WarnOf(
                "Storage never charges and discharges at once, so the cost can be higher where wasting energy pays",
                id);
        }
    }

    private double Mean(string id, double[] byHour)
    {
        if (byHour.Min() == byHour.Max())
        {
            return byHour[0];
        }

        day.WarnOf("Took the mean of storage efficiencies and loss factors that differ by hour", id);
        return byHour.Average();
    }

    private void AddOffers(string id, string product, SourceValue rate, double[] prices)
    {
        var mw = rate.Numbers(hours);
        foreach (var (hour, offer) in DraftRows.ByHour(hours, hour => (Mw: mw[hour], Price: prices[hour])))
        {
            day.AddOffer(id, hour, product, offer.Mw, offer.Price);
        }
    }
}
