using System.Numerics.Tensors;

namespace Edac.Grid.Dc;

/// <summary>The DC power flow of one hour, with or without losses.</summary>
internal sealed class DcPowerFlow(Network network, DcNetwork dc)
{
    private const int MostIterations = 200;
    private const double Tolerance = 1e-11;

    private readonly NodeGraph _graph = dc.Graph;

    private readonly double[] _resistancesPu =
        [.. network.Branches.Select((branch, index) => dc.Graph.IsLive[index] ? branch.RPu : 0)];

    private readonly int[] _shiftedLines =
        Array.FindAll(dc.Graph.Lines, line => network.Branches[line] is { ShiftDeg: not 0 } or { IsShiftChosen: true });

    public FlowState SolveLossless(OperatingPoint point)
    {
        var (flows, angles) = dc.Solve(EnergisedPu(bus => point.InjectionMw[bus]), ShiftFlowsPu(point));
        var none = new Gradient(new double[angles.Length], new double[_graph.PhaseShifters.Length]);
        return State(FlowMethod.DcLossless, point, flows, angles, none.ByBus, none);
    }

    public FlowState SolveWithLosses(OperatingPoint point)
    {
        var (injections, shiftFlows) = (EnergisedPu(bus => point.InjectionMw[bus]), ShiftFlowsPu(point));
        var shunts = EnergisedPu(bus => network.Buses[bus].ShuntMw);
        var lossless = dc.Solve(Net(new double[_resistancesPu.Length]), shiftFlows);
        var (flows, angles) = lossless;
        var settled = FixedPoint(flows, last =>
        {
            (flows, angles) = dc.Solve(Net(last), shiftFlows);
            return flows;
        });

        // Flows so large that their losses feed on themselves have no solution: the swing bus takes those losses.
        (flows, angles) = settled is null ? lossless : (flows, angles);
        (int, double)[] losses = [.. flows.Select((flow, branch) => (branch, 2 * _resistancesPu[branch] * flow))];
        var gradient = new DcGradients(network, dc, settled).Of([losses])[0];
        return State(FlowMethod.DcWithLosses, point, flows, angles, Losses(shunts, flows), gradient);

        double[] Net(double[] lastFlows)
        {
            var net = Losses(shunts, lastFlows);
            TensorPrimitives.Subtract<double>(injections, net, net);
            return net;
        }
    }

    /// <summary>Null where the steps do not settle.</summary>
    private static double[]? FixedPoint(double[] start, Func<double[], double[]> step)
    {
        var (last, lastChange) = (start, double.PositiveInfinity);
        for (var iteration = 0; iteration < MostIterations && start.Length > 0; iteration++)
        {
            var next = step(last);
            var change = TensorPrimitives.Distance<double>(next, last);
            if (!double.IsFinite(change))
            {
                return null;
            }

            // Very small reactances leave rounding noise above the tolerance; then the steps stop shrinking.
            const double noise = 1e-6;
            if (change < Tolerance || (change < noise && change >= lastChange))
            {
                return next;
            }

            (last, lastChange) = (next, change);
        }

        return null;
    }

    private double[] EnergisedPu(Func<int, double> megawatts) =>
        [.. _graph.NodeOf.Select((node, bus) => node < 0 ? 0 : megawatts(bus) / network.BaseMva)];

    /// <summary>By branch: its flow with no angle across it.</summary>
    private double[] ShiftFlowsPu(OperatingPoint point)
    {
        var flows = new double[_resistancesPu.Length];
        foreach (var line in _shiftedLines)
        {
            var degrees = network.Branches[line].IsShiftChosen && point.ShiftsDeg.TryGetValue(line, out var chosen)
                ? chosen
                : network.Branches[line].ShiftDeg;
            flows[line] = -dc.Susceptance[line] * double.DegreesToRadians(degrees);
        }

        return flows;
    }

    /// <summary>By bus.</summary>
    private double[] Losses(double[] shunts, double[] flows)
    {
        var losses = shunts.ToArray();
        for (var branch = 0; branch < flows.Length; branch++)
        {
            var half = _resistancesPu[branch] * flows[branch] * flows[branch] / 2;
            losses[_graph.From[branch]] += half;
            losses[_graph.To[branch]] += half;
        }

        return losses;
    }

    private FlowState State(
        FlowMethod method, OperatingPoint point, double[] flows, double[] angles, double[] lossesPu, Gradient ofLosses)
    {
        var (noMvar, baseMva) = (new double[flows.Length], network.BaseMva);
        IslandBalance[] islands =
        [
            .. _graph.IslandTotals(lossesPu).Zip(
                _graph.IslandTotals(point.InjectionMw),
                (pu, givenMw) => new IslandBalance(pu * baseMva, (pu * baseMva) - givenMw)),
        ];
        return new FlowState
        {
            Method = method,
            VmPu = Array.ConvertAll(_graph.NodeOf, node => node < 0 ? 0.0 : 1.0),
            VaDeg = Array.ConvertAll(angles, double.RadiansToDegrees),
            FromMw = Array.ConvertAll(flows, flow => flow * baseMva),
            ToMw = Array.ConvertAll(flows, flow => -flow * baseMva),
            FromMvar = noMvar,
            ToMvar = noMvar,
            MarginalLoss = Array.ConvertAll(ofLosses.ByBus, perInjection => 0 - perInjection),
            LossesByShiftDeg = ofLosses.ByShiftDeg,
            LossesMw = islands.Sum(island => island.LossesMw),
            MismatchMw = islands.Sum(island => island.MismatchMw),
            Islands = islands,
            Point = point,
        };
    }
}
