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
    private readonly Lazy<LossCurvature> _lossCurvature;
    private readonly Lazy<OutageFactors> _outageFactors;
    private readonly Lazy<OutageBounds> _outageBounds;

    public SharedTopology(Network network, IReadOnlyList<Contingency> contingencies)
    {
        _network = network;
        Dc = new DcNetwork(network);
        Contingencies = contingencies;
        var islanding = new Lazy<Islanding>(() => new Islanding(Dc.Graph));
        Cuts =
        [
            .. contingencies.Select(contingency =>
                islanding.Value.Of([.. contingency.Branches.Distinct().Where(branch => Dc.Graph.IsLive[branch])])),
        ];
        _acGraph = new(() => Dc.Graph.Ties.All(tie => network.Branches[tie].IsAcTie())
            ? Dc.Graph
            : new NodeGraph(network, Impedances.IsAcTie));
        _lossCurvature = new(() => new LossCurvature(network, AcGraph));
        _outageFactors = new(() => new OutageFactors(network, Dc, Array.ConvertAll(Cuts, cut => cut.Opened)));
        _outageBounds = new(() => new OutageBounds(network, OutageFactors));
    }

    public DcNetwork Dc { get; }

    public NodeGraph AcGraph => _acGraph.Value;

    public LossCurvature LossCurvature => _lossCurvature.Value;

    public ConcurrentBag<NewtonSolver> IdleSolvers { get; } = [];

    public IReadOnlyList<Contingency> Contingencies { get; }

    /// <summary>By contingency.</summary>
    public Cut[] Cuts { get; }

    public OutageFactors OutageFactors => _outageFactors.Value;

    public OutageBounds OutageBounds => _outageBounds.Value;

    public bool Fits(Network other) =>
        other.SwingBuses.SequenceEqual(_network.SwingBuses)
        && other.Buses.Count == _network.Buses.Count
        && other.Branches.Count == _network.Branches.Count
        && other.Branches.Zip(_network.Branches).All(pair =>
            ReferenceEquals(pair.First, pair.Second) || Shape(pair.First) == Shape(pair.Second));

    private static (int, int, bool, double, bool, bool) Shape(Branch branch) => (
        branch.FromBus,
        branch.ToBus,
        branch.InService,
        branch.DcSusceptancePu(),
        branch.IsAcTie(),
        branch.IsShiftChosen);
}
