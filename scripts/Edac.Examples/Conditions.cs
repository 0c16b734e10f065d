namespace Edac.Examples;

/// <summary>All that differs between two days of the same system.</summary>
/// <param name="DemandMw">Ontario demand by hour on that date, from the IESO's public hourly demand report.</param>
/// <param name="WindShare">Of capacity, as the day's mean. The wind is strongest at night.</param>
/// <param name="WaterShare">The hydro plants' daily energy, as a share of running flat out.</param>
/// <param name="NeighbourPrice">The neighbours' price at the day's highest demand, in $/MWh.</param>
/// <param name="WarmPlantShare">The share of combined-cycle plants that are running at midnight.</param>
internal sealed record Conditions(
    string Name,
    string Date,
    string Summary,
    double[] DemandMw,
    double WindShare,
    double SunShare,
    double WaterShare,
    double NeighbourPrice,
    double WarmPlantShare,
    double LoopFlowMw,
    string[] UnitsOut,
    string[] CircuitsOutByDay)
{
    public const int Hours = 24;

    private static readonly Conditions Hot = new(
        "hot",
        "2023-09-06",
        "A hot, still day",
        [
            16979, 16241, 15863, 15623, 16040, 17187, 18468, 19402, 20009, 20851, 21377, 21940,
            22295, 22693, 22367, 22758, 22966, 22300, 22084, 22313, 21547, 20226, 18844, 17563,
        ],
        WindShare: 0.14,
        SunShare: 0.8,
        WaterShare: 0.48,
        NeighbourPrice: 60,
        WarmPlantShare: 0.4,
        LoopFlowMw: 150,
        UnitsOut: ["TOR-D-NUCLEAR4", "TOR-B-NUCLEAR2"],
        CircuitsOutByDay: []);

    public static IReadOnlyList<Conditions> All { get; } =
    [
        Hot,
        new(
            "light",
            "2023-09-24",
            "A mild, windy Sunday",
            [
                11898, 11650, 11529, 11402, 11417, 11637, 12112, 12457, 13012, 13076, 13350, 13659,
                13644, 13961, 14268, 14946, 15869, 16166, 16240, 15781, 15106, 14271, 13373, 12747,
            ],
            WindShare: 0.5,
            SunShare: 0.55,
            WaterShare: 0.46,
            NeighbourPrice: 19,
            WarmPlantShare: 0,
            LoopFlowMw: -100,
            UnitsOut: ["TOR-D-NUCLEAR4"],
            CircuitsOutByDay: ["EAS-A500_TOR-D500_1"]),
        Hot with
        {
            Name = "storage",
            Summary = "The hot day with batteries, an HVDC link and phase shifters,",
            HasNewEquipment = true,
        },
    ];

    /// <summary>The system has <see cref="NewEquipment"/>, and its buses name their zones.</summary>
    public bool HasNewEquipment { get; private init; }

    public double NeighbourPriceIn(int hour) => NeighbourPrice * DemandMw[hour - 1] / DemandMw.Max();
}
