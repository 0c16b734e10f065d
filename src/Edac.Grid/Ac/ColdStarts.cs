using System.Numerics;
using Edac.Grid.Dc;
using Edac.Grid.Sparse;

namespace Edac.Grid.Ac;

/// <summary>Where Newton's method may begin when no earlier solution is at hand, the most promising first.</summary>
internal sealed class ColdStarts(Network network, NodeGraph graph, DcPowerFlow dc)
{
    /// <summary>By bus.</summary>
    public IEnumerable<Voltages> For(OperatingPoint point, NodeSchedule schedule)
    {
        var magnitudes = SmoothMagnitudes(schedule);

        // Generation beyond the load is there for the losses. Sent to the reference bus, it would twist every angle.
        double[] netMw =
            [.. network.Buses.Select((bus, at) => graph.NodeOf[at] < 0 ? 0 : point.InjectionMw[at] - bus.ShuntMw)];
        double[] growth =
        [
            .. graph.IslandTotals(netMw).Zip(
                graph.IslandTotals(Array.ConvertAll(netMw, mw => Math.Max(0, -mw))),
                (surplusMw, loadMw) => surplusMw > 0 && loadMw > 0 ? surplusMw / loadMw : 0),
        ];
        if (growth.Max() > 0)
        {
            double[] balancedMw = [.. netMw.Select((mw, bus) => mw < 0 ? mw * (1 + growth[graph.IslandOf[bus]]) : mw)];
            yield return new Voltages(magnitudes, Angles(dc.SolveLossless(point with { InjectionMw = balancedMw })));
        }

        yield return new Voltages(magnitudes, Angles(dc.SolveWithLosses(point)));
        var unloaded = point with { InjectionMw = new double[netMw.Length] };
        yield return new Voltages([.. netMw.Select(_ => 1.0)], Angles(dc.SolveLossless(unloaded)));
    }

    private static double[] Angles(FlowState state) => [.. state.VaDeg.Select(double.DegreesToRadians)];

    /// <summary>
    /// The set points spread through the taps as if nothing drew MVAr. From a flat 1 pu, a short branch at a set point
    /// or a tap carries a current so large that the first step can go anywhere.
    /// </summary>
    private double[] SmoothMagnitudes(NodeSchedule schedule)
    {
        var size = graph.Pattern.Size;
        var held = new Voltages([.. Enumerable.Repeat(1.0, size)], []);
        schedule.ApplySetPoints(held);
        var logarithms = new Vector<double>[size];
        var edges = new List<(int, int, double)>();
        foreach (var branch in graph.Lines.Select(line => network.Branches[line]))
        {
            var (from, to) = (graph.NodeOf[branch.FromBus], graph.NodeOf[branch.ToBus]);
            var weight = branch.SeriesAdmittancePu().Magnitude;
            var flow = weight * Math.Log(held.MagnitudesPu[from] / branch.Tap / held.MagnitudesPu[to]);
            logarithms.At(from, 0) -= flow;
            logarithms.At(to, 0) += flow;
            edges.Add((from, to, weight));
        }

        int[] grounded = [.. Enumerable.Range(0, size).Where(node => schedule.IsHeld[node])];
        new Laplacian(graph.Pattern, edges, grounded).Solve(logarithms);
        return Array.ConvertAll(graph.NodeOf, node => node < 0 ? 0 : Math.Exp(logarithms.At(node, 0)));
    }
}
