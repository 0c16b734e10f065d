using Edac.Formats.Importers;

namespace Edac.Examples;

/// <summary>12 GW of nuclear and 11 GW of gas plants.</summary>
internal static class ThermalFleet
{
    private const double GasDollarsPerMmbtu = 4.2;

    private static readonly NuclearPlant[] Nuclear =
    [
        new("BRU-A", "BRU-A500", Units: 8, UnitMw: 800, FlexibleMw: 300),
        new("TOR-D", "TOR-D500", 4, 880, 0),
        new("TOR-B", "TOR-B-NUCLEAR", 4, 520, 0),
    ];

    private static readonly GasPlant[] CombinedCycles =
    [
        new("WES-B", "CCA", Units: 3, UnitMw: 340), new("WES-B", "CCB", 2, 290), new("WES-A", "CC", 2, 280),
        new("TOR-A", "CC", 3, 290), new("TOR-B", "CC", 2, 280), new("TOR-C", "CC", 3, 300), new("SW-A", "CC", 2, 340),
        new("EAS-A", "CC", 2, 450), new("NIA-A", "CC", 1, 260), new("SW-C", "CC", 2, 300), new("NE-B", "CC", 2, 135),
    ];

    private static readonly GasPlant[] Peakers =
    [
        new("TOR-A", "CT", Units: 4, UnitMw: 100), new("ESS-A", "CT", 2, 195), new("WES-C", "CT", 2, 90),
        new("OTT-A", "CT", 2, 75), new("SW-B", "CT", 2, 90),
    ];

    private static readonly GasPlant Steam = new("EAS-A", "STEAM", Units: 4, UnitMw: 500);

    private static readonly Technology CombustionTurbine = new(
        MmbtuPerMwh: 11, MinShare: 0.45, StartDollarsPerMw: 25, MinRunHours: 1, MinDownHours: 1, RampSharePerMin: 0.08);

    private static readonly Technology Boiler = new(
        MmbtuPerMwh: 14, MinShare: 0.2, StartDollarsPerMw: 70, MinRunHours: 4, MinDownHours: 4, RampSharePerMin: 0.012);

    private static readonly string[] CogenerationStations =
        ["NW-B", "NE-A", "NE-C", "OTT-A", "EAS-B", "TOR-C", "SW-A", "NIA-A", "WES-A", "WES-B"];

    public static IEnumerable<string> LargestUnits =>
        Nuclear.Where(plant => plant.UnitMw >= 800).SelectMany(plant => plant.UnitNames);

    public static bool HasPlantAt(string bus) => Nuclear.Any(plant => plant.Bus == bus);

    public static void Add(Province province)
    {
        Array.ForEach(Nuclear, plant => AddNuclear(province, plant));
        Array.ForEach(CombinedCycles, plant => AddCombinedCycle(province, plant));
        Array.ForEach(Peakers, plant => AddSimpleCycle(province, plant, CombustionTurbine));
        AddSimpleCycle(province, Steam, Boiler);
        foreach (var station in CogenerationStations.Select(GridPlan.Station))
        {
            province.Generator($"{station.Name}-COGEN", station.LoadBus(0), "gas", ("kind", "self_scheduling"));
            province.Offer($"{station.Name}-COGEN", "energy", null, (province.Draw(35, 65, 0), -20));
        }
    }

    private static void AddNuclear(Province province, NuclearPlant plant)
    {
        var station = GridPlan.Station(plant.Station);
        if (plant.Bus != station.HighBus)
        {
            Transmission.AddSpur(province, station, plant.Bus, plant.Units * plant.UnitMw);
        }

        foreach (var unit in plant.UnitNames)
        {
            var isOut = province.Conditions.UnitsOut.Contains(unit);
            province.Generator(
                unit,
                plant.Bus,
                "nuclear",
                [
                    .. Machine(plant.UnitMw, plant.UnitMw - plant.FlexibleMw, rampMwPerMin: 5, isOn: !isOut),
                    ("must_run", !isOut),
                    ("max_mw", isOut ? 0 : null),
                    ("initial_mw", isOut ? null : plant.UnitMw),
                ]);
            province.Offer(unit, "energy", null, (plant.UnitMw, province.Draw(-9, -5)));
        }
    }

    /// <summary>A pseudo-unit is a combustion turbine and its share of the steam, with duct firing on top.</summary>
    private static void AddCombinedCycle(Province province, GasPlant plant)
    {
        var station = GridPlan.Station(plant.Station);
        var steamBus = $"{plant.Name}-ST";
        Transmission.AddSpur(province, station, plant.Name, 0.7 * plant.Units * plant.UnitMw);
        Transmission.AddSpur(province, station, steamBus, 0.4 * plant.Units * plant.UnitMw);
        var heatRate = province.Draw(6.9, 8.9);
        var isOn = heatRate < 6.9 + (2 * province.Conditions.WarmPlantShare);
        foreach (var unit in plant.UnitNames)
        {
            var price = (GasDollarsPerMmbtu * heatRate) + province.Draw(2, 4);
            var minMw = Math.Round(plant.UnitMw * province.Draw(0.45, 0.58));
            province.Generator(
                unit,
                plant.Name,
                "gas",
                [
                    .. Machine(plant.UnitMw, minMw, province.Draw(4, 8, 1), isOn),
                    ("initial_mw", isOn ? minMw : null),
                    ("startup_cost", Math.Round(plant.UnitMw * province.Draw(35, 60))),
                    ("speed_no_load_cost", Math.Round(plant.UnitMw * province.Draw(2.5, 4))),
                    ("min_run_hours", province.Draw(4, 8, 0)),
                    ("min_down_hours", province.Draw(3, 5, 0)),
                    ("max_starts", 2),
                    ("steam_turbine", province.Id(steamBus)),
                    ("steam_bus", province.Id(steamBus)),
                ]);
            province.Lamination(unit, "energy", null, minMw, price, steamShare: 0.38);
            province.Lamination(unit, "energy", null, 0.75 * plant.UnitMw, 1.04 * price, steamShare: 0.3);
            province.Lamination(unit, "energy", null, 0.92 * plant.UnitMw, 1.1 * price, steamShare: 0.3);
            province.Lamination(unit, "energy", null, plant.UnitMw, 1.6 * price, steamShare: 1);
            OfferReserve(province, unit, plant.UnitMw - minMw);
        }
    }

    private static void AddSimpleCycle(Province province, GasPlant plant, Technology technology)
    {
        Transmission.AddSpur(province, GridPlan.Station(plant.Station), plant.Name, plant.Units * plant.UnitMw);
        foreach (var unit in plant.UnitNames)
        {
            var price = (GasDollarsPerMmbtu * technology.MmbtuPerMwh * province.Draw(0.93, 1.1)) + 4;
            var minMw = Math.Round(technology.MinShare * plant.UnitMw);
            var rampMwPerMin = Math.Round(technology.RampSharePerMin * plant.UnitMw, 1);
            province.Generator(
                unit,
                plant.Name,
                "gas",
                [
                    .. Machine(plant.UnitMw, minMw, rampMwPerMin, isOn: false),
                    ("startup_cost", Math.Round(plant.UnitMw * technology.StartDollarsPerMw * province.Draw(0.8, 1.2))),
                    ("speed_no_load_cost", Math.Round(plant.UnitMw * province.Draw(3, 5))),
                    ("min_run_hours", technology.MinRunHours),
                    ("min_down_hours", technology.MinDownHours),
                    ("max_starts", 3),
                ]);
            province.Offer(unit, "energy", null, (0.8 * plant.UnitMw, price), (plant.UnitMw, 1.12 * price));
            OfferReserve(province, unit, plant.UnitMw - minMw);
        }
    }

    private static (string, DraftCell?)[] Machine(double mw, double minMw, double rampMwPerMin, bool isOn) =>
    [
        ("min_loading_mw", minMw),
        ("ramp_up_mw_per_min", rampMwPerMin),
        ("ramp_down_mw_per_min", rampMwPerMin),
        ("reserve_ramp_mw_per_min", rampMwPerMin),
        ("min_mvar", -Math.Round(0.25 * mw)),
        ("max_mvar", Math.Round(0.4 * mw)),
        ("initial_hours_on", isOn ? 16 : 0),
    ];

    private static void OfferReserve(Province province, string unit, double mw)
    {
        province.Offer(unit, "10s", null, (mw, province.Draw(4, 9)));
        province.Offer(unit, "30r", null, (mw, province.Draw(0.5, 3)));
    }

    /// <param name="FlexibleMw">How far a unit can back down by bypassing steam.</param>
    private sealed record NuclearPlant(string Station, string Bus, int Units, double UnitMw, double FlexibleMw)
    {
        public IEnumerable<string> UnitNames =>
            Enumerable.Range(1, Units).Select(number => $"{Station}-NUCLEAR{number}");
    }

    private sealed record GasPlant(string Station, string Label, int Units, double UnitMw)
    {
        public string Name => $"{Station}-{Label}";

        public IEnumerable<string> UnitNames => Enumerable.Range(1, Units).Select(number => $"{Name}{number}");
    }

    private sealed record Technology(
        double MmbtuPerMwh,
        double MinShare,
        double StartDollarsPerMw,
        int MinRunHours,
        int MinDownHours,
        double RampSharePerMin);
}
