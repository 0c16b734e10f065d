using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>Checks one state after the contingencies that only open branches, facility by facility.</summary>
internal sealed class OutageScreen
{
    private readonly Facilities _facilities;
    private readonly SharedTopology _topology;
    private readonly ScreenTally _tally;
    private readonly ScreenOptions _options;
    private readonly double[] _transfersMw;

    /// <summary>By outage: it is this screen's in this hour. The others are ignored.</summary>
    private readonly bool[] _isStudied;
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
        _isStudied = Array.ConvertAll(factors.Outages, outage => contingencies.IsPlain(outage.Contingency));
        Func<int, double> flowMw = branch => state.FromMw[branch];
        foreach (var (index, outage) in factors.Outages.Index())
        {
            if (!_isStudied[index])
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

        var (bounds, factors) = (_topology.OutageBounds, _topology.OutageFactors);
        var unknown = monitored.Where(reading => !reading.Key.IsInterface && !bounds.Knows(reading.Key.Facility))
            .Select(reading => reading.Key.Facility).ToArray();
        Blocks.ForEach(
            unknown.Length,
            factors.NewWorkspace,
            (first, count, space) => Learn(unknown[first..(first + count)], space));

        var shares = bounds.SharesOf(_transfersMw);
        var suspects = Array.FindAll(monitored, reading => reading.Key.IsInterface || !TryClear(reading, shares));
        Blocks.ForEach(
            suspects.Length,
            () => (factors.NewWorkspace(), new Vector<double>[factors.Outages.Length]),
            (first, count, space) => Check(suspects[first..(first + count)], space));
    }

    private void Learn(int[] branches, OutageFactors.Workspace space)
    {
        var factors = _topology.OutageFactors;
        factors.FindResponses([.. branches.Select(branch => _facilities.Terms(new FlowKey(false, branch)))], space);
        foreach (var (lane, branch) in branches.Index())
        {
            foreach (var slot in factors.SlotsOf(branch))
            {
                space.Responses.At(slot, lane) = 0;
            }

            _topology.OutageBounds.Remember(branch, space.Responses, lane);
        }
    }

    /// <summary>True where the bounds tell all that is wanted of a branch.</summary>
    private bool TryClear(FlowReading reading, OutageBounds.Shares shares)
    {
        var (bounds, branch, room) = (_topology.OutageBounds, reading.Key.Facility, _tally.RoomOf(reading));
        var isSafe = bounds.IsProvenSafe(branch, shares, room.BelowMw, room.AboveMw);
        if (!isSafe || !_options.WantWorstLoadings)
        {
            return isSafe;
        }

        if (bounds.WorstOutage(branch, reading.Mw, shares, _isStudied) is not var (outage, mw))
        {
            return false;
        }

        OfferLoading(reading.Key, outage, mw);
        return true;
    }

    private void OfferLoading(FlowKey branch, int outage, double mw) => _tally.OfferLoading(
        branch.Facility,
        _topology.OutageFactors.Outages[outage].Contingency,
        mw,
        _facilities.RatingMva(branch, isEmergency: true));

    private void Check(FlowReading[] block, (OutageFactors.Workspace Factors, Vector<double>[] ChangesMw) space)
    {
        var factors = _topology.OutageFactors;
        factors.FindResponses([.. block.Select(reading => _facilities.Terms(reading.Key))], space.Factors);
        var (lowestMw, highestMw) = FindChanges(space.Factors.Responses, space.ChangesMw);
        _ignored.ForEach(outage => space.ChangesMw[outage] = Vector.Create(double.NaN));
        for (var lane = 0; lane < block.Length; lane++)
        {
            // A branch is not monitored in the contingencies that lose it. NaN passes no comparison.
            var reading = block[lane];
            foreach (var slot in reading.Key.IsInterface ? [] : factors.SlotsOf(reading.Key.Facility))
            {
                space.ChangesMw.At(factors.SlotOutage[slot], lane) = double.NaN;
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

        var tolerance = Vector.Create(ScreenTally.RankingTolerance);
        var (worst, toBeatMw) = (Vector.Create(-1L), Vector.Create(double.NegativeInfinity));
        for (var outage = 0; outage < changesMw.Length; outage++)
        {
            var mw = Vector.Abs(beforeMw + changesMw[outage]);
            var isWorse = Vector.GreaterThan(mw, toBeatMw);
            if (isWorse != Vector<long>.Zero)
            {
                worst = Vector.ConditionalSelect(isWorse, Vector.Create((long)outage), worst);
                toBeatMw = Vector.ConditionalSelect(isWorse, mw + tolerance, toBeatMw);
            }
        }

        for (var lane = 0; lane < block.Length; lane++)
        {
            if (!block[lane].Key.IsInterface && (int)worst[lane] is >= 0 and var outage)
            {
                OfferLoading(block[lane].Key, outage, block[lane].Mw + changesMw.At(outage, lane));
            }
        }
    }
}
