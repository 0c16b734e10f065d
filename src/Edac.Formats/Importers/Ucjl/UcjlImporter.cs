namespace Edac.Formats.Importers;

/// <summary>Reads an instance of UnitCommitment.jl, versions 0.2 to 0.5, as a day with a lossless DC network.</summary>
public static class UcjlImporter
{
    private const int MinutesPerHour = 60;
    private const double DefaultBalancePenalty = 1000;

    /// <exception cref="ImportException">The file is not an instance that a day can state.</exception>
    public static DayDraft Import(string path)
    {
        var day = new DayDraft();
        var source = SourceFile.ReadJson(path, day);
        var parameters = source["Parameters"];
        source.Ignore("SOURCE", "LICENSE");
        parameters.Ignore("Version", "Scenario name", "Scenario weight", "Base MVA");
        var hours = ReadHours(parameters);
        day.Set("name", SourceFile.NameOf(path));
        day.Set("description", "Imported from a UnitCommitment.jl instance. Pass 1 is its problem.");
        day.Set("hours", hours);
        day.SetSetting("power_flow", "dc");
        day.SetSetting("losses", "fixed");
        var balancePenalties =
            parameters.Find("Power balance penalty ($/MW)")?.Numbers(hours) ?? [DefaultBalancePenalty];
        day.SetPenalty(balancePenalties, "shortage");
        day.SetViolationPrice("surplus", Math.Max(DraftRows.HardLimitPrice, balancePenalties.Max()));

        var network = new UcjlNetwork(source, day, hours);
        var fixedMw = network.Add();
        var bidMw = AddPriceSensitiveLoads(source, day, network, hours);
        for (var hour = 0; hour < hours; hour++)
        {
            day.Add("demand", ("hour", hour + 1), ("average_mw", fixedMw[hour] + bidMw[hour]));
        }

        var reserves = new UcjlReserves(source, day, hours);
        new UcjlGenerators(day, network, reserves, hours).Add(source["Generators"]);
        reserves.Add();
        var storage = new UcjlStorage(day, network, hours);
        foreach (var (id, unit) in source.Find("Storage units")?.Members() ?? [])
        {
            storage.Add(id, unit);
        }

        day.WarnOfUnreadKeys(source);
        return day;
    }

    /// <summary>A day has one price for each kind of violation, where an instance may have many.</summary>
    internal static void SetPenalty(this DayDraft day, IReadOnlyList<double> penalties, params string[] kinds)
    {
        if (penalties.Count == 0)
        {
            return;
        }

        Array.ForEach(kinds, kind => day.SetViolationPrice(kind, penalties.Max()));
        if (penalties.Min() < penalties.Max())
        {
            day.Warn(
                $"The penalties for {kinds[0]} run from {penalties.Min()} to {penalties.Max()} $/MW; "
                + "the day has the highest throughout");
        }
    }

    private static int ReadHours(SourceValue parameters)
    {
        if (parameters.Find("Time step (min)") is { } step && step.Number() != MinutesPerHour)
        {
            throw step.Error(
                $"time steps of {step.Number()} minutes cannot be carried over: a day is made of whole hours");
        }

        return parameters.Find("Time horizon (min)")?.HourCount(MinutesPerHour)
            ?? (parameters.Find("Time (h)") ?? parameters["Time horizon (h)"]).HourCount();
    }

    /// <returns>Their bids by hour, which a day's demand includes.</returns>
    private static double[] AddPriceSensitiveLoads(SourceValue source, DayDraft day, UcjlNetwork network, int hours)
    {
        var (totalMw, totalValue) = (new double[hours], 0.0);
        foreach (var (id, load) in source.Find("Price-sensitive loads")?.Members() ?? [])
        {
            day.Add("loads", ("id", id), ("bus", network.Bus(load["Bus"])));
            var (bidMw, prices) = (load["Demand (MW)"].Numbers(hours), load["Revenue ($/MW)"].Numbers(hours));
            for (var hour = 0; hour < hours; hour++)
            {
                day.AddOffer(id, hour + 1, "energy", bidMw[hour], prices[hour]);
                totalMw[hour] += bidMw[hour];
                totalValue += bidMw[hour] * prices[hour];
            }
        }

        if (totalValue != 0)
        {
            day.Warn(
                "A day charges for price-sensitive load that is not served, where UnitCommitment.jl credits what is: "
                + $"the schedule is the same, and Pass 1's objective is higher by the constant ${totalValue:N2}");
        }

        return totalMw;
    }
}
