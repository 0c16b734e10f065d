using Edac.Market;

namespace Edac.Cli;

/// <summary>How much of the time limit to keep back for writing, auditing and reporting a day.</summary>
internal static class AfterThePasses
{
    private const double FixedSeconds = 0.2;

    /// <summary>To write a row, read it back, check it, and solve its share of a power flow.</summary>
    private const double SecondsPerRow = 5.5e-6;

    private const double SecondsPerWorkbookRow = 4e-6;

    /// <summary>To check one branch under one contingency.</summary>
    private const double SecondsPerOutageFlow = 1e-9;

    public static TimeSpan Estimate(Day day, RunChoices choices, double slowness)
    {
        var resources = day.Generators.Count + day.Loads.Count + day.Transactions.Count + day.Storage.Count;
        var rows = resources + (2.0 * day.Buses.Count) + day.Branches.Count;
        var outageFlows = (double)day.Branches.Count * day.Contingencies.Count;
        var secondsPerRow = SecondsPerRow + (choices.WritesWorkbook ? SecondsPerWorkbookRow : 0);
        var secondsPerHour = (rows * secondsPerRow) + (outageFlows * SecondsPerOutageFlow);
        var seconds = slowness * (FixedSeconds + (choices.Passes * day.HourCount * secondsPerHour));

        // A limit too short for both is better overrun than spent with no schedule to show.
        return TimeSpan.FromSeconds(Math.Min(seconds, day.Settings.TimeLimitS / 2));
    }
}
