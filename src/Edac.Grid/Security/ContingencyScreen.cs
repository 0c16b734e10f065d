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

    private readonly Network network;
    private readonly Facilities facilities;
    private readonly SharedTopology topology;
    private readonly FlowState state;
    private readonly ScreenOptions options;
    private readonly double[] transfersMw;
    private readonly double[] worstLoadingPct;
    private readonly int[] worstContingency;

    public ContingencyScreen(
        Network network, Facilities facilities, SharedTopology topology, FlowState state, ScreenOptions options)
    {
        (this.network, this.facilities, this.topology) = (network, facilities, topology);
        (this.state, this.options) = (state, options);
        var factors = topology.OutageFactors;
        transfersMw = new double[factors.SlotBranch.Length];
        for (var slot = 0; slot < transfersMw.Length; slot++)
        {
            var outage = factors.SlotOutage[slot];
            transfersMw[slot] = factors.Outages[outage].TransferMw(slot - factors.FirstSlot[outage], state.FromMw);
        }

        worstLoadingPct = [.. Enumerable.Repeat(double.NaN, network.Branches.Count)];
        worstContingency = [.. Enumerable.Repeat(-1, network.Branches.Count)];
    }

    public Screening Run()
    {
        var overloads = new List<FlowReading>();
        var suspects = new List<FlowReading>();
        var shares = topology.OutageBounds.SharesOf(transfersMw);
        foreach (var key in facilities.All)
        {
            if (facilities.HasLimit(key, isEmergency: false) && facilities.Read(state, key, false) is var before
                && Room(before) is not { BelowMw: >= 0, AboveMw: >= 0 })
            {
                overloads.Add(before);
            }

            if (transfersMw.Length > 0 && facilities.HasLimit(key, isEmergency: true))
            {
                var reading = facilities.Read(state, key, isEmergency: true);
                var (belowMw, aboveMw) = Room(reading);
                if (key.IsInterface || options.WantWorstLoadings
                    || !topology.OutageBounds.IsProvenSafe(key.Facility, shares, belowMw, aboveMw))
                {
                    suspects.Add(reading);
                }
            }
        }

        var found = new (FlowReading[] Listed, int LeftOut)[suspects.Count];
        Blocks.ForEach(
            suspects.Count,
            () => (topology.OutageFactors.NewWorkspace(), new Vector<double>[topology.OutageFactors.Outages.Length]),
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
                .. network.Branches.Select((branch, index) =>
                    LoadingPct(index, state.AtMoreLoadedEnd(index).Mw, branch.NormalMva)),
            ],
            WorstLoadingPct = worstLoadingPct,
            WorstContingency = worstContingency,
        };
    }

    private static (double, int) Rank(FlowReading reading) =>
        (-Math.Round(reading.ExcessMw, RankingDecimals), reading.Key.Contingency);

    private double LoadingPct(int branch, double mw, double ratingMva) =>
        double.IsFinite(ratingMva) ? 100 * double.Hypot(mw, state.AtMoreLoadedEnd(branch).Mvar) / ratingMva : double.NaN;

    /// <summary>How far the flow may fall and rise before it is listed.</summary>
    private (double BelowMw, double AboveMw) Room(FlowReading reading) =>
        (reading.Mw - reading.MinMw - Margin(reading.MinMw), reading.MaxMw - Margin(reading.MaxMw) - reading.Mw);

    private double Margin(double limitMw) => double.IsFinite(limitMw) ? (1 - options.LoadingShare) * Math.Abs(limitMw) : 0;

    private void Check(
        List<FlowReading> block,
        (OutageFactors.Workspace Factors, Vector<double>[] ChangesMw) space,
        Span<(FlowReading[] Listed, int LeftOut)> found)
    {
        var factors = topology.OutageFactors;
        factors.FindResponses([.. block.Select(reading => facilities.Terms(reading.Key))], space.Factors);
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

                if (!options.WantWorstLoadings)
                {
                    topology.OutageBounds.Remember(branch, space.Factors.Responses, lane);
                }
            }

            var (belowMw, aboveMw) = Room(reading);
            var (falls, fallsLeftOut) = -lowestMw[lane] > belowMw ? Worst(reading, space.ChangesMw, lane, -1, belowMw) : ([], 0);
            var (rises, risesLeftOut) = highestMw[lane] > aboveMw ? Worst(reading, space.ChangesMw, lane, 1, aboveMw) : ([], 0);
            found[lane] = ([.. falls.Union(rises)], fallsLeftOut + risesLeftOut);
        }

        if (options.WantWorstLoadings)
        {
            FindWorstLoadings(block, space.ChangesMw);
        }
    }

    /// <summary>Fills in the change of flow by outage, and gives its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<double> LowestMw, Vector<double> HighestMw) FindChanges(
        Vector<double>[] responses, Vector<double>[] changesMw)
    {
        var (firstSlot, slot) = (topology.OutageFactors.FirstSlot, 0);
        var (lowest, highest) = (Vector.Create(double.PositiveInfinity), Vector.Create(double.NegativeInfinity));
        for (var outage = 0; outage < changesMw.Length; outage++)
        {
            var change = Vector<double>.Zero;
            for (; slot < firstSlot[outage + 1]; slot++)
            {
                change += responses[slot] * transfersMw[slot];
            }

            changesMw[outage] = change;
            (lowest, highest) = (Vector.MinNative(lowest, change), Vector.MaxNative(highest, change));
        }

        return (lowest, highest);
    }

    /// <summary>The contingencies that move a flow furthest past its room in one direction, and a count of the rest.</summary>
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
                if (kept.Count > options.MostPerFacility)
                {
                    entryMw = direction * changesMw.At(kept.Dequeue(), lane);
                }
            }
        }

        var listed = kept.UnorderedItems.Select(item => reading with
        {
            Key = reading.Key with { Contingency = topology.OutageFactors.Outages[item.Element].Contingency },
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
                worstContingency[branch] = topology.OutageFactors.Outages[at].Contingency;
                worstLoadingPct[branch] = LoadingPct(branch, mw, network.Branches[branch].EmergencyMva);
            }
        }
    }
}
