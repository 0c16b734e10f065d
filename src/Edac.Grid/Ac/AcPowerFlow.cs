using System.Collections.Concurrent;
using Edac.Grid.Dc;

namespace Edac.Grid.Ac;

/// <summary>The AC power flow of one hour: Newton's method inside a loop over MVAr limits. Thread-safe.</summary>
/// <param name="idleSolvers">Working space, shared by the hours of a topology.</param>
internal sealed class AcPowerFlow(
    Network network, NodeGraph graph, DcPowerFlow dc, ConcurrentBag<NewtonSolver> idleSolvers)
{
    /// <summary>The equations have other solutions, at collapsed voltages, which a poor start can lead to.</summary>
    private const double LowestCredibleVoltagePu = 0.5;

    private readonly Admittances _admittances = new(network, graph);

    /// <summary>Null where no start leads to a solution.</summary>
    /// <param name="start">By bus.</param>
    public FlowState? Solve(OperatingPoint point, Voltages? start)
    {
        var solver = idleSolvers.TryTake(out var idle) ? idle : new NewtonSolver(graph.Pattern);
        var state = Solve(solver, point, start);
        idleSolvers.Add(solver);
        return state;
    }

    private FlowState? Solve(NewtonSolver solver, OperatingPoint point, Voltages? start)
    {
        var schedule = new NodeSchedule(network, graph, point);
        var cold = new ColdStarts(network, graph, dc).For(point, schedule);
        if (SolveWithoutLimits(solver, schedule, start is null ? cold : cold.Prepend(start)) is not { } voltages)
        {
            return null;
        }

        var warmStart = ByBus(voltages);
        while (schedule.ReleaseNodesPastLimits(solver.Power))
        {
            if (!solver.TrySolve(_admittances, schedule, voltages))
            {
                return null;
            }
        }

        return solver.MarginalLosses(_admittances, schedule) is { } marginal
            ? new AcFlows(network, _admittances, point, solver).State(ByBus(voltages), ByBus(marginal), warmStart)
            : null;
    }

    private Voltages? SolveWithoutLimits(NewtonSolver solver, NodeSchedule schedule, IEnumerable<Voltages> starts)
    {
        Voltages? best = null;
        foreach (var voltages in starts.Select(ByNode))
        {
            schedule.ApplySetPoints(voltages);
            if (solver.TrySolve(_admittances, schedule, voltages))
            {
                if (voltages.MagnitudesPu.Min() >= LowestCredibleVoltagePu)
                {
                    return voltages;
                }

                best = best is null || voltages.MagnitudesPu.Min() > best.MagnitudesPu.Min() ? voltages : best;
            }
        }

        return best is not null && solver.TrySolve(_admittances, schedule, best) ? best : null;
    }

    private Voltages ByNode(Voltages byBus)
    {
        var byNode = new Voltages(new double[graph.Pattern.Size], new double[graph.Pattern.Size]);
        for (var bus = 0; bus < graph.NodeOf.Length; bus++)
        {
            if (graph.NodeOf[bus] is var node and >= 0)
            {
                byNode.MagnitudesPu[node] = byBus.MagnitudesPu[bus] > 0 ? byBus.MagnitudesPu[bus] : 1;
                byNode.AnglesRad[node] = byBus.AnglesRad[bus] - byBus.AnglesRad[network.ReferenceBus];
            }
        }

        byNode.AnglesRad[graph.ReferenceNode] = 0;
        return byNode;
    }

    private Voltages ByBus(Voltages byNode) => new(ByBus(byNode.MagnitudesPu), ByBus(byNode.AnglesRad));

    private double[] ByBus(double[] byNode) => Array.ConvertAll(graph.NodeOf, node => node < 0 ? 0 : byNode[node]);
}
