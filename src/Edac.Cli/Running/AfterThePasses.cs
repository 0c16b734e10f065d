using Edac.Market;

namespace Edac.Cli;

/// <summary>
/// How much of the time limit to keep back for settling, writing, auditing and reporting a day. The rates are fitted to
/// the benchmark's timings on two cores, with a tenth to spare.
/// </summary>
internal static class AfterThePasses
{
    private const int FittedCores = 2;
    private const double FixedSeconds = 0.1;

    /// <summary>To write a bus's or a branch's row, read it back, and solve its share of a power flow.</summary>
    private const double SecondsPerNetworkRow = 3.5e-6;

    /// <summary>A resource's hour is also proven to be its best, and explained.</summary>
    private const double SecondsPerResourceRow = 28e-6;

    private const double SecondsPerWorkbookRow = 4e-6;

    public static TimeSpan Estimate(Day day, RunRequest request, double slowness)
    {
        var resources = day.Generators.Count + day.Loads.Count + day.Transactions.Count + day.Storage.Count;
        var networkRows = (2.0 * day.Buses.Count) + day.Branches.Count;
        var cores = Math.Min(FittedCores, Math.Min(request.Threads, Environment.ProcessorCount));
        var secondsPerHour =
            (((resources * SecondsPerResourceRow) + (networkRows * SecondsPerNetworkRow)) * FittedCores / cores)
            + (request.Choices.WritesWorkbook ? (resources + networkRows) * SecondsPerWorkbookRow : 0);
        var seconds = slowness * (FixedSeconds + (request.Choices.Passes * day.HourCount * secondsPerHour));

        // A limit too short for both is better overrun than spent with no schedule to show.
        return TimeSpan.FromSeconds(Math.Min(seconds, day.Settings.TimeLimitS / 2));
    }
}
