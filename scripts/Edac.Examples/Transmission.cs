using Edac.Formats.Importers;

namespace Edac.Examples;

/// <summary>The buses and branches of <see cref="GridPlan"/>, with typical constants on 100 MVA.</summary>
internal static class Transmission
{
    private const double SetPointPu = 1.04;
    private const double ReactorShareOfCharging = 0.5;
    private const double PlantLineMw = 450;

    private static readonly Conductor Line500 = new(0.00001, 0.00013, 0.012, NormalMva: 2600, EmergencyMva: 3200);
    private static readonly Conductor Line230 = new(0.00009, 0.0009, 0.0018, NormalMva: 560, EmergencyMva: 720);
    private static readonly Conductor Transformer = new(0.0002, 0.0173, 0, NormalMva: 800, EmergencyMva: 1050);

    public static void Add(Province province)
    {
        foreach (var station in GridPlan.Stations)
        {
            AddStation(province, station);
            AddLoops(province, station);
        }

        foreach (var corridor in GridPlan.Corridors)
        {
            AddCorridor(province, corridor);
        }

        foreach (var (name, minMw, maxMw) in GridPlan.Interfaces)
        {
            province.Day.Add(
                "interface_limits", ("interface", province.Id(name)), ("min_mw", minMw), ("max_mw", maxMw));
        }

        foreach (var (name, _, min10Mw, max10Mw, max30Mw) in GridPlan.Regions)
        {
            province.Day.Add(
                "region_requirements",
                ("region", province.Id(name)),
                ("min_10r_mw", min10Mw),
                ("max_10r_mw", max10Mw),
                ("max_30r_mw", max30Mw));
        }
    }

    /// <summary>Adds a 230 kV bus for a plant or a border, with one circuit more to the hub than its MW need.</summary>
    public static void AddSpur(Province province, Station station, string bus, double mw)
    {
        AddBus(province, station, bus, 230, VoltageControl(-0.2 * mw, 0.3 * mw));
        var circuits = (int)Math.Ceiling(mw / PlantLineMw) + 1;
        AddCircuits(province.Day, province.Id(bus), province.Id(station.Hub), Line230, province.Draw(6, 16), circuits);
    }

    /// <summary>Ties each province to the first and to the next, like the spokes and rim of a wheel.</summary>
    public static void Join(IReadOnlyList<Province> provinces)
    {
        foreach (var (index, province) in provinces.Index().Skip(1))
        {
            AddCircuits(province.Day, province.Id(GridPlan.CentralBus), GridPlan.CentralBus, Line500, 90, 2);
            AddCircuits(province.Day, province.Id("SW-A500"), provinces[index - 1].Id("TOR-B500"), Line500, 120, 1);
        }
    }

    private static void AddStation(Province province, Station station)
    {
        // Capacitor banks, reactors and compensators, as one smooth range.
        var mvar = 300 + (0.3 * station.LoadMw);
        AddBus(province, station, station.Hub, 230, VoltageControl(-mvar, mvar));
        if (station.Transformers == 0)
        {
            return;
        }

        var chargingMvar = GridPlan.Corridors
            .Where(corridor => corridor.From == station.HighBus || corridor.To == station.HighBus)
            .Sum(corridor => 100 * Line500.BPu * corridor.Km * corridor.Circuits / 2);
        var holdsVoltage = station.HighBus == GridPlan.CentralBus || ThermalFleet.HasPlantAt(station.HighBus);
        AddBus(
            province,
            station,
            station.HighBus,
            500,
            ("voltage_pu", holdsVoltage ? SetPointPu : null),
            ("shunt_mvar", -25 * Math.Round(ReactorShareOfCharging * chargingMvar / 25)));
        var (high, low) = (province.Id(station.HighBus), province.Id(station.Hub));
        AddCircuits(province.Day, high, low, Transformer, km: 1, station.Transformers);
    }

    private static void AddLoops(Province province, Station station)
    {
        foreach (var (index, mw) in province.Split(station.LoadMw, station.LoadBusCount).Index())
        {
            var mvarPerMw = province.Draw(0.12, 0.25);
            AddBus(province, station, station.LoadBus(index), 230, ("load_share", mw), ("mvar_per_mw", mvarPerMw));
        }

        var buses = Enumerable.Range(0, station.LoadBusCount).Select(station.LoadBus);
        foreach (var loop in buses.Chunk(Station.BusesPerLoop))
        {
            string[] path = [station.Hub, .. loop, station.Hub];
            foreach (var (from, to) in path.Zip(path.Skip(1)))
            {
                var km = station.LoopKm * province.Draw(0.7, 1.3);
                AddCircuits(province.Day, province.Id(from), province.Id(to), Line230, km, station.LoopCircuits);
            }
        }
    }

    private static void AddCorridor(Province province, GridPlan.Corridor corridor)
    {
        var day = province.Day;
        var (from, to) = (province.Id(corridor.From), province.Id(corridor.To));
        var conductor = corridor.IsHighVoltage ? Line500 : Line230;
        var circuits = AddCircuits(day, from, to, conductor, corridor.Km, corridor.Circuits);
        foreach (var circuit in circuits)
        {
            foreach (var name in corridor.Interfaces)
            {
                day.Add("interface_branches", ("interface", province.Id(name)), ("branch", circuit));
            }

            if (province.Conditions.CircuitsOutByDay.Contains(circuit))
            {
                foreach (var hour in Enumerable.Range(8, 9))
                {
                    day.Add("branch_hours", ("branch", circuit), ("hour", hour), ("in_service", false));
                }
            }
        }

        foreach (var circuit in circuits.Take(corridor.SharesTowers ? 2 : 0))
        {
            day.Add("contingencies", ("contingency", $"TOWER_{from}_{to}"), ("branch", circuit));
        }
    }

    private static (string, DraftCell?)[] VoltageControl(double minMvar, double maxMvar) =>
        [("voltage_pu", SetPointPu), ("min_mvar", minMvar), ("max_mvar", maxMvar)];

    private static void AddBus(
        Province province, Station station, string bus, int kv, params (string, DraftCell?)[] cells)
    {
        var (minPu, maxPu) = kv == 500 ? (0.98, 1.1) : (0.95, 1.09);
        (string, DraftCell?)[] zone = province.Conditions.HasNewEquipment ? [("zone", province.Id(station.Zone))] : [];
        province.Day.Add(
            "buses", [("id", province.Id(bus)), .. zone, ("kv", kv), ("min_pu", minPu), ("max_pu", maxPu), .. cells]);
        foreach (var region in GridPlan.Regions.Where(region => region.Zones.Contains(station.Zone)))
        {
            province.Day.Add("region_buses", ("region", province.Id(region.Name)), ("bus", province.Id(bus)));
        }
    }

    /// <returns>Their ids.</returns>
    private static List<string> AddCircuits(
        DayDraft day, string from, string to, Conductor conductor, double km, int count)
    {
        var ids = Enumerable.Range(1, count).Select(circuit => $"{from}_{to}_{circuit}").ToList();
        ids.ForEach(id => day.Add(
            "branches",
            ("id", id),
            ("from_bus", from),
            ("to_bus", to),
            ("r_pu", Math.Round(conductor.RPu * km, 5)),
            ("x_pu", Math.Round(conductor.XPu * km, 5)),
            ("b_pu", Math.Round(conductor.BPu * km, 4)),
            ("normal_mva", conductor.NormalMva),
            ("emergency_mva", conductor.EmergencyMva)));
        return ids;
    }

    /// <summary>Impedances are for one kilometre of line, or for one transformer.</summary>
    private sealed record Conductor(double RPu, double XPu, double BPu, double NormalMva, double EmergencyMva);
}
