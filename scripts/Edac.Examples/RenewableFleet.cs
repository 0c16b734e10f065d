namespace Edac.Examples;

/// <summary>8 GW of hydro, 5 GW of wind and 0.5 GW of solar.</summary>
internal static class RenewableFleet
{
    // The two great rivers run day and night, from plants with buses of their own; the rest store water for the peak.
    private static readonly Site[] GreatRivers = [new("NIA-A", Units: 8, Mw: 2000), new("EAS-B", 4, 1000)];

    private static readonly Site[] PeakingRivers =
    [
        new("NW-A", Units: 5, Mw: 400), new("NW-B", 6, 500), new("NE-A", 9, 700), new("NE-B", 12, 1500),
        new("NE-C", 9, 800), new("ESS-B", 6, 550), new("EAS-A", 6, 550),
    ];

    private static readonly Site[] WindFarms =
    [
        new("WES-B", Units: 11, Mw: 1200), new("WES-A", 8, 850), new("SW-B", 8, 850), new("SW-C", 6, 600),
        new("BRU-A", 4, 450), new("NE-A", 3, 300), new("EAS-A", 3, 300), new("NIA-A", 2, 200), new("ESS-A", 2, 150),
        new("NW-B", 1, 100),
    ];

    private static readonly Site[] SolarFarms =
    [
        new("EAS-A", Units: 4, Mw: 150), new("SW-C", 4, 140), new("WES-A", 3, 90), new("OTT-A", 2, 60),
        new("NE-B", 2, 60),
    ];

    public static void Add(Province province)
    {
        foreach (var site in GreatRivers)
        {
            var bus = $"{site.Station}-HYDRO";
            Transmission.AddSpur(province, GridPlan.Station(site.Station), bus, site.Mw);
            foreach (var (unit, _, mw) in Units(province, site, "HYDRO"))
            {
                AddHydro(province, unit, bus, mw, runOfRiverShare: 0.55, province.Conditions.WaterShare + 0.25);
            }
        }

        foreach (var (unit, bus, mw) in PeakingRivers.SelectMany(site => Units(province, site, "HYDRO")))
        {
            var waterShare = province.Conditions.WaterShare - province.Draw(0.05, 0.22);
            AddHydro(province, unit, bus, mw, runOfRiverShare: 0.12, waterShare);
        }

        foreach (var (unit, bus, mw) in WindFarms.SelectMany(site => Units(province, site, "WIND")))
        {
            var meanMw = mw * province.Conditions.WindShare * province.Draw(0.8, 1.2);
            var calmestHour = province.Draw(13, 18);
            AddIntermittent(province, unit, bus, "wind", province.Draw(-4, -2), hour =>
                meanMw * (1 - (0.45 * Math.Cos(Math.Tau * (hour - calmestHour) / 24))) * province.Draw(0.9, 1.1));
        }

        foreach (var (unit, bus, mw) in SolarFarms.SelectMany(site => Units(province, site, "SOLAR")))
        {
            AddIntermittent(province, unit, bus, "solar", province.Draw(-2, -1), hour =>
                mw * province.Conditions.SunShare * Math.Cos(Math.Tau * (hour - 12.7) / 25) * province.Draw(0.9, 1.1));
        }
    }

    private static IEnumerable<(string Unit, string Bus, double Mw)> Units(
        Province province, Site site, string label) =>
        province.Split(site.Mw, site.Units).Select((mw, index) =>
            ($"{site.Station}-{label}{index + 1}", GridPlan.Station(site.Station).LoadBus(index), mw));

    private static void AddHydro(
        Province province, string unit, string bus, double mw, double runOfRiverShare, double waterShare)
    {
        var rampMwPerMin = Math.Round(0.15 * mw);
        province.Generator(
            unit,
            bus,
            "hydro",
            ("daily_energy_mwh", Math.Round(Conditions.Hours * mw * waterShare)),
            ("ramp_up_mw_per_min", rampMwPerMin),
            ("ramp_down_mw_per_min", rampMwPerMin),
            ("reserve_ramp_mw_per_min", rampMwPerMin));
        province.Offer(
            unit,
            "energy",
            null,
            (runOfRiverShare * mw, province.Draw(-30, -12)),
            (0.85 * mw, province.Draw(8, 22)),
            (mw, province.Draw(30, 70)));
        province.Offer(unit, "10s", null, (0.2 * mw, province.Draw(2, 8)));
        province.Offer(unit, "10n", null, (0.3 * mw, province.Draw(1, 5)));
        province.Offer(unit, "30r", null, (0.3 * mw, province.Draw(0.5, 3)));
    }

    private static void AddIntermittent(
        Province province, string unit, string bus, string fuel, double price, Func<int, double> forecastMw)
    {
        province.Generator(unit, bus, fuel, ("kind", "intermittent"));
        for (var hour = 1; hour <= Conditions.Hours; hour++)
        {
            if (forecastMw(hour) is >= 0.1 and var mw)
            {
                province.Offer(unit, "energy", hour, (mw, price));
            }
        }
    }

    private sealed record Site(string Station, int Units, double Mw);
}
