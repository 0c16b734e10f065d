using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>
/// Proves most branches safe without solving for them. Each branch remembers the few outages that move it most, and
/// the most that any other does, when every lost branch carries its nominal flow. The bounds are never too tight, so
/// what has been remembered changes only the time that a screen takes. Thread-safe.
/// </summary>
internal sealed class OutageBounds
{
    private const int RememberedOutages = 32;

    private readonly OutageFactors _factors;
    private readonly double[] _nominalTransferMw;
    private readonly Reach?[] _reaches;

    public OutageBounds(Network network, OutageFactors factors)
    {
        _factors = factors;
        _reaches = new Reach?[network.Branches.Count];

        // Any positive nominal flows would do; the nearer they are to the true ones, the tighter the bounds.
        var largestMw =
            network.Branches.Select(branch => branch.NormalMva).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        double[] nominalMw = [.. network.Branches.Select(branch => Math.Max(1, Math.Min(branch.NormalMva, largestMw)))];
        _nominalTransferMw =
        [
            .. factors.Outages.SelectMany(outage => outage.Lost.Select((lost, index) =>
                nominalMw[lost] * Math.Max(1, Math.Abs(outage.Gains[index * (outage.Lost.Length + 1)])))),
        ];
    }

    /// <summary>The transfers of one state, by slot, as shares of the nominal ones.</summary>
    public Shares SharesOf(double[] transfersMw)
    {
        var shares = new Shares(new double[_factors.Outages.Length], new double[_factors.Outages.Length], 0);
        var largest = 0.0;
        for (var slot = 0; slot < transfersMw.Length; slot++)
        {
            var (outage, share) = (_factors.SlotOutage[slot], transfersMw[slot] / _nominalTransferMw[slot]);
            var isSingle = _factors.FirstSlot[outage + 1] - _factors.FirstSlot[outage] == 1;
            shares.High[outage] = isSingle ? share : Math.Max(shares.High[outage], Math.Abs(share));
            shares.Low[outage] = isSingle ? share : -shares.High[outage];
            largest = Math.Max(largest, Math.Abs(share));
        }

        return shares with { Largest = largest };
    }

    /// <summary>
    /// True only if no outage can lower the branch's flow, or raise it, by more than the room it has.
    /// </summary>
    public bool IsProvenSafe(int branch, Shares shares, double roomBelowMw, double roomAboveMw)
    {
        const double roundingMw = 1e-6;
        (roomBelowMw, roomAboveMw) = (roomBelowMw - roundingMw, roomAboveMw - roundingMw);
        var roomMw = Math.Min(roomBelowMw, roomAboveMw);
        if (Volatile.Read(ref _reaches[branch]) is not { } reach || reach.OthersMw * shares.Largest > roomMw)
        {
            return false;
        }

        foreach (var (outage, mw) in reach.Largest)
        {
            if (Math.Abs(mw) * shares.Largest <= roomMw)
            {
                break;
            }

            var (one, other) = (mw * shares.Low[outage], mw * shares.High[outage]);
            if (Math.Max(one, other) > roomAboveMw || -Math.Min(one, other) > roomBelowMw)
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="responses">By slot, with the branch's in the given lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(int branch, Vector<double>[] responses, int lane)
    {
        if (Volatile.Read(ref _reaches[branch]) is not null)
        {
            return;
        }

        var largest = new PriorityQueue<(int Outage, double Mw), double>(RememberedOutages + 1);
        var (firstSlot, othersMw) = (_factors.FirstSlot, 0.0);
        for (var outage = 0; outage < firstSlot.Length - 1; outage++)
        {
            var slot = firstSlot[outage];
            var mw = responses.At(slot, lane) * _nominalTransferMw[slot];
            while (++slot < firstSlot[outage + 1])
            {
                mw = Math.Abs(mw) + Math.Abs(responses.At(slot, lane) * _nominalTransferMw[slot]);
            }

            if (Math.Abs(mw) > othersMw)
            {
                largest.Enqueue((outage, mw), Math.Abs(mw));
                othersMw = largest.Count > RememberedOutages ? Math.Abs(largest.Dequeue().Mw) : othersMw;
            }
        }

        var sorted = largest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);
        Volatile.Write(ref _reaches[branch], new Reach([.. sorted], othersMw));
    }

    /// <summary>By outage: the range of its slots' shares, which is one signed figure where it has one slot.</summary>
    internal sealed record Shares(double[] Low, double[] High, double Largest);

    private sealed record Reach((int Outage, double Mw)[] Largest, double OthersMw);
}
