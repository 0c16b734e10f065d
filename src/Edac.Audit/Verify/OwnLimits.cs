using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// A resource's limits as <c>adjustments.csv</c> leaves them, whatever its schedule. MW are output or consumption in an
/// hour when it is on. A stop's hour is the first hour off.
/// </summary>
internal static class OwnLimits
{
    public static double FloorMw(this ResourceSchedule schedule, int hour) =>
        (schedule.Resource as Generator)?.Hours[hour].MinLoadingMw ?? 0;

    public static double LeastMw(this ResourceSchedule schedule, int hour) => schedule.Resource switch
    {
        Generator unit => Math.Max(unit.Hours[hour].MinLoadingMw, Math.Min(unit.Hours[hour].MinMw, unit.CapMw(hour))),
        DispatchableLoad load => Math.Max(0, schedule.MostMw(hour) - load.MaxReductionMw[hour]),
        _ => 0,
    };

    public static double MostMw(this ResourceSchedule schedule, int hour) =>
        (schedule.Resource as Generator)?.CapMw(hour) ?? schedule.Resource.Offers[hour].Energy.TopMw;

    public static Travel TravelInto(this ResourceSchedule schedule, int hour, bool isUp) =>
        new(Ramping.RangesOf(schedule.Resource, hour), isUp);

    public static double AllowedMinutes(this ResourceSchedule schedule, int hour, bool isUp, bool startsOrStops = false)
    {
        var isHalved = startsOrStops && schedule.Resource is Generator unit &&
            (isUp ? unit.StartupLimitMw : unit.ShutdownLimitMw) is null;
        return (isHalved ? Ramping.HalfHour : Ramping.FullHour) +
            schedule.Relief(isUp ? AdjustedLimit.RampUpMinutes : AdjustedLimit.RampDownMinutes, hour) +
            (schedule.ForcedMw(hour, isUp) is > 0 and var mw
                ? (mw + Tolerance.Rounding) / Travel.StandstillMwPerMin
                : 0);
    }

    /// <summary>How far widening takes it through ranges whose rate is 0.</summary>
    public static double ForcedMw(this ResourceSchedule schedule, int hour, bool isUp) =>
        schedule.Relief(isUp ? AdjustedLimit.RampUpMw : AdjustedLimit.RampDownMw, hour);

    /// <summary>On output plus reserve in the hour of a start.</summary>
    public static double StartupLimitMw(this ResourceSchedule schedule, int hour) =>
        ((schedule.Resource as Generator)?.StartupLimitMw ?? double.PositiveInfinity) +
        schedule.Relief(AdjustedLimit.StartupLimitMw, hour);

    /// <summary>On output plus reserve in the hour before a stop.</summary>
    public static double ShutdownLimitMw(this ResourceSchedule schedule, int stopHour) =>
        ((schedule.Resource as Generator)?.ShutdownLimitMw ?? double.PositiveInfinity) +
        schedule.Relief(AdjustedLimit.ShutdownLimitMw, stopHour);

    /// <summary>The most output plus reserve that a start can reach.</summary>
    public static double StartReachMw(this ResourceSchedule schedule, int hour) => Math.Min(
        schedule.StartupLimitMw(hour),
        schedule.TravelInto(hour, isUp: true)
            .HighestMw(schedule.FloorMw(hour), schedule.AllowedMinutes(hour, isUp: true, startsOrStops: true)));

    /// <summary>The most output from which it can stop.</summary>
    public static double StopReachMw(this ResourceSchedule schedule, int stopHour) => Math.Min(
        schedule.ShutdownLimitMw(stopHour),
        schedule.TravelInto(stopHour, isUp: false).HighestMw(
            schedule.FloorMw(Math.Max(0, stopHour - 1)),
            schedule.AllowedMinutes(stopHour, isUp: false, startsOrStops: true)));

    /// <summary>Of the block of 24 hours that an hour is in.</summary>
    public static double DailyEnergyMwh(this ResourceSchedule schedule, int hour) =>
        ((schedule.Resource as Generator)?.DailyEnergyMwh ?? double.PositiveInfinity) +
        schedule.Relief(AdjustedLimit.DailyEnergyMwh, FirstOfBlock(hour));

    public static int FirstOfBlock(int hour) => hour - (hour % Day.HoursPerDay);
}
