namespace Edac.Formats;

/// <summary>The layout of a results folder.</summary>
public static class ResultFiles
{
    public const string Summary = "summary.json";
    public const string Report = "report.html";
    public const string Workbook = "results.xlsx";

    internal const string Hull = "hull";
    internal const int PassOfRecord = 3;

    /// <summary>Whether a run writes a file or folder of this path from the results folder.</summary>
    public static bool IsOwn(string relativePath) => DayFiles.WithForwardSlashes(relativePath).Split('/') switch
    {
        [Summary or Report or Workbook or Hull or "pass1" or "pass2"] => true,
        [var name] => PassTables.All.Concat(DayWideTables.All).Any(table => table.File == name),
        ["pass1" or "pass2", var name] => PassTables.All.Any(table => table.File == name),
        [Hull, var name] => DayWideTables.OfHull.Any(table => table.File == name),
        _ => false,
    };

    internal static string FolderOf(int pass, string folder) =>
        pass == PassOfRecord ? folder : Path.Combine(folder, $"pass{pass}");
}
