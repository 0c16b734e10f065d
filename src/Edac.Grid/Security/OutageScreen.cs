using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>Checks one state after the contingencies that only open branches, a block of facilities at a time.</summary>
internal sealed class OutageScreen
{
    private readonly Facilities _facilities;
    private readonly SharedTopology _topology;
    private readonly ScreenTally _tally;
    private readonly ScreenOptions _options;
    private readonly double[] _transfersMw;

    /// <summary>The outages that are not this screen's in this hour.</summary>
    private readonly List<int> _ignored = [];

    public OutageScreen(
        Facilities facilities,
        SharedTopology topology,
        HourContingencies contingencies,
        FlowState state,
        ScreenTally tally)
    {
        (_facilities, _topology, _tally, _options) = (facilities, topology, tally, tally.Options);
        var factors = topology.OutageFactors;
        _transfersMw = new double[factors.SlotBranch.Length];
        Func<int, double> flowMw = branch => state.FromMw[branch];
        foreach (var (index, outage) in factors.Outages.Index())
        {
            if (!contingencies.IsPlain(outage.Contingency))
            {
                _ignored.Add(index);
                continue;
            }

            for (var lost = 0; lost < outage.Lost.Length; lost++)
            {
                _transfersMw[factors.FirstSlot[index] + lost] = outage.TransferMw(lost, flowMw);
            }
        }
    }

    /// <param name="monitored">The flows before any contingency, against their emergency limits.</param>
    public void Run(FlowReading[] monitored)
    {
        if (_ignored.Count == _topology.OutageFactors.Outages.Length)
        {
            return;
        }

        var shares = _topology.OutageBounds.SharesOf(_transfersMw);
        var suspects = Array.FindAll(monitored, reading => reading.Key.IsInterface || _options.WantWorstLoadings
            || !_topology.OutageBounds.IsProvenSafe(
                reading.Key.Facility, shares, _tally.RoomOf(reading).BelowMw, _tally.RoomOf(reading).AboveMw));
        Blocks.ForEach(
            suspects.Length,
            () => (_topology.OutageFactors.NewWorkspace(), new Vector<double>[_topology.OutageFactors.Outages.Length]),
            (first, count, space) => Check(suspects[first..(first + count)], space));
    }

    private void Check(FlowReading[] block, (OutageFactors.Workspace Factors, Vector<double>[] ChangesMw) space)
    {
        var factors = _topology.OutageFactors;
        factors.FindResponses([.. block.Select(reading => _facilities.Terms(reading.Key))], space.Factors);
        var (lowestMw, highestMw) = FindChanges(space.Factors.Responses, space.ChangesMw);
        _ignored.ForEach(outage => space.ChangesMw[outage] = Vector.Create(double.NaN));
        for (var lane = 0; lane < block.Length; lane++)
        {
            var (reading, branch) = (block[lane], block[lane].Key.Facility);
            if (!reading.Key.IsInterface)
            {
                // A branch is not monitored in the contingencies that lose it. NaN passes no comparison.
                foreach (var slot in factors.SlotsOf(branch))
                {
                    space.Factors.Responses.At(slot, lane) = 0;
                    space.ChangesMw.At(factors.SlotOutage[slot], lane) = double.NaN;
                }

                if (!_options.WantWorstLoadings)
                {
                    _topology.OutageBounds.Remember(branch, space.Factors.Responses, lane);
                }
            }

            var (belowMw, aboveMw) = _tally.RoomOf(reading);
            var (falls, fallsLeftOut) = -lowestMw[lane] > belowMw
                ? Worst(reading, space.ChangesMw, lane, -1, belowMw)
                : ([], 0);
            var (rises, risesLeftOut) = highestMw[lane] > aboveMw
                ? Worst(reading, space.ChangesMw, lane, 1, aboveMw)
                : ([], 0);
            _tally.Add(reading.Key, falls.Union(rises), fallsLeftOut + risesLeftOut);
        }

        if (_options.WantWorstLoadings)
        {
            FindWorstLoadings(block, space.ChangesMw);
        }
    }

    /// <summary>Fills in the change of flow by outage, and gives its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<double> LowestMw, Vector<double> HighestMw) FindChanges(
        Vector<double>[] responses, Vector<double>[] changesMw)
    {
        var (firstSlot, slot) = (_topology.OutageFactors.FirstSlot, 0);
        var (lowest, highest) = (Vector.Create(double.PositiveInfinity), Vector.Create(double.NegativeInfinity));
        for (var outage = 0; outage < changesMw.Length; outage++)
        {
            var change = Vector<double>.Zero;
            for (; slot < firstSlot[outage + 1]; slot++)
            {
                change += responses[slot] * _transfersMw[slot];
            }

            changesMw[outage] = change;
            (lowest, highest) = (Vector.MinNative(lowest, change), Vector.MaxNative(highest, change));
        }

        return (lowest, highest);
    }

    /// <summary>
    /// The contingencies that move a flow furthest past its room in one direction, and a count of the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (FlowReading[] Listed, int LeftOut) Worst(
        FlowReading reading, Vector<double>[] changesMw, int lane, int direction, double roomMw)
    {
        var kept = new PriorityQueue<int, (double, int)>();
        var (count, entryMw) = (0, double.NegativeInfinity);
        for (var outage = 0; outage < changesMw.Length; outage++)
        {
            var movedMw = direction * changesMw.At(outage, lane);
            count += movedMw > roomMw ? 1 : 0;
            if (movedMw > roomMw && movedMw > entryMw)
            {
                kept.Enqueue(outage, (Math.Round(movedMw, ScreenTally.RankingDecimals), -outage));
                if (kept.Count > _options.MostPerFacility)
                {
                    entryMw = direction * changesMw.At(kept.Dequeue(), lane);
                }
            }
        }

        var listed = kept.UnorderedItems.Select(item => reading with
        {
            Key = reading.Key with { Contingency = _topology.OutageFactors.Outages[item.Element].Contingency },
            Mw = reading.Mw + changesMw.At(item.Element, lane),
        });
        return ([.. listed], count - kept.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWorstLoadings(FlowReading[] block, Vector<double>[] changesMw)
    {
        var beforeMw = Vector<double>.Zero;
        for (var lane = 0; lane < block.Length; lane++)
        {
            beforeMw = beforeMw.WithElement(lane, block[lane].Mw);
        }

        var (worst, toBeatMw) = (Vector.Create(-1L), Vector.Create(double.NegativeInfinity));
        for (var outage = 0; outage < changesMw.Length; outage++)
        {
            var mw = Vector.Abs(beforeMw + changesMw[outage]);
            var isWorse = Vector.GreaterThan(mw, toBeatMw);
            if (isWorse != Vector<long>.Zero)
            {
                worst = Vector.ConditionalSelect(isWorse, Vector.Create((long)outage), worst);
                toBeatMw = Vector.ConditionalSelect(isWorse, mw + Vector.Create(ScreenTally.RankingTolerance), toBeatMw);
            }
        }

        for (var lane = 0; lane < block.Length; lane++)
        {
            if (block[lane].Key is { IsInterface: false, Facility: var branch } && (int)worst[lane] is >= 0 and var at)
            {
                var mw = block[lane].Mw + changesMw.At(at, lane);
                var contingency = _topology.OutageFactors.Outages[at].Contingency;
                _tally.OfferLoading(branch, contingency, mw, _facilities.RatingMva(block[lane].Key, true));
            }
        }
    }
}
