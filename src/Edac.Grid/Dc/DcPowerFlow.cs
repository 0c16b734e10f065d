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

    private readonly double[] _shiftFlowsPu =
        [.. network.Branches.Select(
            (branch, index) => -dc.Susceptance[index] * double.DegreesToRadians(branch.ShiftDeg))];

    public FlowState SolveLossless(IReadOnlyList<double> injectionMw)
    {
        var injections = EnergisedPu(bus => injectionMw[bus]);
        var (flows, angles) = dc.Solve(injections, _shiftFlowsPu);
        return State(FlowMethod.DcLossless, injections, flows, angles, 0, new double[injections.Length]);
    }

    public FlowState SolveWithLosses(IReadOnlyList<double> injectionMw)
    {
        var injections = EnergisedPu(bus => injectionMw[bus]);
        var shunts = EnergisedPu(bus => network.Buses[bus].ShuntMw);
        var lossless = dc.Solve(Withdraw(injections, shunts, new double[_resistancesPu.Length]), _shiftFlowsPu);
        var (flows, angles) = lossless;
        var settled = FixedPoint(flows, last =>
        {
            (flows, angles) = dc.Solve(Withdraw(injections, shunts, last), _shiftFlowsPu);
            return flows;
        });

        // Flows so large that their losses feed on themselves have no solution: the reference bus takes those losses.
        (flows, angles) = settled is null ? lossless : (flows, angles);
        var none = new double[injections.Length];
        var marginal = settled is null ? null : FixedPoint(none, last => MarginalLosses(flows, last));
        var losses = shunts.Sum() + flows.Select((flow, branch) => _resistancesPu[branch] * flow * flow).Sum();
        return State(
            FlowMethod.DcWithLosses,
            injections,
            flows,
            angles,
            losses,
            marginal ?? MarginalLosses(flows, none));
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

    private double[] Withdraw(double[] injections, double[] shunts, double[] flows)
    {
        var net = new double[injections.Length];
        TensorPrimitives.Subtract<double>(injections, shunts, net);
        for (var branch = 0; branch < flows.Length; branch++)
        {
            var half = _resistancesPu[branch] * flows[branch] * flows[branch] / 2;
            net[_graph.From[branch]] -= half;
            net[_graph.To[branch]] -= half;
        }

        return net;
    }

    /// <summary>
    /// A branch's extra loss, 2·r·flow, is itself load at its ends, and causes their marginal losses.
    /// </summary>
    private double[] MarginalLosses(double[] flows, double[] estimate)
    {
        var terms = new (int, double)[flows.Length];
        for (var branch = 0; branch < flows.Length; branch++)
        {
            var atEnds = estimate[_graph.From[branch]] + estimate[_graph.To[branch]];
            terms[branch] = (branch, -_resistancesPu[branch] * flows[branch] * (2 + atEnds));
        }

        return dc.ShiftFactors(terms);
    }

    private FlowState State(
        FlowMethod method, double[] injections, double[] flows, double[] angles, double lossesPu, double[] marginal)
    {
        var noMvar = new double[flows.Length];
        return new FlowState
        {
            Method = method,
            VmPu = Array.ConvertAll(_graph.NodeOf, node => node < 0 ? 0.0 : 1.0),
            VaDeg = Array.ConvertAll(angles, double.RadiansToDegrees),
            FromMw = Array.ConvertAll(flows, flow => flow * network.BaseMva),
            ToMw = Array.ConvertAll(flows, flow => -flow * network.BaseMva),
            FromMvar = noMvar,
            ToMvar = noMvar,
            MarginalLoss = marginal,
            LossesMw = lossesPu * network.BaseMva,
            MismatchMw = (lossesPu - injections.Sum()) * network.BaseMva,
        };
    }
}
