using System.Numerics;

namespace Edac.Grid.Ac;

/// <summary>A node that gives a share of the MVAr which hold a target's voltage.</summary>
internal readonly record struct Sharer(int Node, int Target, double Share);

/// <summary>What each node must inject or hold, in per unit, as regulators reach and leave their MVAr limits.</summary>
internal sealed class NodeSchedule
{
    private readonly List<Regulator> _regulators;
    private readonly List<Regulator> _holding = [];
    private readonly Complex[] _givenPu;

    /// <summary>By target: the weight of the regulators that hold it, and their MVAr.</summary>
    private readonly double[] _weights;
    private readonly double[] _outputsPu;

    public NodeSchedule(Network network, NodeGraph graph, OperatingPoint point)
    {
        var (size, baseMva) = (graph.Pattern.Size, network.BaseMva);
        _givenPu = new Complex[size];
        for (var bus = 0; bus < graph.NodeOf.Length; bus++)
        {
            if (graph.NodeOf[bus] is var node and >= 0)
            {
                _givenPu[node] += new Complex(point.InjectionMw[bus] / baseMva, point.InjectionMvar[bus] / baseMva);
            }
        }

        _regulators = Regulators.Of(graph, point, baseMva);
        (_weights, _outputsPu) = (new double[size], new double[size]);
        (PowerPu, IsHeld, IsMvarFree) = (new Complex[size], new bool[size], new bool[size]);
        Arrange();
    }

    /// <summary>At a node whose MVAr are free, without them.</summary>
    public Complex[] PowerPu { get; }

    /// <summary>Its voltage is at a set point.</summary>
    public bool[] IsHeld { get; }

    /// <summary>It holds its voltage by itself, with whatever MVAr that takes.</summary>
    public bool[] IsMvarFree { get; }

    /// <summary>The regulators of the other nodes that are held.</summary>
    public List<Sharer> Sharers { get; } = [];

    public bool HasReleased => _regulators.Exists(regulator => regulator.WasReleased);

    public int[] AstrayBuses => [.. _regulators.Where(at => at.IsAstray).Select(regulator => regulator.Bus)];

    public int[] StuckBuses(Complex[] phasors) =>
        [.. _regulators.Where(at => at.IsStuck(phasors[at.Target].Magnitude)).Select(regulator => regulator.Bus)];

    public void ApplySetPoints(Voltages voltages)
    {
        foreach (var regulator in _holding)
        {
            voltages.MagnitudesPu[regulator.Target] = regulator.SetPointPu;
        }
    }

    /// <summary>Asks each sharer for its share of what they now give together.</summary>
    public void ShareOutMvar(Complex[] powerPu)
    {
        Sharers.ForEach(sharer => _outputsPu[sharer.Target] = 0);
        Sharers.ForEach(sharer => _outputsPu[sharer.Target] += OutputPu(sharer.Node, powerPu));
        foreach (var (node, target, share) in Sharers)
        {
            PowerPu[node] = _givenPu[node] + new Complex(0, share * _outputsPu[target]);
        }
    }

    /// <summary>
    /// Fixes every regulator that has passed a limit at that limit, and lets those that need not be at one hold their
    /// voltage again. False where nothing changes.
    /// </summary>
    public bool SwitchAtLimits(Complex[] solvedPu, Voltages voltages, bool mayLeaveLimits)
    {
        var isChanged = false;
        foreach (var regulator in _regulators)
        {
            var target = regulator.Target;
            var heldPu = IsMvarFree[target] ? OutputPu(target, solvedPu) : _outputsPu[target];
            isChanged |= regulator.FixedPu is null
                ? regulator.TryFix(OutputPu(regulator.Node, solvedPu))
                : mayLeaveLimits && (IsHeld[target]
                    ? regulator.TryReleaseAtShare(heldPu * regulator.Weight / _weights[target])
                    : regulator.TryReleaseAtVoltage(voltages.MagnitudesPu[target]));
        }

        if (isChanged)
        {
            Arrange();
        }

        return isChanged;
    }

    /// <summary>False where none is.</summary>
    public bool FixSharersPastLimits(Complex[] powerPu)
    {
        var isChanged = false;
        foreach (var regulator in _holding.Where(at => !IsMvarFree[at.Target]))
        {
            isChanged |= regulator.TryFix(OutputPu(regulator.Node, powerPu));
        }

        Arrange();
        return isChanged;
    }

    private double OutputPu(int node, Complex[] powerPu) => powerPu[node].Imaginary - _givenPu[node].Imaginary;

    private void Arrange()
    {
        _givenPu.CopyTo(PowerPu, 0);
        Array.Clear(_weights);
        Array.Clear(IsHeld);
        Array.Clear(IsMvarFree);
        Sharers.Clear();
        _holding.Clear();
        foreach (var regulator in _regulators)
        {
            if (regulator.FixedPu is { } fixedPu)
            {
                PowerPu[regulator.Node] += new Complex(0, fixedPu);
            }
            else
            {
                _weights[regulator.Target] += regulator.Weight;
                _holding.Add(regulator);
            }
        }

        foreach (var regulator in _holding)
        {
            var (node, target) = (regulator.Node, regulator.Target);
            IsHeld[target] = true;
            if (node == target && regulator.Weight == _weights[target])
            {
                IsMvarFree[node] = true;
            }
            else
            {
                Sharers.Add(new Sharer(node, target, regulator.Weight / _weights[target]));
            }
        }
    }
}
