using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>Where each generator, load and storage stands as the day begins, and at its final hour.</summary>
internal static class StateReport
{
    public static StateRow[] Initial(Day day) =>
    [
        .. day.Generators.Select(
            unit => new StateRow(unit.Id, unit.InitialHoursOn, unit.WasOn ? 0 : unit.InitialHoursOff, unit.InitialMw)),
        .. day.Loads.Select(load => new StateRow(load.Id, null, null, load.InitialMw)),
        .. day.Storage.Select(storage => Stored(storage.Id, storage.InitialEnergyMwh)),
    ];

    public static StateRow[] Final(Day day, PassResults last)
    {
        var rows = last.Schedules.Where(row => row.Hour <= day.FinalHour).ToLookup(row => row.Resource);
        return
        [
            .. day.Generators.Select(unit => Final(unit, [.. rows[unit.Id]])),
            .. day.Loads.Select(load => new StateRow(load.Id, null, null, rows[load.Id].Last().EnergyMw)),
            .. day.Storage.Select(storage => Stored(storage.Id, rows[storage.Id].Last().StoredMwh)),
        ];
    }

    public static double FinalNetImportMw(Day day, PassResults last) =>
        last.Balance[day.FinalHour - 1].ImportMw - last.Balance[day.FinalHour - 1].ExportMw;

    private static StateRow Stored(string id, double? mwh) => new(id, null, null, null) { StoredMwh = mwh };

    private static StateRow Final(Generator unit, ScheduleRow[] rows)
    {
        var isOn = rows[^1].Committed;
        var hoursToday = rows.Length - 1 - Array.FindLastIndex(rows, row => row.Committed != isOn);
        var isUnchanged = hoursToday == rows.Length && unit.WasOn == isOn;
        return isOn
            ? new StateRow(unit.Id, hoursToday + (isUnchanged ? unit.InitialHoursOn : 0), 0, rows[^1].EnergyMw)
            : new StateRow(unit.Id, 0, hoursToday + (isUnchanged ? unit.InitialHoursOff : 0), 0);
    }
}
