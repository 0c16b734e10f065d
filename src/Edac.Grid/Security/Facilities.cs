using System.Numerics;
using Edac.Grid.Ac;

namespace Edac.Grid.Security;

/// <summary>The branches and interfaces of one hour, each seen as a weighted sum of flows with limits.</summary>
internal sealed class Facilities(Network network, NodeGraph graph)
{
    /// <summary>sqrt(rating² − Q²) is ever steeper as Q nears the rating; its slope is cut off here.</summary>
    private const double MostMwPerMvar = 50;

    /// <summary>The monitored branches, then the interfaces, that have a normal limit.</summary>
    public FlowKey[] Limited => field ??= WithLimits(isEmergency: false);

    /// <summary>Those that have an emergency limit of their own.</summary>
    public FlowKey[] LimitedInEmergency => field ??= WithLimits(isEmergency: true);

    public IReadOnlyList<(int Branch, double Coefficient)> Terms(FlowKey key) =>
        key.IsInterface ? network.Interfaces[key.Facility].Terms : [(key.Facility, 1.0)];

    public bool HasLimit(FlowKey key, bool isEmergency)
    {
        var (minMw, maxMw) = Limits(key, isEmergency, 0);
        return (double.IsFinite(minMw) || double.IsFinite(maxMw))
            && (key.IsInterface || (graph.IsLive[key.Facility] && network.Branches[key.Facility].Monitored));
    }

    /// <summary>The flow before any contingency, against the normal or the emergency limits.</summary>
    public FlowReading Read(FlowState state, FlowKey key, bool isEmergency)
    {
        var (mw, mvar) = key.IsInterface ? (Sum(Terms(key), state.FromMw), 0) : state.AtMoreLoadedEnd(key.Facility);
        var (minMw, maxMw) = Limits(key, isEmergency, mvar);
        return new FlowReading(key, mw, minMw, maxMw);
    }

    /// <summary>To first order, the flow before any contingency less its limit.</summary>
    public IEnumerable<EndWeights> TestedQuantity(FlowState state, FlowKey key, bool isMax)
    {
        if (key.IsInterface)
        {
            return Terms(key).Select(term => new EndWeights(term.Branch, term.Coefficient, 0));
        }

        var mvar = state.AtMoreLoadedEnd(key.Facility).Mvar;
        var limitMw = Limits(key, key.Contingency >= 0, mvar).MaxMw;
        var fallPerMvar = limitMw > 0 ? Math.Clamp(mvar / limitMw, -MostMwPerMvar, MostMwPerMvar) : 0;
        var weight = new Complex(1, isMax ? fallPerMvar : -fallPerMvar);
        return [state.IsToEndMoreLoaded(key.Facility) ? new(key.Facility, 0, -weight) : new(key.Facility, weight, 0)];
    }

    public static double Sum(IReadOnlyList<(int Branch, double Coefficient)> terms, IReadOnlyList<double> flows) =>
        terms.Sum(term => term.Coefficient * flows[term.Branch]);

    public double RatingMva(FlowKey branch, bool isEmergency) =>
        !isEmergency ? network.Branches[branch.Facility].NormalMva
        : branch.Contingency >= 0
            && network.ContingencyRatingsMva.TryGetValue((branch.Contingency, branch.Facility), out var ownMva) ? ownMva
        : network.Branches[branch.Facility].EmergencyMva;

    private FlowKey[] WithLimits(bool isEmergency) =>
    [
        .. Enumerable.Range(0, network.Branches.Count)
            .Select(branch => new FlowKey(false, branch))
            .Concat(Enumerable.Range(0, network.Interfaces.Count).Select(index => new FlowKey(true, index)))
            .Where(key => HasLimit(key, isEmergency)),
    ];

    private (double MinMw, double MaxMw) Limits(FlowKey key, bool isEmergency, double mvar)
    {
        if (key.IsInterface)
        {
            var limits = network.Interfaces[key.Facility];
            return isEmergency ? (limits.EmergencyMinMw, limits.EmergencyMaxMw) : (limits.MinMw, limits.MaxMw);
        }

        var ratingMva = RatingMva(key, isEmergency);
        var limitMw = mvar == 0 ? ratingMva : Math.Sqrt(Math.Max(0, (ratingMva * ratingMva) - (mvar * mvar)));
        return (-limitMw, limitMw);
    }
}
