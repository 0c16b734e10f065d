using Edac.Market;

namespace Edac.Formats;

/// <summary>Writes results in place. The same results give the same bytes on every system.</summary>
public static class ResultsWriter
{
    /// <summary>Creates the folder, and writes every file but the report, those with no rows too.</summary>
    /// <param name="threads">Null is one for each processor.</param>
    public static void Write(DayResults results, string folder, int? threads = null)
    {
        var tables = ResultLayout.Of(results).ToList();
        SideBySide.ForEach(threads, tables.Count, index => tables[index].Write(folder));
        WriteSummary(results, folder);
    }

    /// <summary>Writes <c>summary.json</c> alone, for what is known only once the other files are written.</summary>
    public static void WriteSummary(DayResults results, string folder) =>
        File.WriteAllBytes(Path.Combine(folder, ResultFiles.Summary), SummaryWriter.ToBytes(results));
}
