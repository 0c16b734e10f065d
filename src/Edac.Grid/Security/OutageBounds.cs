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
    private const int RememberedOutages = 128;

    /// <summary>A nominal change this small is rounding noise, as all of a radial branch's are.</summary>
    private const double NoiseMw = 1e-8;
    private const double RoundingMw = 1e-6;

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
        (roomBelowMw, roomAboveMw) = (roomBelowMw - RoundingMw, roomAboveMw - RoundingMw);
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

    public bool Knows(int branch) => Volatile.Read(ref _reaches[branch]) is not null;

    /// <summary>
    /// The outage that leaves a known branch with its largest flow, and that flow. Null where one that it does not
    /// remember might be that outage.
    /// </summary>
    /// <param name="isStudied">By outage.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Outage, double Mw)? WorstOutage(int branch, double beforeMw, Shares shares, bool[] isStudied)
    {
        const double tolerance = ScreenTally.RankingTolerance;
        var reach = _reaches[branch]!;
        var (worst, worstMw, unsureMw) = (-1, double.NegativeInfinity, reach.OthersMw * shares.Largest);
        if (unsureMw <= RoundingMw)
        {
            worst = FirstUnmoving(branch, reach, isStudied);
            (worstMw, unsureMw) = (worst < 0 ? worstMw : Math.Abs(beforeMw), double.NegativeInfinity);
        }

        foreach (var (outage, nominalMw) in reach.Largest)
        {
            if (Math.Abs(beforeMw) + (Math.Abs(nominalMw) * shares.Largest) < worstMw - tolerance)
            {
                break;
            }

            var mw = Math.Abs(beforeMw + (nominalMw * shares.High[outage]));
            if (shares.Low[outage] != shares.High[outage])
            {
                unsureMw = Math.Max(unsureMw, nominalMw * shares.High[outage]);
            }
            else if (isStudied[outage] && mw > worstMw + (outage < worst ? -tolerance : tolerance))
            {
                (worst, worstMw) = (outage, mw);
            }
        }

        return Math.Abs(beforeMw) + unsureMw < worstMw - tolerance ? (worst, worstMw) : null;
    }

    /// <param name="responses">By slot, with the branch's in the given lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(int branch, Vector<double>[] responses, int lane)
    {
        if (Knows(branch))
        {
            return;
        }

        var largest = new PriorityQueue<(int Outage, double Mw), double>(RememberedOutages + 1);
        var (firstSlot, othersMw) = (_factors.FirstSlot, NoiseMw);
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

        var sorted = new (int, double)[largest.Count];
        while (largest.Count > 0)
        {
            sorted[largest.Count - 1] = largest.Dequeue();
        }

        Volatile.Write(ref _reaches[branch], new Reach(sorted, othersMw));
    }

    /// <summary>The first outage that is studied, leaves the branch and is not remembered, or else -1.</summary>
    private int FirstUnmoving(int branch, Reach reach, bool[] isStudied)
    {
        var outage = Array.IndexOf(isStudied, true);
        while (outage >= 0 && (_factors.Outages[outage].Lost.Contains(branch)
            || Array.Exists(reach.Largest, entry => entry.Outage == outage)))
        {
            outage = Array.IndexOf(isStudied, true, outage + 1);
        }

        return outage;
    }

    /// <summary>By outage: the range of its slots' shares, which is one signed figure where it has one slot.</summary>
    internal sealed record Shares(double[] Low, double[] High, double Largest);

    private sealed record Reach((int Outage, double Mw)[] Largest, double OthersMw);
}
