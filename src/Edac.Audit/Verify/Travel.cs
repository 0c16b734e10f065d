using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Distances in one direction through a resource's ramp ranges, as minutes (4.10.2.8).</summary>
internal readonly struct Travel(IReadOnlyList<RampRange> ranges, bool isUp)
{
    /// <summary>A rate of 0 counts as one that goes, in an hour, far less than the audit's allowance on a MW.</summary>
    public const double StandstillMwPerMin = 1e-6;

    /// <summary>How far a resource whose rate is 0 can therefore seem to go in so many hours.</summary>
    public static double CreptMw(int hours) => hours * Ramping.FullHour * StandstillMwPerMin;

    public double Minutes(double fromMw, double toMw)
    {
        var total = 0.0;
        for (var index = 0; index < ranges.Count && fromMw < toMw; index++)
        {
            var topMw = Math.Clamp(TopMw(index), fromMw, toMw);
            (total, fromMw) = (total + ((topMw - fromMw) / Rate(index)), topMw);
        }

        return total;
    }

    /// <summary>The highest level within so many minutes of another.</summary>
    public double HighestMw(double fromMw, double minutes) => Reach(fromMw, minutes, crossesFreeRanges: true);

    /// <summary>The lowest level that is so many minutes above another.</summary>
    public double LowestMw(double fromMw, double minutes) => Reach(fromMw, minutes, crossesFreeRanges: false);

    /// <summary>The least and the greatest rate between two levels.</summary>
    public (double Slowest, double Fastest) Rates(double fromMw, double toMw)
    {
        var (slowest, fastest) = (double.PositiveInfinity, 0.0);
        for (var index = 0; index < ranges.Count; index++)
        {
            if (TopMw(index) >= fromMw && (index == 0 || TopMw(index - 1) < toMw))
            {
                (slowest, fastest) = (Math.Min(slowest, Rate(index)), Math.Max(fastest, Rate(index)));
            }
        }

        return (slowest, fastest);
    }

    private double Reach(double fromMw, double minutes, bool crossesFreeRanges)
    {
        for (var index = 0; index < ranges.Count && (minutes > 0 || (crossesFreeRanges && minutes == 0)); index++)
        {
            var (widthMw, rate) = (Math.Max(0, TopMw(index) - fromMw), Rate(index));
            if (double.IsFinite(rate) && minutes * rate < widthMw)
            {
                return fromMw + (minutes * rate);
            }

            (fromMw, minutes) = (fromMw + widthMw, minutes - (double.IsFinite(rate) ? widthMw / rate : 0));
        }

        return fromMw;
    }

    private double TopMw(int index) => index == ranges.Count - 1 ? double.PositiveInfinity : ranges[index].UpToMw;

    private double Rate(int index) =>
        Math.Max(StandstillMwPerMin, isUp ? ranges[index].UpMwPerMin : ranges[index].DownMwPerMin);
}
