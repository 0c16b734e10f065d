using System.Text.Json;

namespace Edac.Formats;

/// <summary>
/// Whichever CSV files and summaries a folder and those in it hold, by their path with forward slashes.
/// </summary>
public sealed record ResultText(
    IReadOnlyDictionary<string, CsvText> Tables,
    IReadOnlyDictionary<string, JsonElement> Summaries)
{
    /// <summary>Deep enough for the passes of the days of a batch; a link that loops ends here.</summary>
    private const int MostFolderDepth = 4;

    /// <exception cref="BadResultsException">The folder is absent, or a file in it cannot be read.</exception>
    public static ResultText Read(string folder)
    {
        ResultsReader.RequireFolder(folder);
        var tables = new SortedDictionary<string, CsvText>(StringComparer.Ordinal);
        var summaries = new SortedDictionary<string, JsonElement>(StringComparer.Ordinal);
        foreach (var path in FilesIn(folder))
        {
            var name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
            if (name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            {
                tables[name] = CsvText.Read(path);
            }
            else if (Path.GetFileName(name) == ResultFiles.Summary)
            {
                summaries[name] = SummaryReader.Parse(path);
            }
        }

        return new(tables, summaries);
    }

    private static string[] FilesIn(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = MostFolderDepth,
            IgnoreInaccessible = false,
        };
        try
        {
            return Directory.GetFiles(folder, "*", options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadResultsException([new(folder, null, null, $"the folder cannot be read: {error.Message}")]);
        }
    }
}
