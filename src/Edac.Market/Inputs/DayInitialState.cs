namespace Edac.Market;

public static class DayInitialState
{
    /// <summary>
    /// The day as it begins from <paramref name="state"/>, which is a run's initial state or the final state of the day
    /// before. A resource that has no row keeps its own; a row for any other id is passed over.
    /// </summary>
    public static Day WithInitialState(this Day day, IReadOnlyList<StateRow> state, double? netImportMw)
    {
        var rows = new Dictionary<string, StateRow>();
        foreach (var row in state)
        {
            rows[row.Resource] = row;
        }

        return day with
        {
            Generators = [.. day.Generators.Select(unit => Begin(unit, rows.GetValueOrDefault(unit.Id)))],
            Loads = [.. day.Loads.Select(load => Begin(load, rows.GetValueOrDefault(load.Id)))],
            Storage = [.. day.Storage.Select(storage => Begin(storage, rows.GetValueOrDefault(storage.Id)))],
            InitialNetImportMw = netImportMw,
            FollowsPrevious = true,
        };
    }

    private static Generator Begin(Generator unit, StateRow? row) => row is null
        ? unit
        : unit with
        {
            InitialHoursOn = row.HoursOn ?? 0,
            StartedInHourZero = unit.StartedInHourZero && row is { HoursOn: 0, HoursOff: 0 },
            InitialHoursOff = row.HoursOn > 0 ? null : row.HoursOff,
            InitialMw = row.Mw,
        };

    private static DispatchableLoad Begin(DispatchableLoad load, StateRow? row) =>
        row is null ? load : load with { InitialMw = row.Mw };

    private static Storage Begin(Storage storage, StateRow? row) =>
        row?.StoredMwh is { } storedMwh ? storage with { InitialEnergyMwh = storedMwh } : storage;
}
