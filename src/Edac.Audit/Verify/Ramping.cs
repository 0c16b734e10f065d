using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The ramp rules of 4.10.2, 4.9.2.2 and 4.9.2.6, in minutes of travel through a resource's ranges.</summary>
internal static class Ramping
{
    public const double FullHour = 60;
    public const double HalfHour = 30;

    public static IReadOnlyList<RampRange> RangesOf(Resource resource) => resource switch
    {
        Generator unit => unit.RampRanges,
        DispatchableLoad load => load.RampRanges,
        _ => RampRange.Unlimited,
    };

    /// <summary>The climb into an hour, with a unit's reserve on top. Null where the hour is free.</summary>
    public static Bound? Up(ResourceSchedule schedule, int hour)
    {
        if (Before(schedule, hour) is not { } before)
        {
            return null;
        }

        var (unit, position) = (schedule.Resource as Generator, schedule.Hours[hour]);
        var now = Now(schedule, hour, unit is null ? 0 : position.ReserveMw);
        var minutes = schedule.Starts(hour) && unit is { StartupLimitMw: null } ? HalfHour : FullHour;
        minutes += schedule.Relief(AdjustedLimit.RampUpMinutes, hour);
        return Travel(schedule, Rule.RampUp, "the time to ramp up", before, now, minutes, range => range.UpMwPerMin);
    }

    /// <summary>The descent into an hour, with a load's reserve below it. Null where the hour is free.</summary>
    public static Bound? Down(ResourceSchedule schedule, int hour)
    {
        if (Before(schedule, hour) is not { } before)
        {
            return null;
        }

        var (unit, position) = (schedule.Resource as Generator, schedule.Hours[hour]);
        var now = Now(schedule, hour, unit is null ? -position.ReserveMw : 0);
        var minutes = schedule.Stops(hour) && unit is { ShutdownLimitMw: null } ? HalfHour : FullHour;
        minutes += schedule.Relief(AdjustedLimit.RampDownMinutes, hour);
        return Travel(
            schedule, Rule.RampDown, "the time to ramp down", now, before, minutes, range => range.DownMwPerMin);
    }

    private static Level Now(ResourceSchedule schedule, int hour, double reserveMw) =>
        new(schedule.LoadingPointMw(hour), schedule.Hours[hour].EnergyMw + reserveMw);

    private static Level? Before(ResourceSchedule schedule, int hour) => schedule.Resource switch
    {
        Transaction => null,
        _ when hour > 0 => Now(schedule, hour - 1, reserveMw: 0),
        Generator { WasOn: false } => new Level(0, 0),
        Generator { InitialMw: { } mw } unit => new Level(unit.Hours[0].MinLoadingMw, mw),
        DispatchableLoad { InitialMw: { } mw } => new Level(0, mw),
        _ => null,
    };

    private static Bound Travel(
        ResourceSchedule schedule,
        Rule rule,
        string name,
        Level low,
        Level high,
        double allowedMinutes,
        Func<RampRange, double> rate)
    {
        var ranges = RangesOf(schedule.Resource);
        var allowance = Tolerance.Minutes + Blur(low) + Blur(high);
        var minutes = Minutes(high.OriginMw, high.Mw) - Minutes(low.OriginMw, low.Mw);
        return Bound.AtMost(rule, new Figure(name, minutes, Unit.Minutes), allowedMinutes, allowance);

        double Blur(Level level) => Minutes(level.Mw - (Tolerance.Mw / 2), level.Mw + (Tolerance.Mw / 2));

        double Minutes(double fromMw, double toMw)
        {
            var (total, bottomMw) = (0.0, double.NegativeInfinity);
            for (var index = 0; index < ranges.Count && bottomMw < toMw; index++)
            {
                var topMw = index == ranges.Count - 1 ? toMw : ranges[index].UpToMw;
                total += Math.Max(0, Math.Min(toMw, topMw) - Math.Max(fromMw, bottomMw)) / rate(ranges[index]);
                bottomMw = topMw;
            }

            return total;
        }
    }

    /// <summary>Travel is measured from the origin: a unit's minimum loading point in the level's own hour.</summary>
    private readonly record struct Level(double OriginMw, double Mw);
}
