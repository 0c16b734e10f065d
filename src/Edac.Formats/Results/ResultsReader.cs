using Edac.Market;

namespace Edac.Formats;

public static class ResultsReader
{
    /// <exception cref="BadResultsException">With every problem of the folder.</exception>
    public static DayResults Read(string folder) => Read(folder, withPasses: true);

    /// <summary>The summary and the files that stand only at the top. The passes have no rows.</summary>
    /// <exception cref="BadResultsException">With every problem of those files.</exception>
    public static DayResults ReadState(string folder) => Read(folder, withPasses: false);

    internal static void RequireFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            var cause = File.Exists(folder) ? "this is a file, not a results folder" : "there is no such folder";
            throw new BadResultsException([new(folder, null, null, cause)]);
        }
    }

    private static DayResults Read(string folder, bool withPasses)
    {
        RequireFolder(folder);
        var log = new ProblemLog();
        var summary = SummaryReader.Read(Path.Combine(folder, ResultFiles.Summary));
        var results = summary with
        {
            Passes = withPasses
                ? [.. summary.Passes.Select(pass => WithTables(pass, ResultFiles.FolderOf(pass.Pass, folder), log))]
                : summary.Passes,
            SkippedContingencies = DayWideTables.SkippedContingencies.Read(folder, log),
            Adjustments = DayWideTables.Adjustments.Read(folder, log),
            InitialState = DayWideTables.InitialState.Read(folder, log),
            FinalState = DayWideTables.FinalState.Read(folder, log),
            Settlement = DayWideTables.Settlement.Read(folder, log),
            Hull = withPasses ? ReadHull(Path.Combine(folder, ResultFiles.Hull), log) : null,
        };
        return log.HasErrors ? throw new BadResultsException(log.Errors) : results;
    }

    private static HullResults? ReadHull(string folder, ProblemLog log) => !Directory.Exists(folder) ? null : new()
    {
        Prices = PassTables.Prices.Read(folder, log),
        IntertiePrices = PassTables.IntertiePrices.Read(folder, log),
        Settlement = DayWideTables.Settlement.Read(folder, log),
    };

    private static PassResults WithTables(PassResults pass, string folder, ProblemLog log) =>
        ProofTables.Read(WithSchedule(pass, folder, log), folder, log);

    private static PassResults WithSchedule(PassResults pass, string folder, ProblemLog log) => pass with
    {
        Schedules = PassTables.Schedules.Read(folder, log),
        Prices = PassTables.Prices.Read(folder, log),
        IntertiePrices = PassTables.IntertiePrices.Read(folder, log),
        ZonePrices = PassTables.ZonePrices.Read(folder, log),
        Violations = PassTables.Violations.Read(folder, log),
        Constraints = PassTables.Constraints.Read(folder, log),
        Balance = PassTables.Balance.Read(folder, log),
        Turbines = PassTables.Turbines.Read(folder, log),
        Laminations = PassTables.Laminations.Read(folder, log),
        Flows = PassTables.Flows.Read(folder, log),
        LinkFlows = PassTables.LinkFlows.Read(folder, log),
        InterfaceFlows = PassTables.InterfaceFlows.Read(folder, log),
        Voltages = PassTables.Voltages.Read(folder, log),
    };
}
