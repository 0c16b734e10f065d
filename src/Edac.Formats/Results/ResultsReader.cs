using Edac.Market;

namespace Edac.Formats;

public static class ResultsReader
{
    /// <param name="threads">Null is one for each processor.</param>
    /// <exception cref="BadResultsException">With every problem of the folder.</exception>
    public static DayResults Read(string folder, int? threads = null) => Read(folder, withPasses: true, threads);

    /// <summary>The summary and the files that stand only at the top. The passes have no rows.</summary>
    /// <exception cref="BadResultsException">With every problem of those files.</exception>
    public static DayResults ReadState(string folder) => Read(folder, withPasses: false, threads: 1);

    internal static void RequireFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            var cause = File.Exists(folder) ? "this is a file, not a results folder" : "there is no such folder";
            throw new BadResultsException([new(folder, null, null, cause)]);
        }
    }

    private static DayResults Read(string folder, bool withPasses, int? threads)
    {
        RequireFolder(folder);
        var files = new TableQueue();
        var summary = SummaryReader.Read(Path.Combine(folder, ResultFiles.Summary));
        var results = summary with
        {
            Passes = withPasses
                ? [.. summary.Passes.Select(pass => WithTables(pass, ResultFiles.FolderOf(pass.Pass, folder), files))]
                : summary.Passes,
            SkippedContingencies = files.Add(DayWideTables.SkippedContingencies, folder),
            Adjustments = files.Add(DayWideTables.Adjustments, folder),
            InitialState = files.Add(DayWideTables.InitialState, folder),
            FinalState = files.Add(DayWideTables.FinalState, folder),
            Settlement = files.Add(DayWideTables.Settlement, folder),
            Hull = withPasses ? ReadHull(Path.Combine(folder, ResultFiles.Hull), files) : null,
        };
        files.Fill(threads);
        return results;
    }

    private static HullResults? ReadHull(string folder, TableQueue files) => !Directory.Exists(folder) ? null : new()
    {
        Prices = files.Add(PassTables.Prices, folder),
        IntertiePrices = files.Add(PassTables.IntertiePrices, folder),
        Settlement = files.Add(DayWideTables.Settlement, folder),
    };

    private static PassResults WithTables(PassResults pass, string folder, TableQueue files) =>
        ProofTables.Read(WithSchedule(pass, folder, files), folder, files);

    private static PassResults WithSchedule(PassResults pass, string folder, TableQueue files) => pass with
    {
        Schedules = files.Add(PassTables.Schedules, folder),
        Prices = files.Add(PassTables.Prices, folder),
        IntertiePrices = files.Add(PassTables.IntertiePrices, folder),
        ZonePrices = files.Add(PassTables.ZonePrices, folder),
        Violations = files.Add(PassTables.Violations, folder),
        Constraints = files.Add(PassTables.Constraints, folder),
        Balance = files.Add(PassTables.Balance, folder),
        Turbines = files.Add(PassTables.Turbines, folder),
        Laminations = files.Add(PassTables.Laminations, folder),
        Flows = files.Add(PassTables.Flows, folder),
        LinkFlows = files.Add(PassTables.LinkFlows, folder),
        InterfaceFlows = files.Add(PassTables.InterfaceFlows, folder),
        Voltages = files.Add(PassTables.Voltages, folder),
    };
}
