using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Dc;

/// <summary>The linear map from injections to flows, factored once for a topology. Thread-safe.</summary>
internal sealed class DcNetwork
{
    private readonly Laplacian _laplacian;
    private readonly ConcurrentBag<Workspace> _idle = [];

    public DcNetwork(Network network)
    {
        Graph = new NodeGraph(network, Impedances.IsDcTie);
        Susceptance =
            [.. network.Branches.Select((branch, index) => Graph.IsLive[index] ? branch.DcSusceptancePu() : 0)];
        var edges = Graph.Lines.Select(line =>
            (Graph.NodeOf[Graph.From[line]], Graph.NodeOf[Graph.To[line]], Susceptance[line]));
        _laplacian = new Laplacian(Graph.Pattern, edges, Graph.SwingNodes);
    }

    public NodeGraph Graph { get; }

    /// <summary>By branch; 0 for a tie and for one that is not live.</summary>
    public double[] Susceptance { get; }

    /// <summary>Flows by branch and angles by bus, for injections by bus. In per unit, angles are radians.</summary>
    /// <param name="shiftFlows">By branch: its flow with no angle across it, which only a phase shifter has.</param>
    public (double[] Flows, double[] Angles) Solve(double[] injections, double[]? shiftFlows = null)
    {
        var space = Borrow();
        space.ByBus.SetLane(0, injections);
        for (var branch = 0; branch < shiftFlows?.Length; branch++)
        {
            space.ByBus.At(Graph.From[branch], 0) -= shiftFlows[branch];
            space.ByBus.At(Graph.To[branch], 0) += shiftFlows[branch];
        }

        Flows(space.ByBus, space.ByNode, space.ByBranch);
        var flows = space.ByBranch.Lane(0);
        var angles = Array.ConvertAll(Graph.NodeOf, node => node < 0 ? 0 : space.ByNode.At(node, 0));
        GiveBack(space);
        if (shiftFlows is not null)
        {
            TensorPrimitives.Add<double>(flows, shiftFlows, flows);
        }

        return (flows, angles);
    }

    /// <summary>The flows by branch that injections by bus cause, in each lane alike.</summary>
    /// <param name="angles">Left with the angles, by node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flows(Vector<double>[] injections, Vector<double>[] angles, Vector<double>[] flows)
    {
        var (from, to, nodeOf) = (Graph.From, Graph.To, Graph.NodeOf);
        Array.Clear(angles);
        Array.Clear(flows);
        for (var bus = 0; bus < nodeOf.Length; bus++)
        {
            if (nodeOf[bus] >= 0)
            {
                angles[nodeOf[bus]] += injections[bus];
            }
        }

        _laplacian.Solve(angles);
        foreach (var line in Graph.Lines)
        {
            flows[line] = Susceptance[line] * (angles[nodeOf[from[line]]] - angles[nodeOf[to[line]]]);
        }

        if (Graph.Ties.Length > 0)
        {
            AddTieFlows([.. injections], flows);
        }
    }

    /// <summary>By weighted sum of flows, and by bus.</summary>
    public List<double[]> ShiftFactors(IReadOnlyList<(int Branch, double Coefficient)>[] sums)
    {
        var all = new List<double[]>();
        var space = Borrow();
        foreach (var block in sums.Chunk(Lanes.Count))
        {
            ShiftFactors(block, space.ByNode, space.ByBus);
            all.AddRange(block.Select((_, lane) => space.ByBus.Lane(lane)));
        }

        GiveBack(space);
        return all;
    }

    /// <summary>The shift factors of one weighted sum of flows in each lane, from one solution.</summary>
    /// <param name="nodes">Working space, by node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShiftFactors(
        ReadOnlySpan<IReadOnlyList<(int Branch, double Coefficient)>> sums,
        Vector<double>[] nodes,
        Vector<double>[] factorsByBus)
    {
        var (from, to, nodeOf) = (Graph.From, Graph.To, Graph.NodeOf);
        var throughTies = new double[]?[sums.Length];
        Array.Clear(nodes);
        for (var lane = 0; lane < sums.Length; lane++)
        {
            foreach (var (branch, coefficient) in sums[lane])
            {
                AddFlow(nodes, lane, branch, coefficient);
            }

            // A tie carries what its buses inject, less what their lines take away.
            if ((throughTies[lane] = Graph.TieShares(sums[lane])) is { } shares)
            {
                foreach (var line in Graph.Lines)
                {
                    AddFlow(nodes, lane, line, shares[to[line]] - shares[from[line]]);
                }
            }
        }

        _laplacian.Solve(nodes);
        for (var bus = 0; bus < nodeOf.Length; bus++)
        {
            factorsByBus[bus] = nodeOf[bus] < 0 ? Vector<double>.Zero : nodes[nodeOf[bus]];
        }

        for (var lane = 0; lane < sums.Length; lane++)
        {
            for (var bus = 0; throughTies[lane] is { } shares && bus < shares.Length; bus++)
            {
                factorsByBus.At(bus, lane) += shares[bus];
            }
        }
    }

    /// <summary>The same for sums that weigh most branches.</summary>
    /// <param name="weights">By branch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShiftFactors(Vector<double>[] weights, Vector<double>[] nodes, Vector<double>[] factorsByBus)
    {
        var (from, to, nodeOf) = (Graph.From, Graph.To, Graph.NodeOf);
        Array.Clear(factorsByBus);
        foreach (var tie in Graph.Ties)
        {
            factorsByBus[from[tie]] += weights[tie];
            factorsByBus[to[tie]] -= weights[tie];
        }

        Graph.SolveTies(factorsByBus);
        Array.Clear(nodes);
        foreach (var line in Graph.Lines)
        {
            var flow = Susceptance[line] * (weights[line] + factorsByBus[to[line]] - factorsByBus[from[line]]);
            nodes[nodeOf[from[line]]] += flow;
            nodes[nodeOf[to[line]]] -= flow;
        }

        _laplacian.Solve(nodes);
        for (var bus = 0; bus < nodeOf.Length; bus++)
        {
            factorsByBus[bus] += nodeOf[bus] < 0 ? Vector<double>.Zero : nodes[nodeOf[bus]];
        }
    }

    private void AddFlow(Vector<double>[] nodes, int lane, int branch, double coefficient)
    {
        if (Susceptance[branch] != 0)
        {
            nodes.At(Graph.NodeOf[Graph.From[branch]], lane) += coefficient * Susceptance[branch];
            nodes.At(Graph.NodeOf[Graph.To[branch]], lane) -= coefficient * Susceptance[branch];
        }
    }

    /// <summary>Ties carry what each bus has left after its lines.</summary>
    private void AddTieFlows(Vector<double>[] surplus, Vector<double>[] flows)
    {
        foreach (var line in Graph.Lines)
        {
            surplus[Graph.From[line]] -= flows[line];
            surplus[Graph.To[line]] += flows[line];
        }

        Graph.SolveTies(surplus);
        foreach (var tie in Graph.Ties)
        {
            flows[tie] = surplus[Graph.From[tie]] - surplus[Graph.To[tie]];
        }
    }

    private Workspace Borrow() => _idle.TryTake(out var space) ? space : new Workspace(
        new Vector<double>[Graph.Pattern.Size],
        new Vector<double>[Graph.NodeOf.Length],
        new Vector<double>[Graph.From.Length]);

    private void GiveBack(Workspace space)
    {
        Array.Clear(space.ByBus);
        _idle.Add(space);
    }

    /// <summary>Kept for the next call: on a large network each would wait for a full collection.</summary>
    private sealed record Workspace(Vector<double>[] ByNode, Vector<double>[] ByBus, Vector<double>[] ByBranch);
}
