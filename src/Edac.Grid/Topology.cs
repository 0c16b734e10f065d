namespace Edac.Grid;

/// <summary>Which buses the branches in service join.</summary>
public static class Topology
{
    /// <summary>By bus: whether it is connected to the reference bus. All true on a copper plate.</summary>
    public static bool[] EnergisedBuses(Network network)
    {
        var islands = Islands(network);
        var isCopperPlate = network.Branches.Count == 0;
        return [.. islands.Select(island => isCopperPlate || island == islands[network.ReferenceBus])];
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
