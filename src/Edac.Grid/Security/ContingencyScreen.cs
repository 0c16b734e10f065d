using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>Checks one state against every limit, a block of facilities at a time (4.4.3).</summary>
internal sealed class ContingencyScreen
{
    /// <summary>Flows that agree to this many decimals are equal, and the lower contingency goes first.</summary>
    private const int RankingDecimals = 7;
    private const double RankingToleranceMw = 1e-7;

    private readonly Network _network;
    private readonly Facilities _facilities;
    private readonly SharedTopology _topology;
    private readonly FlowState _state;
    private readonly ScreenOptions _options;
    private readonly double[] _transfersMw;
    private readonly double[] _worstLoadingPct;
    private readonly int[] _worstContingency;

    public ContingencyScreen(
        Network network, Facilities facilities, SharedTopology topology, FlowState state, ScreenOptions options)
    {
        (_network, _facilities, _topology) = (network, facilities, topology);
        (_state, _options) = (state, options);
        var factors = topology.OutageFactors;
        _transfersMw = new double[factors.SlotBranch.Length];
        for (var slot = 0; slot < _transfersMw.Length; slot++)
        {
            var outage = factors.SlotOutage[slot];
            _transfersMw[slot] = factors.Outages[outage].TransferMw(slot - factors.FirstSlot[outage], state.FromMw);
        }

        _worstLoadingPct = [.. Enumerable.Repeat(double.NaN, network.Branches.Count)];
        _worstContingency = [.. Enumerable.Repeat(-1, network.Branches.Count)];
    }

    public Screening Run()
    {
        var overloads = new List<FlowReading>();
        var suspects = new List<FlowReading>();
        var shares = _topology.OutageBounds.SharesOf(_transfersMw);
        foreach (var key in _facilities.All)
        {
            if (_facilities.HasLimit(key, isEmergency: false) && _facilities.Read(_state, key, false) is var before
                && Room(before) is not { BelowMw: >= 0, AboveMw: >= 0 })
            {
                overloads.Add(before);
            }

            if (_transfersMw.Length > 0 && _facilities.HasLimit(key, isEmergency: true))
            {
                var reading = _facilities.Read(_state, key, isEmergency: true);
                var (belowMw, aboveMw) = Room(reading);
                if (key.IsInterface || _options.WantWorstLoadings
                    || !_topology.OutageBounds.IsProvenSafe(key.Facility, shares, belowMw, aboveMw))
                {
                    suspects.Add(reading);
                }
            }
        }

        var found = new (FlowReading[] Listed, int LeftOut)[suspects.Count];
        Blocks.ForEach(
            suspects.Count,
            () => (_topology.OutageFactors.NewWorkspace(), new Vector<double>[_topology.OutageFactors.Outages.Length]),
            (first, count, space) => Check(suspects[first..(first + count)], space, found.AsSpan(first, count)));
        return new Screening
        {
            Overloads =
            [
                .. overloads.Concat(found.SelectMany(facility => facility.Listed))
                    .OrderBy(reading => (reading.Key.IsInterface, reading.Key.Facility, Rank(reading))),
            ],
            OverloadsLeftOut = suspects.Zip(found).Where(pair => pair.Second.LeftOut > 0)
                .ToDictionary(pair => pair.First.Key, pair => pair.Second.LeftOut),
            LoadingPct =
            [
                .. _network.Branches.Select((branch, index) =>
                    LoadingPct(index, _state.AtMoreLoadedEnd(index).Mw, branch.NormalMva)),
            ],
            WorstLoadingPct = _worstLoadingPct,
            WorstContingency = _worstContingency,
        };
    }

    private static (double, int) Rank(FlowReading reading) =>
        (-Math.Round(reading.ExcessMw, RankingDecimals), reading.Key.Contingency);

    private double LoadingPct(int branch, double mw, double ratingMva) =>
        double.IsFinite(ratingMva)
            ? 100 * double.Hypot(mw, _state.AtMoreLoadedEnd(branch).Mvar) / ratingMva
            : double.NaN;

    /// <summary>How far the flow may fall and rise before it is listed.</summary>
    private (double BelowMw, double AboveMw) Room(FlowReading reading) =>
        (reading.Mw - reading.MinMw - Margin(reading.MinMw), reading.MaxMw - Margin(reading.MaxMw) - reading.Mw);

    private double Margin(double limitMw) =>
        double.IsFinite(limitMw) ? (1 - _options.LoadingShare) * Math.Abs(limitMw) : 0;

    private void Check(
        List<FlowReading> block,
        (OutageFactors.Workspace Factors, Vector<double>[] ChangesMw) space,
        Span<(FlowReading[] Listed, int LeftOut)> found)
    {
        var factors = _topology.OutageFactors;
        factors.FindResponses([.. block.Select(reading => _facilities.Terms(reading.Key))], space.Factors);
        var (lowestMw, highestMw) = FindChanges(space.Factors.Responses, space.ChangesMw);
        for (var lane = 0; lane < block.Count; lane++)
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

            var (belowMw, aboveMw) = Room(reading);
            var (falls, fallsLeftOut) = -lowestMw[lane] > belowMw
                ? Worst(reading, space.ChangesMw, lane, -1, belowMw)
                : ([], 0);
            var (rises, risesLeftOut) = highestMw[lane] > aboveMw
                ? Worst(reading, space.ChangesMw, lane, 1, aboveMw)
                : ([], 0);
            found[lane] = ([.. falls.Union(rises)], fallsLeftOut + risesLeftOut);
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
                kept.Enqueue(outage, (Math.Round(movedMw, RankingDecimals), -outage));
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
    private void FindWorstLoadings(List<FlowReading> block, Vector<double>[] changesMw)
    {
        var beforeMw = Vector<double>.Zero;
        for (var lane = 0; lane < block.Count; lane++)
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
                toBeatMw = Vector.ConditionalSelect(isWorse, mw + Vector.Create(RankingToleranceMw), toBeatMw);
            }
        }

        for (var lane = 0; lane < block.Count; lane++)
        {
            if (block[lane].Key is { IsInterface: false, Facility: var branch } && (int)worst[lane] is >= 0 and var at)
            {
                var mw = block[lane].Mw + changesMw.At(at, lane);
                _worstContingency[branch] = _topology.OutageFactors.Outages[at].Contingency;
                _worstLoadingPct[branch] = LoadingPct(branch, mw, _network.Branches[branch].EmergencyMva);
            }
        }
    }
}
