using System.Numerics;

namespace Edac.Grid.Ac;

/// <summary>The flows and losses at a solution.</summary>
internal sealed class AcFlows(Network network, OperatingPoint point, AcSolution solution)
{
    private readonly NodeGraph _graph = solution.Admittances.Graph;
    private readonly List<int> _freeHolders = [];
    private readonly double[] _fromMw = new double[network.Branches.Count];
    private readonly double[] _fromMvar = new double[network.Branches.Count];
    private readonly double[] _toMw = new double[network.Branches.Count];
    private readonly double[] _toMvar = new double[network.Branches.Count];

    public FlowState State(Voltages voltages, Gradient swingOutput, Voltages warmStart)
    {
        for (var branch = 0; branch < _fromMw.Length; branch++)
        {
            if (_graph.IsLive[branch])
            {
                var (from, to) = (solution.PhasorAt(_graph.From[branch]), solution.PhasorAt(_graph.To[branch]));
                var port = solution.Admittances.Branches[branch];
                var intoFrom = from * Complex.Conjugate((port.FromFrom * from) + (port.FromTo * to)) * network.BaseMva;
                var intoTo = to * Complex.Conjugate((port.ToFrom * from) + (port.ToTo * to)) * network.BaseMva;
                (_fromMw[branch], _fromMvar[branch]) = (intoFrom.Real, intoFrom.Imaginary);
                (_toMw[branch], _toMvar[branch]) = (intoTo.Real, intoTo.Imaginary);
            }
        }

        if (_graph.Ties.Length > 0)
        {
            AddTieFlows(voltages.MagnitudesPu);
        }

        var islands = Balances();
        return new FlowState
        {
            Method = FlowMethod.Ac,
            VmPu = voltages.MagnitudesPu,
            VaDeg = Array.ConvertAll(voltages.AnglesRad, double.RadiansToDegrees),
            FromMw = _fromMw,
            FromMvar = _fromMvar,
            ToMw = _toMw,
            ToMvar = _toMvar,
            MarginalLoss = [.. swingOutput.ByBus.Select(MarginalLoss)],
            LossesByShiftDeg = swingOutput.ByShiftDeg,
            LossesMw = islands.Sum(island => island.LossesMw),
            MismatchMw = islands.Sum(island => island.MismatchMw),
            Islands = islands,
            BranchesOverloadedByMvar = [.. Enumerable.Range(0, _fromMw.Length).Where(IsOverloadedByMvar)],
            BusesStuckAtMvarLimit = solution.Schedule.StuckBuses(solution.Phasors),
            BusesOutOfReachOfRemote = solution.Schedule.AstrayBuses,
            WarmStart = warmStart,
            Point = point,
            Ac = solution with { FreeHolders = _freeHolders },
        };
    }

    private double MarginalLoss(double swingOutputPerInjection, int bus) =>
        _graph.NodeOf[bus] is >= 0 and var node && !_graph.IsSwing[node] ? -swingOutputPerInjection - 1 : 0;

    private IslandBalance[] Balances()
    {
        var (lossesMw, isCounted) = (new double[_graph.SwingBuses.Length], new bool[solution.Power.Length]);
        for (var bus = 0; bus < _graph.NodeOf.Length; bus++)
        {
            if (_graph.NodeOf[bus] is >= 0 and var node && !isCounted[node])
            {
                lossesMw[_graph.IslandOf[bus]] += solution.Power[node].Real * network.BaseMva;
                isCounted[node] = true;
            }
        }

        var givenMw = _graph.IslandTotals(point.InjectionMw);
        return [.. lossesMw.Select((mw, island) => new IslandBalance(mw, mw - givenMw[island]))];
    }

    private bool IsOverloadedByMvar(int branch) =>
        network.Branches[branch] is { Monitored: true, NormalMva: var ratingMva }
        && Math.Abs(FlowState.MoreLoadedEnd(_fromMw[branch], _fromMvar[branch], _toMw[branch], _toMvar[branch]).Mvar)
            > ratingMva;

    /// <summary>Ties carry what each bus has left over after its shunt and its other branches.</summary>
    private void AddTieFlows(double[] magnitudesPu)
    {
        var squared = Array.ConvertAll(magnitudesPu, magnitude => magnitude * magnitude);
        double[] surplusMw =
            [.. network.Buses.Select((bus, at) => point.InjectionMw[at] - (bus.ShuntMw * squared[at]))];
        double[] surplusMvar =
            [.. network.Buses.Select((bus, at) => point.InjectionMvar[at] + (bus.ShuntMvar * squared[at]))];
        TakeBranchFlows(surplusMw, _fromMw, _toMw);
        TakeBranchFlows(surplusMvar, _fromMvar, _toMvar);
        var nodes = _graph.Ties.SelectMany(tie => new[] { _graph.From[tie], _graph.To[tie] }).Distinct();
        foreach (var node in nodes.GroupBy(bus => _graph.NodeOf[bus]))
        {
            ShareControlMvar([.. node], surplusMvar);
        }

        Carry(surplusMw, _fromMw, _toMw);
        Carry(surplusMvar, _fromMvar, _toMvar);
    }

    private void TakeBranchFlows(double[] surplus, double[] intoFrom, double[] intoTo)
    {
        for (var branch = 0; branch < intoFrom.Length; branch++)
        {
            surplus[_graph.From[branch]] -= intoFrom[branch];
            surplus[_graph.To[branch]] -= intoTo[branch];
        }
    }

    /// <summary>The buses that hold one node's voltage share its MVAr equally, as far as their ranges allow.</summary>
    private void ShareControlMvar(int[] buses, double[] surplusMvar)
    {
        var neededMvar = -buses.Sum(bus => surplusMvar[bus]);
        var holders = new List<(int Bus, double MinMvar, double MaxMvar)>();
        foreach (var bus in buses)
        {
            if (bus == _graph.SwingBusOf(bus))
            {
                holders.Add((bus, double.NegativeInfinity, double.PositiveInfinity));
            }
            else if (point.VoltageControls[bus] is { } control)
            {
                holders.Add((bus, control.MinMvar, control.MaxMvar));
            }
        }

        const int bisections = 64;
        const double widestMvar = 1e7;
        var (low, high) = (-widestMvar, widestMvar);
        for (var bisection = 0; bisection < bisections; bisection++)
        {
            var level = (low + high) / 2;
            var totalMvar = holders.Sum(holder => Math.Min(Math.Max(level, holder.MinMvar), holder.MaxMvar));
            (low, high) = totalMvar < neededMvar ? (level, high) : (low, level);
        }

        holders.ForEach(holder => surplusMvar[holder.Bus] += Math.Min(Math.Max(low, holder.MinMvar), holder.MaxMvar));
        _freeHolders.AddRange(holders.Where(at => at.MinMvar < low && low < at.MaxMvar).Select(holder => holder.Bus));
    }

    private void Carry(double[] surplus, double[] intoFrom, double[] intoTo)
    {
        var potentials = _graph.TiePotentials(surplus);
        foreach (var tie in _graph.Ties)
        {
            var flow = potentials[_graph.From[tie]] - potentials[_graph.To[tie]];
            intoFrom[tie] += flow;
            intoTo[tie] -= flow;
        }
    }
}
