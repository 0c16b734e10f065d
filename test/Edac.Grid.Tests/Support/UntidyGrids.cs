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
