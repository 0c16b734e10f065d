using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// Everything that binds one generator taken alone, by hour, as it stands after widening and the conflict rule. Levels
/// are MW above the minimum loading point. A stop's hour is the first hour off.
/// </summary>
internal sealed record UnitLimits
{
    private const double HalfHourMinutes = 30;
    private const double ToleranceMw = 1e-9;

    public UnitLimits(Generator unit)
    {
        var hours = unit.Hours.Count;
        var blocks = BlockOf(hours - 1) + 1;
        Unit = unit;
        Ramp = RampLimits.Of(unit);
        Status = ForcedStatus.Of(unit);
        StartupLimitMw = Repeat(unit.StartupLimitMw ?? double.PositiveInfinity, hours);
        ShutdownLimitMw = Repeat(unit.ShutdownLimitMw ?? double.PositiveInfinity, hours);
        MinRunHours = Repeat(Math.Clamp(unit.MinRunHours, 1, hours), hours);
        MinDownHours = Repeat(Math.Clamp(unit.MinDownHours, 1, hours), hours);
        MaxStarts = Repeat(unit.MaxStarts ?? int.MaxValue, blocks);
        EnergyMwh = Repeat(unit.DailyEnergyMwh, blocks);
    }

    public Generator Unit { get; }

    public RampLimits Ramp { get; }

    /// <summary>
    /// True where the unit must be on, false where it must be off, and null where that is to be decided.
    /// </summary>
    public bool?[] Status { get; }

    public double[] StartupLimitMw { get; }

    public double[] ShutdownLimitMw { get; }

    /// <summary>For a run that starts in each hour; at least 1.</summary>
    public int[] MinRunHours { get; init; }

    /// <summary>For a stop in each hour; at least 1.</summary>
    public int[] MinDownHours { get; init; }

    /// <summary>By block of 24 hours.</summary>
    public int[] MaxStarts { get; init; }

    /// <summary>By block of 24 hours.</summary>
    public double[] EnergyMwh { get; init; }

    /// <summary>By hour: what a start earns by itself, which comes off its cost. Null is nothing.</summary>
    public double[]? StartEarnings { get; init; }

    public int HourCount => Status.Length;

    /// <summary>The allowance in the hour of a start, before widening (4.10.2.2).</summary>
    public double StartMinutes => Unit.StartupLimitMw is null ? HalfHourMinutes : RampLimits.HourMinutes;

    public double StopMinutes => Unit.ShutdownLimitMw is null ? HalfHourMinutes : RampLimits.HourMinutes;

    public bool IsEnergyLimited => double.IsFinite(Unit.DailyEnergyMwh);

    public static int BlockOf(int hour) => hour / Day.HoursPerDay;

    /// <summary>The most output plus reserve in the hour of a start.</summary>
    public double StartReachMw(int hour) => Math.Min(
        Math.Min(Ramp.HighMw[hour], StartupLimitMw[hour] - Ramp.FloorMw[hour]),
        ReachMw(Ramp.Up, hour, Ramp.FloorMw[hour], StartMinutes));

    /// <summary>The most output plus reserve in the hour before a stop.</summary>
    public double StopReachWithReserveMw(int stopHour) => ShutdownLimitMw[stopHour] - FloorAtStopMw(stopHour);

    /// <summary>What a shut-down limit counts of the loading point, which a day may begin below.</summary>
    public double FloorAtStopMw(int stopHour) =>
        Math.Min(Ramp.FloorBeforeMw(stopHour), (stopHour == 0 ? Unit.InitialMw : null) ?? double.PositiveInfinity);

    /// <summary>The most output in the hour before a stop.</summary>
    public double StopReachMw(int stopHour) => Math.Min(
        StopReachWithReserveMw(stopHour),
        ReachMw(Ramp.Down, stopHour, Ramp.FloorBeforeMw(stopHour), StopMinutes));

    /// <summary>False where the start-up limit lies below the minimum loading point.</summary>
    public bool CanStart(int hour) => StartupLimitMw[hour] >= Ramp.FloorMw[hour] - ToleranceMw;

    /// <summary>
    /// False where the shut-down limit lies below the minimum loading point, or the day begins too high to stop.
    /// </summary>
    public bool CanStop(int stopHour) => stopHour == 0
        ? StopReachMw(0) >= (Ramp.InitialMw ?? 0) - ToleranceMw
        : StopReachWithReserveMw(stopHour) >= -ToleranceMw;

    /// <summary>The hours offline at a start with no stop before it in the day.</summary>
    public int HoursOffAtFirstStart(int hour) =>
        (int)Math.Min(int.MaxValue, (long)(Unit.InitialHoursOff ?? int.MaxValue) + hour);

    public double StartCost(int hour, int hoursOff)
    {
        var tiers = Unit.StartupTiers;
        var tier = tiers.Count - 1;
        while (tier > 0 && tiers[tier].HoursOff > hoursOff)
        {
            tier--;
        }

        return (tier < 0 ? Unit.Hours[hour].StartupCost : tiers[tier].Cost) - (StartEarnings?[hour] ?? 0);
    }

    /// <summary>The same unit with none of the limits that may give way in a conflict.</summary>
    public UnitLimits WithoutParticipantLimits() => this with
    {
        MinRunHours = Repeat(1, HourCount),
        MinDownHours = Repeat(1, HourCount),
        MaxStarts = Repeat(int.MaxValue, MaxStarts.Length),
        EnergyMwh = Repeat(double.PositiveInfinity, EnergyMwh.Length),
    };

    private static double ReachMw(RampGauge[] gauges, int hour, double floorMw, double minutes)
    {
        var reachMw = double.PositiveInfinity;
        foreach (var gauge in gauges)
        {
            reachMw = Math.Min(reachMw, gauge.Into(hour).HighestMw(floorMw, gauge.Allowance(hour, minutes)));
        }

        return reachMw;
    }

    private static T[] Repeat<T>(T value, int count) => [.. Enumerable.Repeat(value, count)];
}
