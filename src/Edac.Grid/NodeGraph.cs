using System.Numerics;
using Edac.Grid.Sparse;

namespace Edac.Grid;

/// <summary>
/// The energised part of a network as its equations see it: buses joined by ties are one node, and nodes are numbered
/// in the order of their elimination.
/// </summary>
internal sealed class NodeGraph
{
    private readonly EliminationPattern? _tiePattern;
    private readonly Laplacian? _tieLaplacian;

    public NodeGraph(Network network, Func<Branch, bool> isTie)
    {
        var (branches, isEnergised) = (network.Branches, Topology.EnergisedBuses(network));
        From = [.. branches.Select(branch => branch.FromBus)];
        To = [.. branches.Select(branch => branch.ToBus)];
        IsLive = [.. branches.Select(branch => branch.InService && isEnergised[branch.FromBus])];
        Ties = [.. Enumerable.Range(0, branches.Count).Where(branch => IsLive[branch] && isTie(branches[branch]))];
        Lines = [.. Enumerable.Range(0, branches.Count).Where(branch => IsLive[branch] && !isTie(branches[branch]))];

        var groups = new DisjointSets(isEnergised.Length);
        Array.ForEach(Ties, tie => groups.Join(From[tie], To[tie]));
        var (vertexOf, vertices) = (new int[isEnergised.Length], 0);
        for (var bus = 0; bus < vertexOf.Length; bus++)
        {
            var first = branches.Count == 0 ? 0 : groups.Find(bus);
            vertexOf[bus] = !isEnergised[bus] ? -1 : first == bus ? vertices++ : vertexOf[first];
        }

        Pattern =
            new EliminationPattern(vertices, [.. Lines.Select(line => (vertexOf[From[line]], vertexOf[To[line]]))]);
        NodeOf = [.. vertexOf.Select(vertex => vertex < 0 ? -1 : Pattern.PositionOf[vertex])];
        ReferenceNode = NodeOf[network.ReferenceBus];
        if (Ties.Length > 0)
        {
            _tiePattern = new EliminationPattern(NodeOf.Length, [.. Ties.Select(tie => (From[tie], To[tie]))]);
            var (position, referenceGroup) = (_tiePattern.PositionOf, groups.Find(network.ReferenceBus));
            var grounded = Enumerable.Range(0, NodeOf.Length)
                .Where(bus => groups.Find(bus) == bus)
                .Select(bus => position[bus == referenceGroup ? network.ReferenceBus : bus]);
            var edges = Ties.Select(tie => (position[From[tie]], position[To[tie]], 1.0));
            _tieLaplacian = new Laplacian(_tiePattern, edges, [.. grounded]);
        }
    }

    public EliminationPattern Pattern { get; }

    /// <summary>By bus; -1 where it is de-energised.</summary>
    public int[] NodeOf { get; }

    public int ReferenceNode { get; }

    /// <summary>By branch: its bus.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>By branch: in service and energised.</summary>
    public bool[] IsLive { get; }

    /// <summary>The live branches that have an impedance.</summary>
    public int[] Lines { get; }

    public int[] Ties { get; }

    /// <summary>
    /// By bus: potentials whose difference across a tie is its flow, given what each bus must send through its ties.
    /// Ties in a loop share as equal small impedances would.
    /// </summary>
    public double[] TiePotentials(double[] surplus)
    {
        if (_tiePattern is null || _tieLaplacian is null)
        {
            return new double[surplus.Length];
        }

        var values = new Vector<double>[surplus.Length];
        for (var bus = 0; bus < surplus.Length; bus++)
        {
            values.At(_tiePattern.PositionOf[bus], 0) = surplus[bus];
        }

        _tieLaplacian.Solve(values);
        return [.. _tiePattern.PositionOf.Select(position => values.At(position, 0))];
    }
}
