using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The ramp rules of 4.10.2, 4.9.2.2 and 4.9.2.6, in minutes of travel through a resource's ranges.</summary>
internal static class Ramping
{
    public const double FullHour = 60;
    public const double HalfHour = 30;

    public static IReadOnlyList<RampRange> RangesOf(Resource resource, int intoHour = 0) => resource switch
    {
        Generator unit => unit.RampRanges,
        DispatchableLoad load => load.RampRangesInto(intoHour),
        _ => RampRange.Unlimited,
    };

    /// <summary>The climb into an hour, with a unit's reserve on top. Null where the hour is free.</summary>
    public static Bound? Up(ResourceSchedule schedule, int hour) => Into(schedule, hour, isUp: true);

    /// <summary>The descent into an hour, with a load's reserve below it. Null where the hour is free.</summary>
    public static Bound? Down(ResourceSchedule schedule, int hour) => Into(schedule, hour, isUp: false);

    public static Bound? Into(ResourceSchedule schedule, int hour, bool isUp)
    {
        if (MwBefore(schedule, hour) is not { } beforeMw)
        {
            return null;
        }

        // Travel is measured from a unit's minimum loading point in the level's own hour.
        var now = (OriginMw: schedule.LoadingPointMw(hour), Mw: MwIfCalled(schedule, hour, isUp));
        var before = (OriginMw: schedule.WasOnBefore(hour) ? schedule.FloorMw(Math.Max(0, hour - 1)) : 0, Mw: beforeMw);
        var (high, low) = isUp ? (now, before) : (before, now);
        var travel = schedule.TravelInto(hour, isUp);
        var minutes = new Figure(isUp ? "the time to ramp up" : "the time to ramp down", Minutes(0), Unit.Minutes);
        return Bound.AtMost(
            isUp ? Rule.RampUp : Rule.RampDown,
            minutes,
            schedule.AllowedMinutes(hour, isUp, isUp ? schedule.Starts(hour) : schedule.Stops(hour)),
            Tolerance.Minutes + minutes.Value - Minutes(-Tolerance.Mw)) with
        {
            AllowanceInside = Tolerance.Minutes + Minutes(Tolerance.Mw) - minutes.Value +
                (schedule.ForcedMw(hour, isUp) > 0 ? Tolerance.Mw / Travel.StandstillMwPerMin : 0),
        };

        double Minutes(double furtherMw) =>
            travel.Minutes(high.OriginMw, high.Mw + furtherMw) - travel.Minutes(low.OriginMw, low.Mw - furtherMw);
    }

    /// <summary>Where a ramp into an hour ends: a unit's reserve is above its output, and a load's below.</summary>
    public static double MwIfCalled(ResourceSchedule schedule, int hour, bool isUp) =>
        schedule.Hours[hour].EnergyMw +
        (CarriesReserve(schedule, isUp) ? (isUp ? 1 : -1) * schedule.Hours[hour].ReserveMw : 0);

    public static bool CarriesReserve(ResourceSchedule schedule, bool isUp) => isUp != schedule.Withdraws;

    /// <summary>Output or consumption in the hour before; null where no ramp starts from it.</summary>
    public static double? MwBefore(ResourceSchedule schedule, int hour) => schedule.Resource switch
    {
        Transaction or Storage => null,
        _ when hour > 0 => schedule.Hours[hour - 1].EnergyMw,
        Generator unit => unit.WasOn ? unit.InitialMw : 0,
        var load => ((DispatchableLoad)load).InitialMw,
    };
}
