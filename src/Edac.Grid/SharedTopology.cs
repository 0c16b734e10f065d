using System.Collections.Concurrent;
using Edac.Grid.Ac;
using Edac.Grid.Dc;
using Edac.Grid.Security;

namespace Edac.Grid;

/// <summary>All that hours with the same branches in service and the same reactances have in common.</summary>
internal sealed class SharedTopology
{
    private readonly Network _network;
    private readonly Lazy<NodeGraph> _acGraph;
    private readonly Lazy<OutageFactors> _outageFactors;
    private readonly Lazy<OutageBounds> _outageBounds;

    public SharedTopology(Network network, IReadOnlyList<Contingency> contingencies)
    {
        _network = network;
        Dc = new DcNetwork(network);
        var islanding = new Lazy<Islanding>(() => new Islanding(Dc.Graph, network.ReferenceBus));
        var skipped = new List<SkippedContingency>();
        LostBranches = new int[contingencies.Count][];
        for (var index = 0; index < contingencies.Count; index++)
        {
            int[] lost = [.. contingencies[index].Branches.Distinct().Where(branch => Dc.Graph.IsLive[branch])];
            var reason = lost.Length == 0 ? SkippedContingency.AlreadyOut
                : islanding.Value.Splits(lost) ? SkippedContingency.Islanding
                : null;
            LostBranches[index] = reason is null ? lost : [];
            if (reason is not null)
            {
                skipped.Add(new SkippedContingency(index, reason));
            }
        }

        Skipped = skipped;
        _acGraph = new(() => Dc.Graph.Ties.All(tie => network.Branches[tie].IsAcTie())
            ? Dc.Graph
            : new NodeGraph(network, Impedances.IsAcTie));
        _outageFactors = new(() => new OutageFactors(network, Dc, LostBranches));
        _outageBounds = new(() => new OutageBounds(network, OutageFactors));
    }

    public DcNetwork Dc { get; }

    public NodeGraph AcGraph => _acGraph.Value;

    public ConcurrentBag<NewtonSolver> IdleSolvers { get; } = [];

    /// <summary>By contingency: the live branches that it loses; none where it is skipped.</summary>
    public int[][] LostBranches { get; }

    public IReadOnlyList<SkippedContingency> Skipped { get; }

    public OutageFactors OutageFactors => _outageFactors.Value;

    public OutageBounds OutageBounds => _outageBounds.Value;

    public bool Fits(Network other) =>
        other.SwingBuses.SequenceEqual(_network.SwingBuses)
        && other.Buses.Count == _network.Buses.Count
        && other.Branches.Count == _network.Branches.Count
        && other.Branches.Zip(_network.Branches).All(pair => Shape(pair.First) == Shape(pair.Second));

    private static (int, int, bool, double, bool, bool) Shape(Branch branch) => (
        branch.FromBus,
        branch.ToBus,
        branch.InService,
        branch.DcSusceptancePu(),
        branch.IsAcTie(),
        branch.IsShiftChosen);
}
