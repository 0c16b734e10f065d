using Edac.Formats;
using Edac.Market;

namespace Edac.Cli;

/// <summary>Begins a day where the results of the day before left off.</summary>
internal static class PreviousDay
{
    public static Day Continue(Day day, string folder, List<string> warnings)
    {
        var previous = Loading.Load(folder, ResultsReader.ReadState);
        if (previous.Audit is { Passed: false })
        {
            throw new CommandException($"--previous: the results in {folder} failed their audit.");
        }

        if (previous.TotalCost is null)
        {
            warnings.Add(
                $"--previous: that run has no schedule of record, so this day begins from the end of its Pass "
                + $"{previous.Passes[^1].Pass}.");
        }

        var hours = previous.FinalHour
            ?? Loading.Load(Path.Combine(folder, "pass1", "balance.csv"), CsvText.Read).Rows.Count;
        CheckDates(day, previous.Date, hours, folder, warnings);
        CheckResources(day, previous, folder, warnings);
        var next = day.WithInitialState(previous.FinalState, previous.FinalNetImportMw);
        var storage = next.Storage.Zip(day.Storage, (carried, own) => Fit(carried, own, warnings));
        return next with { Storage = [.. storage] };
    }

    /// <summary>Storage that is derated overnight keeps as much as it can still come down from.</summary>
    /// <param name="own">With the day's own initial energy, which fits.</param>
    private static Storage Fit(Storage carried, Storage own, List<string> warnings)
    {
        const double WrittenToMwh = 0.0001;
        if (carried.FirstOverfullHour() is null)
        {
            return carried;
        }

        var (fitsMwh, overfillsMwh) = (own.InitialEnergyMwh, carried.InitialEnergyMwh);
        while (overfillsMwh - fitsMwh > WrittenToMwh / 100)
        {
            var middle = carried with { InitialEnergyMwh = (fitsMwh + overfillsMwh) / 2 };
            (fitsMwh, overfillsMwh) = middle.FirstOverfullHour() is null
                ? (middle.InitialEnergyMwh, overfillsMwh)
                : (fitsMwh, middle.InitialEnergyMwh);
        }

        // What fits must also fit as initial_state.csv gives it.
        fitsMwh = Math.Round(overfillsMwh, 4, MidpointRounding.ToZero) is var rounded
            && (carried with { InitialEnergyMwh = rounded }).FirstOverfullHour() is null
                ? rounded
                : Math.Round(fitsMwh, 4, MidpointRounding.ToZero);
        if (carried.InitialEnergyMwh - fitsMwh > 2 * WrittenToMwh)
        {
            warnings.Add($"--previous leaves {carried.InitialEnergyMwh} MWh in {carried.Id}, which this day's capacity "
                + $"cannot take: it begins with {fitsMwh}.");
        }

        return carried with { InitialEnergyMwh = fitsMwh };
    }

    private static void CheckDates(Day day, DateOnly? before, int hours, string folder, List<string> warnings)
    {
        if (day.Date is not { } date || before is not { } previousDate)
        {
            warnings.Add("--previous: one of the two days has no date, so their order was not checked.");
            return;
        }

        var days = (hours + Day.HoursPerDay - 1) / Day.HoursPerDay;
        if (date.DayNumber != previousDate.DayNumber + days)
        {
            throw new CommandException(
                $"--previous: {folder} holds {hours} hours from {previousDate:yyyy-MM-dd}, and this day, "
                + $"{date:yyyy-MM-dd}, does not follow them.");
        }

        if (hours % Day.HoursPerDay != 0)
        {
            warnings.Add($"--previous: that run ends after {hours} hours, which is taken for midnight.");
        }
    }

    private static void CheckResources(Day day, DayResults previous, string folder, List<string> warnings)
    {
        var today = day.AllResources().Where(each => each is not Transaction).Select(each => each.Id).ToList();
        var before = previous.FinalState.Select(row => row.Resource).ToList();
        var added = today.Except(before).ToList();
        var gone = before.Except(today).ToList();
        if (today.Count > 0 && added.Count == today.Count)
        {
            throw new CommandException($"--previous: {folder} has none of this day's generators and loads.");
        }

        if (added.Count > 0)
        {
            warnings.Add($"--previous has no state for {Wording.Few(added)}: the day's own initial state holds.");
        }

        if (gone.Count > 0)
        {
            warnings.Add($"--previous has a state for {Wording.Few(gone)}, which this day lacks.");
        }
    }
}
