using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The hours in which a unit's commitment is not the engine's to choose. Hours start at 0.</summary>
internal static class UnitStatus
{
    public static bool IsForcedOff(this Generator unit, int hour) =>
        !unit.IsAlwaysCommitted && (unit.CapMw(hour) <= 0 || unit.CapMw(hour) < unit.Hours[hour].MinLoadingMw);

    public static bool IsForcedOn(this Generator unit, int hour) =>
        unit.IsAlwaysCommitted ||
        (!unit.IsForcedOff(hour) && unit.Hours[hour] is { MustRun: true } or { Regulating: true } or { MinMw: > 0 });

    /// <summary>How long the day must begin with the unit on, to finish yesterday's run (4.10.3.1).</summary>
    public static int CarriedRunHours(this Generator unit) =>
        unit.WasOn ? HoursUntil(unit, unit.MinRunHours - unit.InitialHoursOn, unit.IsForcedOff) : 0;

    public static int CarriedDownHours(this Generator unit) => !unit.WasOn && unit.InitialHoursOff is { } hoursOff
        ? HoursUntil(unit, unit.MinDownHours - hoursOff, unit.IsForcedOn)
        : 0;

    /// <summary>Whether the pass chooses any of a resource's commitments.</summary>
    public static bool HasChoice(this ResourceSchedule schedule) => schedule.Resource is Generator unit &&
        Enumerable.Range(0, unit.Hours.Count).Skip(Math.Max(unit.CarriedRunHours(), unit.CarriedDownHours()))
            .Any(hour =>
                !unit.IsForcedOn(hour) && !unit.IsForcedOff(hour) && schedule.Earlier?.Hours[hour].IsOn != true);

    private static int HoursUntil(Generator unit, int mostHours, Func<int, bool> ends) =>
        Enumerable.Range(0, Math.Clamp(mostHours, 0, unit.Hours.Count)).TakeWhile(hour => !ends(hour)).Count();
}
