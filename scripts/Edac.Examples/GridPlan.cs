namespace Edac.Examples;

/// <summary>The transmission system's outline. The zones are Ontario's; the stations and lines are invented.</summary>
internal static class GridPlan
{
    public const string CentralBus = "TOR-A500";

    public static IReadOnlyList<Station> Stations { get; } =
    [
        new("NW-A", "Northwest", Transformers: 0, LoadMw: 230, Loops: 1, LoopCircuits: 1, LoopKm: 55),
        new("NW-B", "Northwest", 0, 300, 2, 1, 50),
        new("NE-A", "Northeast", 0, 300, 2, 1, 45),
        new("NE-B", "Northeast", 2, 350, 2, 2, 50),
        new("NE-C", "Northeast", 2, 600, 2, 1, 35),
        new("ESS-A", "Essa", 3, 1000, 2, 2, 25),
        new("ESS-B", "Essa", 0, 450, 1, 2, 35),
        new("OTT-A", "Ottawa", 3, 1500, 3, 2, 14),
        new("EAS-A", "East", 2, 700, 2, 1, 28),
        new("EAS-B", "East", 0, 550, 2, 1, 30),
        new("TOR-A", "Toronto", 5, 2900, 4, 2, 9),
        new("TOR-B", "Toronto", 3, 2600, 3, 2, 9),
        new("TOR-C", "Toronto", 3, 2200, 3, 2, 10),
        new("TOR-D", "Toronto", 2, 1000, 2, 2, 14),
        new("BRU-A", "Bruce", 2, 160, 1, 2, 25),
        new("SW-A", "Southwest", 3, 1900, 3, 2, 16),
        new("SW-B", "Southwest", 2, 1500, 2, 2, 18),
        new("SW-C", "Southwest", 3, 1400, 2, 2, 18),
        new("NIA-A", "Niagara", 0, 800, 2, 1, 14),
        new("WES-A", "West", 3, 1300, 2, 2, 24),
        new("WES-B", "West", 0, 400, 2, 2, 26),
        new("WES-C", "West", 0, 700, 1, 2, 14),
    ];

    public static IReadOnlyList<Corridor> Corridors { get; } =
    [
        new("NE-B500", "NE-C500", Km: 210, Circuits: 2),
        new("NE-C500", "ESS-A500", 280, 2, "FLOW-SOUTH"),
        new("ESS-A500", "TOR-A500", 70, 2),
        new("EAS-A500", "OTT-A500", 170, 2, "INTO-OTTAWA"),
        new("EAS-A500", "TOR-D500", 170, 4),
        new("TOR-D500", "TOR-B500", 45, 4),
        new("TOR-B500", "TOR-A500", 45, 3),
        new("TOR-C500", "TOR-A500", 30, 3),
        new("SW-A500", "TOR-C500", 45, 2, "EAST-TO-TORONTO"),
        new("SW-B500", "TOR-A500", 80, 2, "EAST-TO-TORONTO"),
        new("SW-B500", "SW-A500", 55, 1),
        new("SW-C500", "SW-A500", 50, 2),
        new("BRU-A500", "SW-B500", 130, 2, "OUT-OF-BRUCE"),
        new("BRU-A500", "TOR-C500", 180, 2, "OUT-OF-BRUCE", "EAST-TO-TORONTO"),
        new("BRU-A500", "WES-A500", 185, 2, "OUT-OF-BRUCE", "INTO-WEST"),
        new("SW-C500", "WES-A500", 140, 1, "INTO-WEST"),
        new("NW-A230", "NW-B230", 230, 3),
        new("NW-B230", "NE-A230", 330, 4, "EAST-WEST"),
        new("NE-A230", "NE-C230", 220, 3),
        new("NE-A230", "NE-B230", 240, 1),
        new("NE-C230", "ESS-B230", 230, 1, "FLOW-SOUTH"),
        new("ESS-B230", "ESS-A230", 90, 3),
        new("ESS-A230", "TOR-A230", 75, 2),
        new("EAS-B230", "OTT-A230", 75, 3, "INTO-OTTAWA"),
        new("EAS-B230", "EAS-A230", 160, 3),
        new("EAS-A230", "TOR-D230", 165, 2),
        new("TOR-D230", "TOR-B230", 40, 2),
        new("TOR-B230", "TOR-A230", 35, 4),
        new("TOR-C230", "TOR-A230", 28, 4),
        new("SW-A230", "TOR-C230", 42, 2, "EAST-TO-TORONTO"),
        new("SW-B230", "SW-A230", 55, 2),
        new("SW-C230", "SW-A230", 48, 2),
        new("BRU-A230", "SW-B230", 135, 3, "OUT-OF-BRUCE"),
        new("NIA-A230", "SW-A230", 80, 5, "OUT-OF-NIAGARA"),
        new("SW-B230", "WES-A230", 95, 2, "INTO-WEST"),
        new("WES-B230", "WES-A230", 85, 5),
        new("WES-B230", "WES-C230", 60, 4, "INTO-POCKET"),
    ];

    public static IReadOnlyList<(string Name, double MinMw, double MaxMw)> Interfaces { get; } =
    [
        ("EAST-WEST", -350, 325),
        ("FLOW-SOUTH", -1500, 1300),
        ("INTO-OTTAWA", -1500, 2600),
        ("EAST-TO-TORONTO", -2000, 3100),
        ("OUT-OF-BRUCE", 0, 7000),
        ("OUT-OF-NIAGARA", -1000, 1750),
        ("INTO-WEST", -1500, 3000),

        // Enough for the hot day's highest average demand there, and not for its peak.
        ("INTO-POCKET", -700, 697),
    ];

    public static IReadOnlyList<Region> Regions { get; } =
    [
        new("NORTHWEST", ["Northwest"], Min10Mw: null, Max10Mw: 100, Max30Mw: 150),
        new("NORTH", ["Northwest", "Northeast"], null, 400, 600),
        new("EAST", ["Ottawa", "East"], 100, null, null),
    ];

    public static Station Station(string name) => Stations.Single(station => station.Name == name);

    /// <summary>Limits on the reserve that counts in a group of zones.</summary>
    internal sealed record Region(string Name, string[] Zones, double? Min10Mw, double? Max10Mw, double? Max30Mw);

    /// <param name="Interfaces">Those that it crosses, in their own direction.</param>
    internal sealed record Corridor(string From, string To, double Km, int Circuits, params string[] Interfaces)
    {
        public bool IsHighVoltage => From.EndsWith("500", StringComparison.Ordinal);

        /// <summary>Its first two circuits do, except at 500 kV in the north, which has no other strong path.</summary>
        public bool SharesTowers =>
            Circuits >= 2 && !(IsHighVoltage && From.StartsWith("NE", StringComparison.Ordinal));
    }
}
