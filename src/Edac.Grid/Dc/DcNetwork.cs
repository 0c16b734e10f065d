using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Dc;

/// <summary>The linear map from injections to flows, factored once for a topology. Thread-safe.</summary>
internal sealed class DcNetwork
{
    private readonly Laplacian _laplacian;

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
        var (from, to, nodeOf) = (Graph.From, Graph.To, Graph.NodeOf);
        var flows = shiftFlows?.ToArray() ?? new double[from.Length];
        var surplus = Surplus(injections, flows);
        var nodes = new Vector<double>[Graph.Pattern.Size];
        for (var bus = 0; bus < nodeOf.Length; bus++)
        {
            if (nodeOf[bus] >= 0)
            {
                nodes.At(nodeOf[bus], 0) += surplus[bus];
            }
        }

        _laplacian.Solve(nodes);
        var angles = Array.ConvertAll(nodeOf, node => node < 0 ? 0 : nodes.At(node, 0));
        foreach (var line in Graph.Lines)
        {
            flows[line] += Susceptance[line] * (angles[from[line]] - angles[to[line]]);
        }

        if (Graph.Ties.Length > 0)
        {
            var potentials = Graph.TiePotentials(Surplus(injections, flows));
            Array.ForEach(Graph.Ties, tie => flows[tie] = potentials[from[tie]] - potentials[to[tie]]);
        }

        return (flows, angles);
    }

    /// <summary>By bus: the shift factors of a weighted sum of flows.</summary>
    public double[] ShiftFactors(IReadOnlyList<(int Branch, double Coefficient)> sum)
    {
        var factors = new Vector<double>[Graph.NodeOf.Length];
        ShiftFactors([sum], new Vector<double>[Graph.Pattern.Size], factors);
        return factors.Lane(0);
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

    private double[] Surplus(double[] injections, double[] flows)
    {
        var surplus = injections.ToArray();
        foreach (var line in Graph.Lines)
        {
            surplus[Graph.From[line]] -= flows[line];
            surplus[Graph.To[line]] += flows[line];
        }

        return surplus;
    }
}
