namespace Edac.Examples;

/// <summary>Mills, mines and furnaces that bid for their power and sell reserve.</summary>
internal static class DispatchableLoads
{
    private static readonly string[] Stations =
        ["NW-A", "NW-B", "NE-A", "NE-B", "NE-C", "EAS-B", "TOR-D", "SW-A", "SW-B", "SW-C", "NIA-A", "WES-B"];

    public static void Add(Province province)
    {
        foreach (var station in Stations.Select(GridPlan.Station))
        {
            var (load, mw) = ($"{station.Name}-MILL", province.Draw(25, 70, 0));
            var rampMwPerMin = Math.Round(0.1 * mw, 1);
            province.Day.Add(
                "loads",
                ("id", province.Id(load)),
                ("bus", province.Id(station.LoadBus(2))),
                ("ramp_up_mw_per_min", rampMwPerMin),
                ("ramp_down_mw_per_min", rampMwPerMin),
                ("reserve_ramp_mw_per_min", rampMwPerMin),
                ("initial_mw", mw),
                ("max_reduction_mw", Math.Round(0.8 * mw)));
            province.Offer(load, "energy", null, (0.7 * mw, province.Draw(150, 300)), (mw, province.Draw(50, 120)));
            province.Offer(load, "10n", null, (0.5 * mw, province.Draw(1, 6)));
            province.Offer(load, "30r", null, (0.5 * mw, province.Draw(0.5, 3)));
        }
    }
}
