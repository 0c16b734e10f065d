namespace Edac.Grid.Tests;

/// <summary>Seeded networks with ties, parallel circuits, phase shifters, series capacitors and dead parts.</summary>
internal static class UntidyGrids
{
    public static Network Network(Random random, int buses)
    {
        var ends = Enumerable.Range(1, buses - 1).Select(bus => (From: random.Next(bus), To: bus)).ToList();
        for (var extra = 0; extra < buses; extra++)
        {
            var from = random.Next(buses);
            ends.Add(
                random.Next(5) == 0 ? ends[random.Next(ends.Count)] : (from, (from + random.Next(1, buses)) % buses));
        }

        var network = Grids.Of(buses, [.. ends.Select(pair => Branch(random, pair.From, pair.To))]);
        var terms = Enumerable.Range(0, ends.Count).Where(_ => random.Next(ends.Count) < 3);
        return network with
        {
            ReferenceBus = random.Next(buses),
            Buses =
                [.. network.Buses.Select(bus => bus with { ShuntMw = random.Next(2), ShuntMvar = random.Next(-3, 4) })],
            Interfaces =
            [
                new BranchInterface("cut", [.. terms.Select(branch => (branch, random.Between(-1, 1)))])
                {
                    MaxMw = 20, EmergencyMinMw = -15, EmergencyMaxMw = 25,
                },
            ],
        };
    }

    /// <summary>Two networks side by side, each on its own swing bus, with some angles to choose.</summary>
    public static Network WithShiftersAndAnIsland(Random random, int buses)
    {
        var (main, island) = (Network(random, buses), Network(random, random.Next(2, 6)));
        var branches = main.Branches.Concat(island.Branches.Select(
            branch => branch with { FromBus = branch.FromBus + buses, ToBus = branch.ToBus + buses }));
        return main with
        {
            Buses = [.. main.Buses, .. island.Buses],
            Branches =
            [
                .. branches.Select(branch => branch.XPu > 0 && random.Next(6) == 0
                    ? branch with { MinShiftDeg = -5, MaxShiftDeg = 5 }
                    : branch),
            ],
            IslandSwingBuses = [buses + island.ReferenceBus],
        };
    }

    /// <summary>With chosen angles, and half of the voltage controls aimed at another bus.</summary>
    public static OperatingPoint ControlledPoint(Random random, Network network) =>
        Point(random, network, largestMw: 15) with
        {
            ShiftsDeg = network.Branches.Index().Where(branch => branch.Item.IsShiftChosen)
                .ToDictionary(branch => branch.Index, _ => random.Between(-2, 2)),
            VoltageControls =
            [
                .. network.Buses.Select(_ => random.Next(3) > 0 ? (VoltageControl?)null : new VoltageControl(1, -15, 15)
                {
                    RemoteBus = random.Next(2) == 0 ? random.Next(network.Buses.Count) : null,
                    MvarShare = random.Between(1, 3),
                }),
            ],
        };

    /// <summary>Every single loss, and some of two to four branches.</summary>
    public static Contingency[] Contingencies(Random random, Network network) =>
    [
        .. network.SingleLosses(),
        .. Enumerable.Range(0, network.Buses.Count).Select(_ =>
            Grids.Loss([.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.Next(network.Branches.Count))])),
    ];

    public static OperatingPoint Point(Random random, Network network, double largestMw = 30) => new(
        [.. network.Buses.Select(_ => random.Between(-largestMw, largestMw))],
        [.. network.Buses.Select(_ => random.Between(-5, 5))],
        [.. network.Buses.Select(_ => random.Next(3) == 0 ? new VoltageControl(1, -10, 10) : (VoltageControl?)null)]);

    private static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    private static Branch Branch(Random random, int from, int to)
    {
        var line = Grids.Line(from, to, random.Between(0.05, 0.2), random.Between(0, 0.03))
            .Rated(random.Between(20, 60), random.Between(30, 90));
        return random.Next(20) switch
        {
            0 or 1 or 2 => line with { XPu = 0, RPu = 0 },
            3 => line with { XPu = random.Between(-0.004, -0.002), RPu = 0 },
            4 => line with { ShiftDeg = random.Between(-3, 3) },
            5 or 6 => line with { Tap = random.Between(0.98, 1.02) },
            7 => line with { InService = false },
            8 => line with { Monitored = false },
            _ => line with { BPu = random.Between(0, 0.03) },
        };
    }
}
