using System.Collections.Concurrent;
using System.Diagnostics;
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
    public FlowState? Solve(OperatingPoint point, Voltages? start) =>
        WithSolver(solver => Solve(solver, point, start));

    public Gradient[] Gradients(AcSolution solution, IReadOnlyList<EndWeights>[] sums) => WithSolver(solver =>
        (TryLinearise(solver, solution) ?? throw new UnreachableException("a solution's Jacobian was factored before"))
        .Of(sums));

    private T WithSolver<T>(Func<NewtonSolver, T> work)
    {
        var solver = idleSolvers.TryTake(out var idle) ? idle : new NewtonSolver(graph.Pattern);
        var result = work(solver);
        idleSolvers.Add(solver);
        return result;
    }

    /// <summary>The limits always begin from the solution without any, so that no start changes which bind.</summary>
    private FlowState? Solve(NewtonSolver solver, OperatingPoint point, Voltages? start)
    {
        var admittances = _admittances.WithShifts(network, point.ShiftsDeg);
        if (SolveWithoutLimits(solver, admittances, point, start) is not var (schedule, voltages))
        {
            return null;
        }

        var warmStart = ByBus(voltages);
        while (schedule.SwitchAtLimits(solver.Power, voltages, mayLeaveLimits: !point.KeepsMvarLimits))
        {
            if (!TrySolve(solver, admittances, schedule, voltages))
            {
                return schedule.HasReleased ? Solve(solver, point with { KeepsMvarLimits = true }, warmStart) : null;
            }
        }

        // At the point of collapse there is no derivative.
        var solution = new AcSolution(admittances, schedule, [.. solver.Phasors], [.. solver.Power]);
        return TryLinearise(solver, solution)?.OfSwingOutput() is { } output && double.IsFinite(output.ByBus.Sum())
            ? new AcFlows(network, point, solution).State(ByBus(voltages), output, warmStart)
            : null;
    }

    private AcGradients? TryLinearise(NewtonSolver solver, AcSolution solution) =>
        solver.Jacobian.TryFactor(solution.Admittances, solution.Schedule, solution.Phasors, solution.Power)
            ? new AcGradients(network.BaseMva, solution, solver.Jacobian)
            : null;

    private (NodeSchedule Schedule, Voltages Voltages)? SolveWithoutLimits(
        NewtonSolver solver, Admittances admittances, OperatingPoint point, Voltages? start)
    {
        (NodeSchedule Schedule, Voltages Voltages)? best = null;
        var schedule = new NodeSchedule(network, graph, point);
        var cold = new ColdStarts(network, graph, dc).For(point, schedule);
        foreach (var voltages in (start is null ? cold : cold.Prepend(start)).Select(ByNode))
        {
            if (TrySolve(solver, admittances, schedule, voltages))
            {
                var lowestPu = voltages.MagnitudesPu.Min();
                if (lowestPu >= LowestCredibleVoltagePu)
                {
                    return (schedule, voltages);
                }

                best = lowestPu <= best?.Voltages.MagnitudesPu.Min() ? best : (schedule, voltages);
            }

            schedule = new NodeSchedule(network, graph, point);
        }

        return best is { } found && solver.TrySolve(admittances, found.Schedule, found.Voltages) ? best : null;
    }

    /// <summary>
    /// No MVAr at all may be able to hold a distant voltage. Where the search fails, it begins again with the machines
    /// that it left past a limit, or else that its first step takes past one, fixed there.
    /// </summary>
    private static bool TrySolve(NewtonSolver solver, Admittances admittances, NodeSchedule schedule, Voltages voltages)
    {
        if (schedule.Sharers.Count == 0)
        {
            schedule.ApplySetPoints(voltages);
            return solver.TrySolve(admittances, schedule, voltages);
        }

        var origin = new Voltages([.. voltages.MagnitudesPu], [.. voltages.AnglesRad]);
        while (!solver.TrySolve(admittances, schedule, AtOrigin()))
        {
            var isAnyFixed = schedule.FixSharersPastLimits(solver.Power)
                || (solver.ForeseeSharers(admittances, schedule, AtOrigin()) is { } foreseenPu
                    && schedule.FixSharersPastLimits(foreseenPu));
            if (!isAnyFixed)
            {
                return false;
            }
        }

        return true;

        Voltages AtOrigin()
        {
            origin.MagnitudesPu.CopyTo(voltages.MagnitudesPu, 0);
            origin.AnglesRad.CopyTo(voltages.AnglesRad, 0);
            schedule.ApplySetPoints(voltages);
            return voltages;
        }
    }

    private Voltages ByNode(Voltages byBus)
    {
        var byNode = new Voltages(new double[graph.Pattern.Size], new double[graph.Pattern.Size]);
        for (var bus = 0; bus < graph.NodeOf.Length; bus++)
        {
            if (graph.NodeOf[bus] is var node and >= 0)
            {
                byNode.MagnitudesPu[node] = byBus.MagnitudesPu[bus] > 0 ? byBus.MagnitudesPu[bus] : 1;
                byNode.AnglesRad[node] = byBus.AnglesRad[bus] - byBus.AnglesRad[graph.SwingBusOf(bus)];
            }
        }

        Array.ForEach(graph.SwingNodes, node => byNode.AnglesRad[node] = 0);
        return byNode;
    }

    private Voltages ByBus(Voltages byNode) => new(ByBus(byNode.MagnitudesPu), ByBus(byNode.AnglesRad));

    private double[] ByBus(double[] byNode) => Array.ConvertAll(graph.NodeOf, node => node < 0 ? 0 : byNode[node]);
}
