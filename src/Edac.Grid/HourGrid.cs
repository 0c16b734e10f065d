using Edac.Grid.Ac;
using Edac.Grid.Dc;
using Edac.Grid.Security;

namespace Edac.Grid;

/// <summary>The grid of one hour. Thread-safe; no result depends on threads or on what was asked before.</summary>
public sealed class HourGrid
{
    private readonly SharedTopology _topology;
    private readonly Facilities _facilities;
    private readonly DcPowerFlow _dc;
    private readonly Lazy<AcPowerFlow> _ac;

    internal HourGrid(Network network, SharedTopology topology)
    {
        (Network, _topology) = (network, topology);
        _facilities = new Facilities(network, topology.Dc.Graph);
        _dc = new DcPowerFlow(network, topology.Dc);
        _ac = new(() => new AcPowerFlow(network, topology.AcGraph, _dc, topology.IdleSolvers));
    }

    public Network Network { get; }

    /// <summary>By bus: an index into the network's swing buses, or -1 where it is de-energised.</summary>
    public IReadOnlyList<int> IslandOfBus => _topology.Dc.Graph.IslandOf;

    /// <summary>The branches, in service and energised, whose angle is chosen.</summary>
    public IReadOnlyList<int> PhaseShifters => _topology.Dc.Graph.PhaseShifters;

    public IReadOnlyList<SkippedContingency> SkippedContingencies => _topology.Skipped;

    /// <summary>
    /// False if the facility is out, unmonitored, unlimited or lost in the contingency, or the contingency is skipped.
    /// </summary>
    public bool IsMonitored(FlowKey key) =>
        _facilities.HasLimit(key, isEmergency: key.Contingency >= 0)
        && (key.Contingency < 0
            || (_topology.LostBranches[key.Contingency] is { Length: > 0 } lost
                && (key.IsInterface || !lost.Contains(key.Facility))));

    /// <summary>An AC power flow that fails falls back to DC with losses (4.4.3.1): see the state's method.</summary>
    public FlowState Solve(OperatingPoint point, FlowMethod method, FlowState? warmStart = null) => method switch
    {
        FlowMethod.Ac => SolveAc(point, warmStart?.WarmStart) ?? _dc.SolveWithLosses(point),
        FlowMethod.DcWithLosses => _dc.SolveWithLosses(point),
        _ => _dc.SolveLossless(point),
    };

    /// <summary>By bus: MW of flow per MW injected there and taken at the reference bus.</summary>
    public double[] ShiftFactors(FlowKey key) =>
        _topology.Dc.ShiftFactors([.. _facilities.Terms(key), .. OutageTerms(key)]);

    /// <summary>After a contingency: the base flow plus DC outage factors times the lost from-end flows.</summary>
    public FlowReading Read(FlowState state, FlowKey key)
    {
        var reading = _facilities.Read(state, key, isEmergency: key.Contingency >= 0);
        return reading with { Mw = reading.Mw + Facilities.Sum(OutageTerms(key), state) };
    }

    public Screening Screen(FlowState state, ScreenOptions options) =>
        new ContingencyScreen(Network, _facilities, _topology, state, options).Run();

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

        var flowsPu = state.Method == FlowMethod.DcWithLosses ? state.FromMw.Select(mw => mw / Network.BaseMva) : null;
        var gradients = state.Ac is { } solution
            ? _ac.Value.Gradients(solution, [.. limits.Select(limit => AcTerms(state, limit.Key, limit.IsMax))])
            : new DcGradients(Network, _topology.Dc, flowsPu?.ToArray())
                .Of([.. limits.Select(limit => _facilities.Terms(limit.Key).Concat(OutageTerms(limit.Key)).ToArray())]);
        return Array.ConvertAll(gradients, of => new LimitGradient(of.ByBus, of.ByShiftDeg, of.ByBus));
    }

    internal FlowState? SolveAc(OperatingPoint point, Voltages? start) => _ac.Value.Solve(point, start);

    private EndWeights[] AcTerms(FlowState state, FlowKey key, bool isMax) =>
    [
        .. _facilities.TestedQuantity(state, key, isMax),
        .. OutageTerms(key).Select(term => new EndWeights(term.Branch, term.Coefficient, 0)),
    ];

    private (int Branch, double Coefficient)[] OutageTerms(FlowKey key) =>
        key.Contingency < 0 || _topology.LostBranches[key.Contingency].Length == 0
            ? []
            : _topology.OutageFactors.Terms(_facilities.Terms(key), key.Contingency);
}
