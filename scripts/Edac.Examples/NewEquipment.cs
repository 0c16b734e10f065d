namespace Edac.Examples;

/// <summary>What the third day adds: batteries, a link, phase shifters, and the loss of large units.</summary>
internal static class NewEquipment
{
    private const double BatteryHours = 4;
    private const double ShiftRangeDeg = 15;

    private static readonly (string Station, double Mw)[] Batteries =
        [("SW-C", 250), ("EAS-A", 250), ("TOR-A", 300), ("TOR-C", 120), ("OTT-A", 150), ("WES-C", 40)];

    /// <summary>230 kV paths into Toronto that run beside 500 kV ones.</summary>
    private static readonly (string From, string To)[] ShiftedCircuits =
        [("ESS-A230", "TOR-A230"), ("SW-A230", "TOR-C230")];

    public static void Add(Province province)
    {
        Array.ForEach(Batteries, battery => AddBattery(province, battery.Station, battery.Mw));
        AddLink(province);
        foreach (var (from, to) in ShiftedCircuits)
        {
            foreach (var circuit in (int[])[1, 2])
            {
                province.Day.Add(
                    "branch_hours",
                    ("branch", $"{province.Id(from)}_{province.Id(to)}_{circuit}"),
                    ("min_shift_deg", -ShiftRangeDeg),
                    ("max_shift_deg", ShiftRangeDeg));
            }
        }

        foreach (var unit in ThermalFleet.LargestUnits.Except(province.Conditions.UnitsOut))
        {
            AddLoss(province, unit);
        }
    }

    /// <summary>It ends the day as it began, so its prices need only cover its wear.</summary>
    private static void AddBattery(Province province, string station, double mw)
    {
        var name = $"{station}-BATTERY";
        province.Day.Add(
            "storage",
            ("id", province.Id(name)),
            ("bus", province.Id(GridPlan.Station(station).Hub)),
            ("energy_mwh", BatteryHours * mw),
            ("min_energy_mwh", 0.05 * BatteryHours * mw),
            ("initial_energy_mwh", 0.25 * BatteryHours * mw),
            ("charge_efficiency", province.Draw(0.92, 0.95)),
            ("discharge_efficiency", province.Draw(0.93, 0.96)));
        var wear = province.Draw(1, 3);
        province.Offer(name, "energy", null, (mw / 2, 40 + wear), (mw, 42 + wear));
        province.Offer(name, "charge", null, (mw / 2, 37 - wear), (mw, 35 - wear));
        province.Offer(name, "10s", null, (mw / 2, province.Draw(3, 7)));
    }

    /// <summary>From the nuclear plant at Bruce to Toronto, past the interface that binds on a hot day.</summary>
    private static void AddLink(Province province)
    {
        const string Name = "BRU-TOR-HVDC";
        province.Day.Add(
            "links",
            ("id", province.Id(Name)),
            ("from_bus", province.Id("BRU-A500")),
            ("to_bus", province.Id("TOR-B500")),
            ("max_mw", 400),
            ("loss_share", 0.025),
            ("price", 0.5));
        AddLoss(province, Name);
    }

    private static void AddLoss(Province province, string name) =>
        province.Day.Add(
            "contingencies", ("contingency", province.Id($"LOSS_{name}")), ("resource", province.Id(name)));
}
