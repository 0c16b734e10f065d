using Edac.Grid.Ac;
using Edac.Grid.Dc;
using Edac.Grid.Security;

namespace Edac.Grid;

/// <summary>The grid of one hour. Thread-safe; no result depends on threads or on what was asked before.</summary>
public sealed class HourGrid
{
    private readonly SharedTopology _topology;
    private readonly Facilities _facilities;
    private readonly HourContingencies _contingencies;
    private readonly DcPowerFlow _dc;
    private readonly Lazy<AcPowerFlow> _ac;

    internal HourGrid(Network network, SharedTopology topology, ContingencyScope? scope)
    {
        (Network, _topology) = (network, topology);
        _facilities = new Facilities(network, topology.Dc.Graph);
        _contingencies = new HourContingencies(network, topology, _facilities, scope);
        _dc = new DcPowerFlow(network, topology.Dc);
        _ac = new(() => new AcPowerFlow(network, topology.AcGraph, _dc, topology.IdleSolvers));
    }

    public Network Network { get; }

    /// <summary>By bus: an index into the network's swing buses, or -1 where it is de-energised.</summary>
    public IReadOnlyList<int> IslandOfBus => _topology.Dc.Graph.IslandOf;

    /// <summary>The branches, in service and energised, whose angle is chosen.</summary>
    public IReadOnlyList<int> PhaseShifters => _topology.Dc.Graph.PhaseShifters;

    /// <summary>One that is not active in this hour is not among them.</summary>
    public LossCurvature LossCurvature => _topology.LossCurvature;

    public IReadOnlyList<SkippedContingency> SkippedContingencies => _contingencies.Skipped;

    /// <summary>
    /// False if the facility is out, unmonitored, unlimited, or lost or cut off in the contingency, or if the
    /// contingency is skipped or not active.
    /// </summary>
    public bool IsMonitored(FlowKey key) =>
        _facilities.HasLimit(key, isEmergency: key.Contingency >= 0)
        && (key.Contingency < 0 || _contingencies.Monitors(key));

    /// <summary>An AC power flow that fails falls back to DC with losses (4.4.3.1): see the state's method.</summary>
    public FlowState Solve(OperatingPoint point, FlowMethod method, FlowState? warmStart = null) => method switch
    {
        FlowMethod.Ac => SolveAc(point, warmStart?.WarmStart) ?? _dc.SolveWithLosses(point),
        FlowMethod.DcWithLosses => _dc.SolveWithLosses(point),
        _ => _dc.SolveLossless(point),
    };

    /// <summary>
    /// After a contingency: the base flow, plus DC outage factors times the lost from-end flows, plus DC shift factors
    /// times the injections that are lost and made up.
    /// </summary>
    public FlowReading Read(FlowState state, FlowKey key)
    {
        var reading = _facilities.Read(state, key, isEmergency: key.Contingency >= 0);
        return reading with { Mw = reading.Mw + _contingencies.ChangeMw(state, key) };
    }

    public Screening Screen(FlowState state, ScreenOptions options) =>
        ContingencyScreen.Run(Network, _facilities, _topology, _contingencies, state, options);

    /// <summary>By bus: MW of lossless DC flow per MW injected there and taken at its swing bus.</summary>
    public double[] ShiftFactors(FlowKey key) => _contingencies.WithPickup([key], DcGradients([key], null))[0].ByBus;

    /// <summary>By limit and bus: <see cref="LimitGradient.ByBus"/>.</summary>
    public double[][] Sensitivities(FlowState state, IReadOnlyList<(FlowKey Key, bool IsMax)> limits) =>
        Array.ConvertAll(Gradients(state, limits), gradient => gradient.ByBus);

    /// <summary>4.4.3.3, through the state's own power flow. One call for many limits is much the quicker.</summary>
    public LimitGradient[] Gradients(FlowState state, IReadOnlyList<(FlowKey Key, bool IsMax)> limits)
    {
        if (limits.Count == 0)
        {
            return [];
        }

        FlowKey[] keys = [.. limits.Select(limit => limit.Key)];
        var gradients = state.Ac is { } solution
            ? _ac.Value.Gradients(solution, [.. limits.Select(limit => AcTerms(state, limit.Key, limit.IsMax))])
            : DcGradients(keys, state.Method == FlowMethod.DcWithLosses ? state.FromMw : null);
        return _contingencies.WithPickup(keys, gradients);
    }

    internal FlowState? SolveAc(OperatingPoint point, Voltages? start) => _ac.Value.Solve(point, start);

    private Gradient[] DcGradients(FlowKey[] keys, IReadOnlyList<double>? lossyFlowsMw) =>
        new DcGradients(Network, _topology.Dc, lossyFlowsMw?.Select(mw => mw / Network.BaseMva).ToArray())
            .Of([.. keys.Select(_contingencies.Terms)]);

    private EndWeights[] AcTerms(FlowState state, FlowKey key, bool isMax) =>
    [
        .. _facilities.TestedQuantity(state, key, isMax),
        .. _contingencies.OutageTerms(key).Select(term => new EndWeights(term.Branch, term.Coefficient, 0)),
    ];
}
