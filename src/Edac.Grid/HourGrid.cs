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
        FlowMethod.Ac => SolveAc(point, warmStart?.WarmStart) ?? _dc.SolveWithLosses(point.InjectionMw),
        FlowMethod.DcWithLosses => _dc.SolveWithLosses(point.InjectionMw),
        _ => _dc.SolveLossless(point.InjectionMw),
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

    internal FlowState? SolveAc(OperatingPoint point, Voltages? start) => _ac.Value.Solve(point, start);

    private (int Branch, double Coefficient)[] OutageTerms(FlowKey key) =>
        key.Contingency < 0 || _topology.LostBranches[key.Contingency].Length == 0
            ? []
            : _topology.OutageFactors.Terms(_facilities.Terms(key), key.Contingency);
}
