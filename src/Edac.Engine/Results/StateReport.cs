using Edac.Engine.Formulation;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>Where each generator and load stands at the two midnights.</summary>
internal static class StateReport
{
    public static StateRow[] Initial(Day day) =>
    [
        .. day.Generators.Select(
            unit => new StateRow(unit.Id, unit.InitialHoursOn, unit.WasOn ? 0 : unit.InitialHoursOff, unit.InitialMw)),
        .. day.Loads.Select(load => new StateRow(load.Id, null, null, load.InitialMw)),
    ];

    public static StateRow[] Final(Day day, Schedule schedule) =>
    [
        .. day.Generators.Select((unit, index) => Final(unit, schedule.Pattern(index), LastMw(day, schedule, index))),
        .. day.Loads.Select(
            (load, index) => new StateRow(load.Id, null, null, LastMw(day, schedule, day.Generators.Count + index))),
    ];

    public static double FinalNetImportMw(Day day, Schedule schedule) => Enumerable
        .Range(day.Generators.Count + day.Loads.Count, day.Transactions.Count)
        .Sum(resource => schedule.EnergyMw(resource, day.HourCount - 1));

    private static double LastMw(Day day, Schedule schedule, int resource) =>
        Math.Abs(schedule.EnergyMw(resource, day.HourCount - 1));

    private static StateRow Final(Generator unit, bool[] on, double mw)
    {
        var hoursToday = on.Length - 1 - Array.LastIndexOf(on, !on[^1]);
        var isUnchanged = hoursToday == on.Length && unit.WasOn == on[^1];
        return on[^1]
            ? new StateRow(unit.Id, hoursToday + (isUnchanged ? unit.InitialHoursOn : 0), 0, mw)
            : new StateRow(unit.Id, 0, hoursToday + (isUnchanged ? unit.InitialHoursOff : 0), 0);
    }
}
