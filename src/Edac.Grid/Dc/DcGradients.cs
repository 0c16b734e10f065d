using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Dc;

/// <summary>
/// The gradients of weighted sums of DC flows. With losses, a branch's extra flow is also load at its ends, r·flow at
/// each, so its weight falls by that times their gradients; this is repeated until it settles.
/// </summary>
/// <param name="flowsPu">By branch; null where losses do not move flows.</param>
internal sealed class DcGradients(Network network, DcNetwork dc, double[]? flowsPu)
{
    private const int MostIterations = 200;
    private const double Tolerance = 1e-10;

    /// <summary>Very small reactances leave rounding noise above the tolerance; then steps stop shrinking.</summary>
    private const double Noise = 1e-6;

    private readonly NodeGraph _graph = dc.Graph;
    private readonly Vector<double>[] _nodes = new Vector<double>[dc.Graph.Pattern.Size];
    private readonly Vector<double>[] _weights = new Vector<double>[flowsPu?.Length ?? 0];

    private readonly double[]? _loadPerFlow =
        flowsPu?.Select((flow, branch) => flow * network.Branches[branch].RPu).ToArray();

    public Gradient[] Of(IReadOnlyList<(int Branch, double Coefficient)>[] sums)
    {
        var gradients = new Gradient[sums.Length];
        var lossless = new Vector<double>[_graph.NodeOf.Length];
        for (var first = 0; first < sums.Length; first += Lanes.Count)
        {
            var block = sums.AsSpan(first, Math.Min(Lanes.Count, sums.Length - first));
            dc.ShiftFactors(block, _nodes, lossless);
            var settled = _loadPerFlow is null ? new double[]?[block.Length] : Settle(lossless, block.Length);
            for (var lane = 0; lane < block.Length; lane++)
            {
                var byBus = settled[lane] ?? lossless.Lane(lane);
                gradients[first + lane] =
                    new Gradient(byBus, ByShiftDeg(block[lane], byBus, settled[lane] is not null));
            }
        }

        return gradients;
    }

    /// <summary>By lane; null where it never settles. Each lane stops by itself, whatever the others hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[]?[] Settle(Vector<double>[] lossless, int lanes)
    {
        var (settled, last, next) = (new double[]?[lanes], lossless.ToArray(), new Vector<double>[lossless.Length]);
        var (from, to, lastChange) = (_graph.From, _graph.To, Vector.Create(double.PositiveInfinity));
        for (var iteration = 0; iteration < MostIterations && Array.IndexOf(settled, null) >= 0; iteration++)
        {
            for (var branch = 0; branch < _weights.Length; branch++)
            {
                _weights[branch] = -_loadPerFlow![branch] * (last[from[branch]] + last[to[branch]]);
            }

            dc.ShiftFactors(_weights, _nodes, next);
            var squared = Vector<double>.Zero;
            for (var bus = 0; bus < next.Length; bus++)
            {
                next[bus] += lossless[bus];
                squared += (next[bus] - last[bus]) * (next[bus] - last[bus]);
            }

            var change = Vector.SquareRoot(squared);
            for (var lane = 0; lane < lanes; lane++)
            {
                if (change[lane] < Tolerance || (change[lane] < Noise && change[lane] >= lastChange[lane]))
                {
                    settled[lane] ??= next.Lane(lane);
                }
            }

            (last, next, lastChange) = (next, last, change);
        }

        return settled;
    }

    /// <summary>An angle adds a flow to its own branch, which the rest of the network carries back.</summary>
    private double[] ByShiftDeg(IReadOnlyList<(int Branch, double Coefficient)> sum, double[] byBus, bool hasLosses) =>
        Array.ConvertAll(_graph.PhaseShifters, branch =>
        {
            var (atFrom, atTo) = (byBus[_graph.From[branch]], byBus[_graph.To[branch]]);
            var weight = sum.Sum(term => term.Branch == branch ? term.Coefficient : 0)
                - (hasLosses ? _loadPerFlow![branch] * (atFrom + atTo) : 0);
            return double.DegreesToRadians(dc.Susceptance[branch] * network.BaseMva) * (atFrom - atTo - weight);
        });
}
