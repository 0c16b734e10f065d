using Edac.Grid.Ac;

namespace Edac.Grid;

public enum CaseMethod
{
    Ac,
    AcWithoutMvarLimits,

    /// <summary>Lossless, with shunt conductance as load.</summary>
    Dc,

    /// <summary>A bus that reaches an MVAr limit stays there, as in MATPOWER.</summary>
    AcKeepingMvarLimits,
}

/// <summary>A network at a dispatch of its own, as a file states it. Each island solves on its own swing bus.</summary>
/// <param name="SwingBuses">One for each island that is energised. It keeps its angle.</param>
/// <param name="VmPu">By bus: where the search begins.</param>
public sealed record PowerFlowCase(
    Network Network,
    OperatingPoint Point,
    IReadOnlyList<int> SwingBuses,
    IReadOnlyList<double> VmPu,
    IReadOnlyList<double> VaDeg)
{
    /// <summary>Null where an island has no AC solution.</summary>
    /// <param name="unsolvedSwingBus">That island's swing bus, or -1.</param>
    public FlowState? Solve(CaseMethod method, out int unsolvedSwingBus)
    {
        var point = method switch
        {
            CaseMethod.Dc =>
                Point with { InjectionMw = [.. Point.InjectionMw.Zip(Network.Buses, (mw, bus) => mw - bus.ShuntMw)] },
            CaseMethod.AcWithoutMvarLimits =>
                Point with { VoltageControls = [.. Point.VoltageControls.Select(Unlimited)] },
            CaseMethod.AcKeepingMvarLimits => Point with { KeepsMvarLimits = true },
            _ => Point,
        };
        var start = new Voltages([.. VmPu], [.. VaDeg.Select(double.DegreesToRadians)]);
        var islands = new List<FlowState>();
        foreach (var swing in SwingBuses)
        {
            var grid = new GridModel([Network with { ReferenceBus = swing, IslandSwingBuses = [] }], [])[0];
            var island = method == CaseMethod.Dc
                ? grid.Solve(point, FlowMethod.DcLossless)
                : grid.SolveAc(point, start);
            if (island is null)
            {
                unsolvedSwingBus = swing;
                return null;
            }

            islands.Add(island);
        }

        unsolvedSwingBus = -1;
        return Join(islands);
    }

    /// <summary>The islands' states as one, with angles measured as the file measures them.</summary>
    private FlowState Join(List<FlowState> islands)
    {
        var (buses, branches) = (Network.Buses.Count, Network.Branches.Count);
        var anglesDeg = new double[buses];
        foreach (var (island, swing) in islands.Zip(SwingBuses))
        {
            foreach (var bus in Enumerable.Range(0, buses).Where(bus => island.VmPu[bus] > 0))
            {
                var angleDeg = island.VaDeg[bus] + VaDeg[swing];
                anglesDeg[bus] = island.Method == FlowMethod.Ac ? Math.IEEERemainder(angleDeg, 360) : angleDeg;
            }
        }

        return new FlowState
        {
            Method = islands[0].Method,
            VmPu = Sum(buses, island => island.VmPu),
            VaDeg = anglesDeg,
            FromMw = Sum(branches, island => island.FromMw),
            FromMvar = Sum(branches, island => island.FromMvar),
            ToMw = Sum(branches, island => island.ToMw),
            ToMvar = Sum(branches, island => island.ToMvar),
            MarginalLoss = Sum(buses, island => island.MarginalLoss),
            LossesMw = islands.Sum(island => island.LossesMw),
            MismatchMw = islands.Sum(island => island.MismatchMw),
            Islands = [.. islands.SelectMany(island => island.Islands)],
            BranchesOverloadedByMvar = All(island => island.BranchesOverloadedByMvar),
            BusesStuckAtMvarLimit = All(island => island.BusesStuckAtMvarLimit),
            BusesOutOfReachOfRemote = All(island => island.BusesOutOfReachOfRemote),
        };

        int[] All(Func<FlowState, IEnumerable<int>> indices) => [.. islands.SelectMany(indices).Order()];

        double[] Sum(int count, Func<FlowState, IReadOnlyList<double>> values) =>
            [.. Enumerable.Range(0, count).Select(index => islands.Sum(island => values(island)[index]))];
    }

    private static VoltageControl? Unlimited(VoltageControl? control) => control is { } limited
        ? limited with { MinMvar = double.NegativeInfinity, MaxMvar = double.PositiveInfinity }
        : null;
}
