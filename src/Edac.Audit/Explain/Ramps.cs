using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>Which of a resource's hour-to-hour ramps are used up, in minutes of travel (4.10.2).</summary>
internal sealed class Ramps(Participant who)
{
    private const double HourMinutes = 60;
    private const double StartOrStopMinutes = 30;

    private readonly IReadOnlyList<RampRange> _ranges = who.Resource switch
    {
        Generator unit => unit.RampRanges,
        DispatchableLoad load => load.RampRanges,
        _ => RampRange.Unlimited,
    };

    /// <summary>A generator's reserve uses up the same climb as its energy.</summary>
    public bool IsClimbSpent(int hour)
    {
        if (hour >= who.HourCount || !who.IsOn(hour) || LevelMw(hour - 1) is not { } beforeMw)
        {
            return false;
        }

        var isHalf = !who.IsOn(hour - 1) && who.Unit?.StartupLimitMw is null;
        var farMw = who.Mw(hour) + (who.Buys ? 0 : who.ReserveMw(hour)) + Participant.ToleranceMw;
        var minutes = Minutes(hour, farMw, up: true) - Minutes(hour - 1, beforeMw - Participant.ToleranceMw, up: true);
        return minutes > Allowance(AdjustedLimit.RampUpMinutes, hour, isHalf);
    }

    /// <summary>A load's reserve uses up the same descent as its consumption.</summary>
    public bool IsDescentSpent(int hour)
    {
        if (hour >= who.HourCount || !who.IsOn(hour - 1) || LevelMw(hour - 1) is not { } beforeMw)
        {
            return false;
        }

        var isHalf = !who.IsOn(hour) && who.Unit?.ShutdownLimitMw is null;
        var nearMw = who.Mw(hour) - (who.Buys ? who.ReserveMw(hour) : 0) - Participant.ToleranceMw;
        var minutes = Minutes(hour - 1, beforeMw + Participant.ToleranceMw, up: false)
            - Minutes(hour, nearMw, up: false);
        return minutes > Allowance(AdjustedLimit.RampDownMinutes, hour, isHalf);
    }

    /// <summary>Prices are found with each level kept in its range, so the edge of one can hold a resource.</summary>
    public bool IsAtRangeEdge(int hour)
    {
        var ifCalledMw = who.Mw(hour) + ((who.Buys ? -1 : 1) * who.ReserveMw(hour));
        return _ranges.SkipLast(1).Any(range =>
            Math.Min(Math.Abs(range.UpToMw - who.Mw(hour)), Math.Abs(range.UpToMw - ifCalledMw))
                <= Participant.ToleranceMw);
    }

    private double Allowance(AdjustedLimit limit, int hour, bool isHalf) =>
        who.Adjusted(limit, hour) ?? (isHalf ? StartOrStopMinutes : HourMinutes);

    // Null leaves the first hour free.
    private double? LevelMw(int hour) =>
        hour >= 0 ? who.Mw(hour)
        : !who.IsOn(hour) ? 0
        : who.Unit is { } unit ? unit.InitialMw
        : (who.Resource as DispatchableLoad)?.InitialMw;

    private double Minutes(int hour, double levelMw, bool up)
    {
        var (minutes, fromMw) = (0.0, who.FloorMw(Math.Max(0, hour)));
        for (var range = 0; range < _ranges.Count; range++)
        {
            var toMw = range == _ranges.Count - 1 ? levelMw : Math.Min(levelMw, _ranges[range].UpToMw);
            if (toMw > fromMw)
            {
                // A rate of 0 would make both ends of a ramp infinitely far.
                minutes += (toMw - fromMw) / Math.Max(1e-9, up ? _ranges[range].UpMwPerMin : _ranges[range].DownMwPerMin);
                fromMw = toMw;
            }
        }

        return minutes;
    }
}
