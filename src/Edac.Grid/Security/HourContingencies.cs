namespace Edac.Grid.Security;

/// <summary>Which contingencies one hour assesses, and how each changes a monitored flow (4.4.3.4).</summary>
internal sealed class HourContingencies
{
    private readonly SharedTopology _topology;
    private readonly Facilities _facilities;
    private readonly Pickup _pickup;
    private readonly Treatment[] _treatments;

    public HourContingencies(Network network, SharedTopology topology, Facilities facilities, ContingencyScope? scope)
    {
        (_topology, _facilities) = (topology, facilities);
        _pickup = new Pickup(network, topology.Dc.Graph, scope?.LoadShares);
        RatedBranches = network.ContingencyRatingsMva.Keys.ToLookup(key => key.Contingency, key => key.Branch);
        _treatments = new Treatment[topology.Cuts.Length];
        var skipped = new List<SkippedContingency>();
        foreach (var (index, cut) in topology.Cuts.Index())
        {
            if (network.InactiveContingencies.Contains(index))
            {
                continue;
            }

            if (ReasonToSkip(index, scope) is { } reason)
            {
                skipped.Add(new SkippedContingency(index, reason));
                continue;
            }

            var isPlain = cut.CutOffBuses.Length == 0 && !LosesResources(index) && !RatedBranches.Contains(index);
            _treatments[index] = isPlain ? Treatment.Plain : Treatment.Special;
        }

        Skipped = skipped;
        Special = [.. Enumerable.Range(0, _treatments.Length).Where(at => _treatments[at] == Treatment.Special)];
    }

    private enum Treatment : byte
    {
        NotAssessed,
        Plain,
        Special,
    }

    public IReadOnlyList<SkippedContingency> Skipped { get; }

    /// <summary>Those that are assessed and not plain: they move injections, cut buses off or have ratings.</summary>
    public int[] Special { get; }

    /// <summary>By contingency: the branches that have a rating of their own after it.</summary>
    public ILookup<int, int> RatedBranches { get; }

    /// <summary>It is assessed, and does nothing but open branches.</summary>
    public bool IsPlain(int contingency) => _treatments[contingency] == Treatment.Plain;

    public bool IsAssessed(int contingency) => contingency >= 0 && _treatments[contingency] != Treatment.NotAssessed;

    public bool Monitors(FlowKey key) =>
        IsAssessed(key.Contingency) && (key.IsInterface || !_topology.Cuts[key.Contingency].Kills(key.Facility));

    /// <summary>The from-end flows to add to a facility's flow, to have it after its contingency's outages.</summary>
    public (int Branch, double Coefficient)[] OutageTerms(FlowKey key)
    {
        if (!IsAssessed(key.Contingency))
        {
            return [];
        }

        var terms = _facilities.Terms(key).ToLookup(term => _topology.Cuts[key.Contingency].Kills(term.Branch));
        return
        [
            .. terms[true].Select(term => (term.Branch, -term.Coefficient)),
            .. _topology.OutageFactors.Terms([.. terms[false]], key.Contingency),
        ];
    }

    /// <summary>A facility's flow after its contingency's outages, as a sum of the flows before.</summary>
    public (int Branch, double Coefficient)[] Terms(FlowKey key) => [.. _facilities.Terms(key), .. OutageTerms(key)];

    /// <summary>By bus; null where the contingency changes no injection.</summary>
    public double[]? InjectionChangesMw(FlowState state, int contingency) =>
        MovesInjections(contingency) ? _pickup.ChangesMw(state.Point, contingency, _topology.Cuts[contingency]) : null;

    /// <summary>How far its contingency moves a facility's flow.</summary>
    public double ChangeMw(FlowState state, FlowKey key) =>
        Facilities.Sum(OutageTerms(key), state.FromMw) + (InjectionChangesMw(state, key.Contingency) is { } changesMw
            ? Facilities.Sum(Terms(key), _topology.Dc.Solve(changesMw).Flows)
            : 0);

    /// <summary>Adds to each gradient what its contingency makes of the injections that it loses.</summary>
    public LimitGradient[] WithPickup(IReadOnlyList<FlowKey> keys, Gradient[] gradients)
    {
        var whole = Array.ConvertAll(gradients, of => new LimitGradient(of.ByBus, of.ByShiftDeg, of.ByBus));
        int[] moving = [.. Enumerable.Range(0, keys.Count).Where(at => MovesInjections(keys[at].Contingency))];
        foreach (var (at, factors) in moving.Zip(_topology.Dc.ShiftFactors([.. moving.Select(at => Terms(keys[at]))])))
        {
            var (cut, byBus) = (_topology.Cuts[keys[at].Contingency], gradients[at].ByBus);
            double[] ifLost = [.. _pickup.FactorsOfLosing(factors, cut).Zip(byBus, (losing, own) => own + losing)];
            Array.ForEach(cut.CutOffBuses, bus => byBus[bus] = ifLost[bus]);
            whole[at] = whole[at] with { ByBusIfLost = ifLost };
        }

        return whole;
    }

    private bool LosesResources(int contingency) => _topology.Contingencies[contingency].Resources.Count > 0;

    private bool MovesInjections(int contingency) => IsAssessed(contingency)
        && (LosesResources(contingency) || _topology.Cuts[contingency].CutOffBuses.Length > 0);

    private string? ReasonToSkip(int contingency, ContingencyScope? scope)
    {
        var cut = _topology.Cuts[contingency];
        if (cut.Dead.Length == 0 && !LosesResources(contingency))
        {
            return SkippedContingency.AlreadyOut;
        }

        return scope?.AssessesIslanding != true && cut.CutOffBuses.Any(bus => scope?.IsOccupied[bus] ?? true)
            ? SkippedContingency.Islanding
            : null;
    }
}
