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
        IslandOf = Topology.IslandOfBus(network);
        SwingBuses = [.. network.SwingBuses];
        var (branches, isEnergised) = (network.Branches, Array.ConvertAll(IslandOf, island => island >= 0));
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
        SwingNodes = Array.ConvertAll(SwingBuses, bus => NodeOf[bus]);
        IsSwing = new bool[vertices];
        Array.ForEach(SwingNodes, node => IsSwing[node] = true);
        PhaseShifters = Array.FindAll(Lines, line => branches[line].IsShiftChosen);
        if (Ties.Length > 0)
        {
            _tiePattern = new EliminationPattern(NodeOf.Length, [.. Ties.Select(tie => (From[tie], To[tie]))]);
            var position = _tiePattern.PositionOf;
            var grounded = Enumerable.Range(0, NodeOf.Length)
                .Where(bus => groups.Find(bus) == bus)
                .Select(bus => position[NodeOf[bus] >= 0 && IsSwing[NodeOf[bus]] ? SwingBusOf(bus) : bus]);
            var edges = Ties.Select(tie => (position[From[tie]], position[To[tie]], 1.0));
            _tieLaplacian = new Laplacian(_tiePattern, edges, [.. grounded]);
        }
    }

    public EliminationPattern Pattern { get; }

    /// <summary>By bus; -1 where it is de-energised.</summary>
    public int[] NodeOf { get; }

    /// <summary>By bus; -1 where it is de-energised.</summary>
    public int[] IslandOf { get; }

    /// <summary>By island.</summary>
    public int[] SwingBuses { get; }

    /// <summary>By island.</summary>
    public int[] SwingNodes { get; }

    /// <summary>By node.</summary>
    public bool[] IsSwing { get; }

    /// <summary>The live branches whose angle is chosen.</summary>
    public int[] PhaseShifters { get; }

    /// <summary>By branch: its bus.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>By branch: in service and energised.</summary>
    public bool[] IsLive { get; }

    /// <summary>The live branches that have an impedance.</summary>
    public int[] Lines { get; }

    public int[] Ties { get; }

    /// <summary>By node: the nodes that lines join it to.</summary>
    public ILookup<int, int> Neighbours => field ??= Lines
        .SelectMany(line => new[] { (At: From[line], Other: To[line]), (At: To[line], Other: From[line]) })
        .ToLookup(end => NodeOf[end.At], end => NodeOf[end.Other]);

    public int SwingBusOf(int bus) => SwingBuses[IslandOf[bus]];

    public bool IsTie(int branch) => Array.BinarySearch(Ties, branch) >= 0;

    /// <summary>By island: the sum of a figure given by bus.</summary>
    public double[] IslandTotals(IReadOnlyList<double> byBus)
    {
        var totals = new double[SwingBuses.Length];
        for (var bus = 0; bus < IslandOf.Length; bus++)
        {
            if (IslandOf[bus] >= 0)
            {
                totals[IslandOf[bus]] += byBus[bus];
            }
        }

        return totals;
    }

    /// <summary>By bus: how much of its surplus a weighted sum of flows carries through ties. Null for none.</summary>
    public double[]? TieShares(IEnumerable<(int Branch, double Coefficient)> sum)
    {
        double[]? ends = null;
        foreach (var (branch, coefficient) in Ties.Length == 0 ? [] : sum.Where(term => IsTie(term.Branch)))
        {
            ends ??= new double[NodeOf.Length];
            ends[From[branch]] += coefficient;
            ends[To[branch]] -= coefficient;
        }

        return ends is null ? null : TiePotentials(ends);
    }

    /// <summary>
    /// By bus: potentials whose difference across a tie is its flow, given what each bus must send through its ties.
    /// Ties in a loop share as equal small impedances would.
    /// </summary>
    public double[] TiePotentials(double[] surplus)
    {
        var values = Array.ConvertAll(surplus, Vector.Create);
        SolveTies(values);
        return values.Lane(0);
    }

    /// <summary>Turns surpluses by bus into <see cref="TiePotentials"/>, in each lane alike.</summary>
    public void SolveTies(Vector<double>[] values)
    {
        if (_tiePattern is null || _tieLaplacian is null)
        {
            Array.Clear(values);
            return;
        }

        var byPosition = new Vector<double>[values.Length];
        for (var bus = 0; bus < values.Length; bus++)
        {
            byPosition[_tiePattern.PositionOf[bus]] = values[bus];
        }

        _tieLaplacian.Solve(byPosition);
        for (var bus = 0; bus < values.Length; bus++)
        {
            values[bus] = byPosition[_tiePattern.PositionOf[bus]];
        }
    }
}
