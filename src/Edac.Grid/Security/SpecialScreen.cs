using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>
/// Checks one state after the contingencies that do more than open branches. They are few, so each is solved for its
/// change in every flow, a block of them at a time.
/// </summary>
internal sealed class SpecialScreen(
    Network network, Facilities facilities, SharedTopology topology, FlowState state, ScreenTally tally)
{
    private readonly NodeGraph _graph = topology.Dc.Graph;
    private readonly Vector<double>[] _injectionsMw = new Vector<double>[network.Buses.Count];
    private readonly Vector<double>[] _nodes = new Vector<double>[topology.Dc.Graph.Pattern.Size];
    private readonly Vector<double>[] _changesMw = new Vector<double>[network.Branches.Count];

    /// <summary>By branch: its largest flow so far against its own rating.</summary>
    private readonly double[] _largestMw = new double[network.Branches.Count];

    /// <param name="monitored">The branches' flows before any contingency, against their emergency limits.</param>
    public void Run(HourContingencies contingencies, FlowReading[] monitored)
    {
        var rooms = Array.ConvertAll(monitored, tally.RoomOf);
        foreach (var block in contingencies.Special.Chunk(Lanes.Count))
        {
            Solve(block, contingencies);
            foreach (var (lane, contingency) in block.Index())
            {
                var cut = topology.Cuts[contingency];
                CheckInterfaces(contingency, cut, lane);
                Array.ForEach(cut.Dead, branch => _changesMw.At(branch, lane) = double.NaN);
                CheckOwnRatings(contingency, contingencies.RatedBranches[contingency], lane);
                CheckBranches(contingency, monitored, rooms, lane);
            }
        }
    }

    /// <summary>The injections change first; the opened branches then shed what they would carry.</summary>
    private void Solve(int[] block, HourContingencies contingencies)
    {
        Array.Clear(_injectionsMw);
        foreach (var (lane, contingency) in block.Index())
        {
            _injectionsMw.SetLane(lane, contingencies.InjectionChangesMw(state, contingency) ?? []);
        }

        topology.Dc.Flows(_injectionsMw, _nodes, _changesMw);
        var transfers = block.SelectMany(Transfers).ToList();
        foreach (var (lane, branch, mw, _) in transfers.Where(transfer => transfer.Column is null))
        {
            _injectionsMw.At(_graph.From[branch], lane) += mw;
            _injectionsMw.At(_graph.To[branch], lane) -= mw;
        }

        if (transfers.Count > 0)
        {
            topology.Dc.Flows(_injectionsMw, _nodes, _changesMw);
        }

        foreach (var (lane, _, mw, column) in transfers)
        {
            for (var branch = 0; branch < column?.Length; branch++)
            {
                _changesMw.At(branch, lane) += mw * column[branch];
            }
        }
    }

    private IEnumerable<(int Lane, int Branch, double Mw, double[]? Column)> Transfers(int contingency, int lane) =>
        topology.OutageFactors.OutageOf(contingency) is { } outage
            ? outage.Lost.Select((branch, index) =>
                (lane, branch, outage.TransferMw(index, lost => FlowMw(lost, lane)), outage.Columns?[index]))
            : [];

    private double FlowMw(int branch, int lane) => state.FromMw[branch] + _changesMw.At(branch, lane);

    private void CheckInterfaces(int contingency, Cut cut, int lane)
    {
        foreach (var (index, group) in network.Interfaces.Index())
        {
            var mw = group.Terms.Sum(term => cut.Kills(term.Branch) ? 0 : term.Coefficient * FlowMw(term.Branch, lane));
            tally.AddIfOverloaded(new(new(true, index, contingency), mw, group.EmergencyMinMw, group.EmergencyMaxMw));
        }
    }

    private void CheckOwnRatings(int contingency, IEnumerable<int> branches, int lane)
    {
        foreach (var branch in branches)
        {
            var (key, changeMw) = (new FlowKey(false, branch, contingency), _changesMw.At(branch, lane));
            _changesMw.At(branch, lane) = double.NaN;
            if (!double.IsNaN(changeMw) && facilities.HasLimit(key, isEmergency: true))
            {
                var before = facilities.Read(state, key, isEmergency: true);
                tally.AddIfOverloaded(before with { Mw = before.Mw + changeMw });
                if (tally.Options.WantWorstLoadings)
                {
                    tally.OfferLoading(branch, contingency, before.Mw + changeMw, facilities.RatingMva(key, true));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckBranches(int contingency, FlowReading[] monitored, Room[] rooms, int lane)
    {
        var wantsWorst = tally.Options.WantWorstLoadings;
        for (var index = 0; index < monitored.Length; index++)
        {
            ref readonly var before = ref monitored[index];
            var (branch, changeMw) = (before.Key.Facility, _changesMw.At(before.Key.Facility, lane));
            var mw = before.Mw + changeMw;
            if (rooms[index].IsPassedBy(changeMw))
            {
                tally.Add(before.Key, [before with { Key = new(false, branch, contingency), Mw = mw }], 0);
            }

            if (wantsWorst && Math.Abs(mw) >= _largestMw[branch])
            {
                _largestMw[branch] = Math.Abs(mw) + ScreenTally.RankingTolerance;
                tally.OfferLoading(branch, contingency, mw, network.Branches[branch].EmergencyMva);
            }
        }
    }
}
