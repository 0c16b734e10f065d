using Edac.Engine.Limits;

namespace Edac.Engine.Commitment.OneUnit;

/// <summary>How far a unit may move into an hour, and how high it may stand there.</summary>
internal readonly record struct Move(double UpMw, double DownMw, double TopMw, double TopWithReserveMw);

/// <summary>A unit's ramp, start and stop limits in MW, for a unit whose binding ramps have one rate.</summary>
internal sealed class Moves
{
    private readonly Move[] _stay;
    private readonly Move[] _start;
    private readonly (double TopMw, double TopWithReserveMw)[] _beforeStop;

    public Moves(UnitLimits limits)
    {
        var (ramp, hours) = (limits.Ramp, limits.HourCount);
        var anyMw = Math.Max(ramp.HighMw.Max(), ramp.InitialMw ?? 0) + 1;
        (_stay, _start, _beforeStop) = (new Move[hours], new Move[hours], new (double, double)[hours]);
        for (var hour = 0; hour < hours; hour++)
        {
            var upMw = ramp.UpCanBind(hour) ? ramp.HighestAfter(hour, 0) : anyMw;
            var downMw = ramp.DownCanBind(hour) ? ramp.HighestBefore(hour, 0) : anyMw;
            _stay[hour] = new Move(upMw, downMw, ramp.HighMw[hour], ramp.HighMw[hour]);
            _start[hour] = new Move(anyMw, anyMw, limits.StartReachMw(hour), limits.StartReachMw(hour));
            _beforeStop[hour] = hour + 1 < hours
                ? (limits.StopReachMw(hour + 1), limits.StopReachWithReserveMw(hour + 1))
                : (anyMw, anyMw);
        }
    }

    public static bool CanDescribe(RampLimits ramp) => Enumerable.Range(0, ramp.HourCount).All(hour =>
        (HaveOneRate(ramp.Up, hour) || !ramp.UpCanBind(hour))
        && (HaveOneRate(ramp.Down, hour) || !ramp.DownCanBind(hour)));

    public Move Into(int hour, bool isStart) => isStart ? _start[hour] : _stay[hour];

    /// <summary>The same move where the hour is the last of its run. The day's last hour needs no stop.</summary>
    public Move AsLast(int hour, Move move) => move with
    {
        TopMw = Math.Min(move.TopMw, _beforeStop[hour].TopMw),
        TopWithReserveMw = Math.Min(move.TopWithReserveMw, _beforeStop[hour].TopWithReserveMw),
    };

    private static bool HaveOneRate(RampGauge[] gauges, int hour) =>
        Array.TrueForAll(gauges, gauge => gauge.Into(hour).HasOneRate);
}
