using System.Numerics;

namespace Edac.Grid.Ac;

/// <summary>
/// What each node must inject or hold, in per unit. Buses that are one node pool their MVAr ranges, and hold the set
/// point of the reference bus, or else of the first of them.
/// </summary>
internal sealed class NodeSchedule
{
    private const double LimitTolerancePu = 5e-8;

    private readonly VoltageControl?[] _controls;
    private readonly double _baseMva;

    public NodeSchedule(Network network, NodeGraph graph, OperatingPoint point)
    {
        _baseMva = network.BaseMva;
        PowerPu = new Complex[graph.Pattern.Size];
        _controls = new VoltageControl?[PowerPu.Length];
        for (var bus = 0; bus < graph.NodeOf.Length; bus++)
        {
            if (graph.NodeOf[bus] is var node and >= 0)
            {
                PowerPu[node] += new Complex(point.InjectionMw[bus] / _baseMva, point.InjectionMvar[bus] / _baseMva);
                if (point.VoltageControls[bus] is { } own)
                {
                    _controls[node] = _controls[node] is { } pool
                        ? pool with { MinMvar = pool.MinMvar + own.MinMvar, MaxMvar = pool.MaxMvar + own.MaxMvar }
                        : own;
                }
            }
        }

        var reference = point.VoltageControls[network.ReferenceBus] ?? _controls[graph.ReferenceNode];
        _controls[graph.ReferenceNode] =
            new VoltageControl(reference?.VoltagePu ?? 1, double.NegativeInfinity, double.PositiveInfinity);
        IsHeld = Array.ConvertAll(_controls, control => control is not null);
    }

    /// <summary>At a node that holds its voltage, without the MVAr that hold it.</summary>
    public Complex[] PowerPu { get; }

    public bool[] IsHeld { get; }

    public void ApplySetPoints(Voltages voltages)
    {
        for (var node = 0; node < _controls.Length; node++)
        {
            voltages.MagnitudesPu[node] = _controls[node]?.VoltagePu ?? voltages.MagnitudesPu[node];
        }
    }

    /// <summary>Fixes every node that has passed an MVAr limit at that limit, for good. False where none has.</summary>
    public bool ReleaseNodesPastLimits(Complex[] solvedPu)
    {
        var isAnyReleased = false;
        for (var node = 0; node < _controls.Length; node++)
        {
            if (IsHeld[node] && _controls[node] is { } control)
            {
                var output = solvedPu[node].Imaginary - PowerPu[node].Imaginary;
                var allowed = Math.Min(Math.Max(output, control.MinMvar / _baseMva), control.MaxMvar / _baseMva);
                if (Math.Abs(output - allowed) > LimitTolerancePu)
                {
                    PowerPu[node] += new Complex(0, allowed);
                    (IsHeld[node], isAnyReleased) = (false, true);
                }
            }
        }

        return isAnyReleased;
    }
}
