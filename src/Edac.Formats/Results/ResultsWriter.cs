using Edac.Market;

namespace Edac.Formats;

/// <summary>Writes results in place. The same results give the same bytes on every system.</summary>
public static class ResultsWriter
{
    /// <summary>Creates the folder, and writes every file but the report, those with no rows too.</summary>
    public static void Write(DayResults results, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var pass in results.Passes)
        {
            WritePass(pass, Directory.CreateDirectory(ResultFiles.FolderOf(pass.Pass, folder)).FullName);
        }

        DayWideTables.SkippedContingencies.Write(folder, results.SkippedContingencies);
        DayWideTables.Adjustments.Write(folder, results.Adjustments);
        DayWideTables.InitialState.Write(folder, results.InitialState);
        DayWideTables.FinalState.Write(folder, results.FinalState);
        if (results.Passes.Count == ResultFiles.PassOfRecord)
        {
            DayWideTables.Settlement.Write(folder, results.Settlement);
        }

        if (results.Hull is { } hull)
        {
            WriteHull(hull, Directory.CreateDirectory(Path.Combine(folder, ResultFiles.Hull)).FullName);
        }

        WriteSummary(results, folder);
    }

    /// <summary>Writes <c>summary.json</c> alone, for what is known only once the other files are written.</summary>
    public static void WriteSummary(DayResults results, string folder) =>
        SummaryWriter.Write(results, Path.Combine(folder, ResultFiles.Summary));

    private static void WriteHull(HullResults hull, string folder)
    {
        PassTables.Prices.Write(folder, hull.Prices);
        PassTables.IntertiePrices.Write(folder, hull.IntertiePrices);
        DayWideTables.Settlement.Write(folder, hull.Settlement);
    }

    private static void WritePass(PassResults pass, string folder)
    {
        PassTables.Schedules.Write(folder, pass.Schedules);
        PassTables.Prices.Write(folder, pass.Prices);
        PassTables.IntertiePrices.Write(folder, pass.IntertiePrices);
        PassTables.ZonePrices.Write(folder, pass.ZonePrices);
        PassTables.Violations.Write(folder, pass.Violations);
        PassTables.Constraints.Write(folder, pass.Constraints);
        PassTables.Balance.Write(folder, pass.Balance);
        PassTables.Turbines.Write(folder, pass.Turbines);
        PassTables.Laminations.Write(folder, pass.Laminations);
        PassTables.Flows.Write(folder, pass.Flows);
        PassTables.LinkFlows.Write(folder, pass.LinkFlows);
        PassTables.InterfaceFlows.Write(folder, pass.InterfaceFlows);
        PassTables.Voltages.Write(folder, pass.Voltages);
        ProofTables.Write(pass, folder);
    }
}
