namespace Edac.Grid.Tests;

/// <summary>
/// A seeded hour on two islands, whose contingencies lose injections, cut buses off, have ratings or are not active.
/// </summary>
internal sealed class UntidyStudy
{
    public UntidyStudy(int seed)
    {
        var random = new Random(seed);
        var network = UntidyGrids.WithShiftersAndAnIsland(random, random.Next(4, 12));
        network = network.Without([.. Enumerable.Range(0, network.Branches.Count).Where(_ => random.Next(5) == 0)]);
        var (buses, hasPickup) = (network.Buses.Count, random.Next(2) == 0);
        Contingencies =
        [
            .. UntidyGrids.Contingencies(random, network)
                .Select(loss => random.Next(5) == 0 ? loss with { Resources = ["unit"] } : loss),
            new("link", []) { Resources = ["link"] },
        ];
        var indices = Enumerable.Range(0, Contingencies.Length).ToList();
        Network = network with
        {
            Buses = [.. network.Buses.Select(bus => bus with { PickupShare = hasPickup ? random.Next(3) : 0 })],
            InactiveContingencies = indices.Where(_ => random.Next(8) == 0).ToHashSet(),
            ContingencyRatingsMva = indices.Where(_ => random.Next(6) == 0).ToDictionary(
                index => (index, random.Next(network.Branches.Count)), _ => 12 + (20 * random.NextDouble())),
        };
        Scope = new ContingencyScope(
            [.. network.Buses.Select(_ => random.Next(2) == 0)],
            [.. network.Buses.Select(_ => (double)random.Next(3))],
            AssessesIslanding: seed % 2 == 0);
        Point = UntidyGrids.ControlledPoint(random, network) with
        {
            LostInjections = indices.Where(index => Contingencies[index].Resources.Count > 0).ToDictionary(
                index => index,
                IReadOnlyList<(int, double)> (_) =>
                    [(random.Next(buses), 90 * random.NextDouble()), (random.Next(buses), -50 * random.NextDouble())]),
        };
        Grid = new GridModel([Network], Contingencies, [Scope])[0];
    }

    public Network Network { get; }

    public Contingency[] Contingencies { get; }

    public ContingencyScope Scope { get; }

    public OperatingPoint Point { get; }

    public HourGrid Grid { get; }

    public IEnumerable<FlowKey> Keys => ScreeningTests.Keys(Network, Contingencies);

    /// <summary>The textbook flow of the network that a contingency leaves, at the injections that it leaves.</summary>
    public (double[] FlowsMw, bool[] IsCutOff) SolveAfresh(int contingency)
    {
        var outaged = Network.Without(Contingencies[contingency].Branches);
        var (before, after) = (Topology.IslandOfBus(Network), Topology.IslandOfBus(outaged));
        double[] remainingMw = [.. Point.InjectionMw];
        foreach (var (bus, mw) in Point.LostInjections.GetValueOrDefault(contingency, []))
        {
            remainingMw[bus] -= mw;
        }

        var buses = Enumerable.Range(0, before.Length).ToList();
        foreach (var island in Enumerable.Range(0, Network.SwingBuses.Count))
        {
            var left = buses.FindAll(bus => after[bus] == island);
            var lostMw = buses.Where(bus => before[bus] == island).Sum(bus => Point.InjectionMw[bus])
                - left.Sum(bus => remainingMw[bus]);
            var hasPickup = left.Exists(bus => Network.Buses[bus].PickupShare > 0);
            var weights = buses.ConvertAll(bus => hasPickup ? Network.Buses[bus].PickupShare : Scope.LoadShares[bus]);
            var total = left.Sum(bus => weights[bus]);
            left.ForEach(bus => remainingMw[bus] += total > 0 ? lostMw * weights[bus] / total : 0);
        }

        var shifted = outaged.Branches.Select(
            (branch, at) => branch with { ShiftDeg = Point.ShiftsDeg.GetValueOrDefault(at, branch.ShiftDeg) });
        return (
            DenseDcFlow.FlowsMw(outaged with { Branches = [.. shifted] }, remainingMw),
            [.. buses.Select(bus => before[bus] != after[bus])]);
    }
}
