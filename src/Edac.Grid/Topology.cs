namespace Edac.Grid;

/// <summary>Which buses the branches in service join.</summary>
public static class Topology
{
    /// <summary>By bus: whether it is connected to a swing bus. All true on a copper plate.</summary>
    public static bool[] EnergisedBuses(Network network) =>
        Array.ConvertAll(IslandOfBus(network), island => island >= 0);

    /// <summary>By bus: an index into <see cref="Network.SwingBuses"/>, or -1 where it is de-energised.</summary>
    public static int[] IslandOfBus(Network network)
    {
        if (network.Branches.Count == 0)
        {
            return new int[network.Buses.Count];
        }

        var parts = Islands(network);
        var islandOfPart = Array.ConvertAll(parts, _ => -1);
        foreach (var (island, swing) in network.SwingBuses.Index().Reverse())
        {
            islandOfPart[parts[swing]] = island;
        }

        return Array.ConvertAll(parts, part => islandOfPart[part]);
    }

    /// <summary>
    /// A swing bus for each part that links, and no branches, join to the reference bus: the part's first bus that has
    /// a voltage set point, or else its first bus.
    /// </summary>
    public static int[] SwingBusesBehindLinks(
        Network network, IReadOnlyList<(int FromBus, int ToBus)> links, Func<int, bool> hasSetPoint)
    {
        if (links.Count == 0 || network.Branches.Count == 0)
        {
            return [];
        }

        var (parts, linked) = (Islands(network), new DisjointSets(network.Buses.Count));
        foreach (var (from, to) in links)
        {
            linked.Join(parts[from], parts[to]);
        }

        var main = parts[network.ReferenceBus];
        return
        [
            .. Enumerable.Range(0, parts.Length)
                .Where(bus => parts[bus] != main && linked.Find(parts[bus]) == linked.Find(main))
                .GroupBy(bus => parts[bus], (first, buses) => buses.FirstOrDefault(hasSetPoint, first)),
        ];
    }

    /// <summary>By bus: the lowest bus that it is connected to.</summary>
    public static int[] Islands(Network network)
    {
        var sets = new DisjointSets(network.Buses.Count);
        foreach (var branch in network.Branches.Where(branch => branch.InService))
        {
            sets.Join(branch.FromBus, branch.ToBus);
        }

        return [.. Enumerable.Range(0, network.Buses.Count).Select(sets.Find)];
    }
}
