using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Edac.Formats;

namespace Edac.Cli;

/// <summary>A hash of all that a day's results depend on, and of the results that are in its folder.</summary>
internal static class Fingerprint
{
    /// <summary>Null where a file is gone, which is a change too.</summary>
    public static string? OfFilesNow(Batch batch, int day, IReadOnlyList<string> inputFiles)
    {
        var dayFolder = Path.GetDirectoryName(batch.Plan.Days[day].Path)!;
        try
        {
            return Of(batch, day, inputFiles.ToDictionary(file => file, file => Hash(Path.Combine(dayFolder, file))));
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or BadResultsException)
        {
            return null;
        }
    }

    /// <param name="inputHashes">Of the files as they were read, for one may be edited while its day runs.</param>
    public static string Of(Batch batch, int day, IReadOnlyDictionary<string, string> inputHashes)
    {
        var results = batch.Folder.ResultsOf(batch.Plan.Days[day]);
        var parts = JsonSerializer.Serialize(new
        {
            batch.Plan.Choices,
            Versions = Versions.All(),
            DayFile = Path.GetFileName(batch.Plan.Days[day].Path),
            Input = inputHashes.Select(file => $"{file.Key} {file.Value}").Order(StringComparer.Ordinal),
            Previous = batch.PreviousFolderOf(day) is { } previous ? StateLeftBy(previous) : null,
            BreaksChain = batch.BreaksChain(day),
            Summary = Hash(Path.Combine(results, ResultFiles.Summary)),
            Files = Directory.GetFiles(results, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(results, file))
                .Where(ResultFiles.IsOwn)
                .Order(StringComparer.Ordinal),
        });
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(parts)));
    }

    /// <summary>A day that is run again and ends as before leaves the rest of its chain as it is.</summary>
    private static object StateLeftBy(string folder)
    {
        var results = ResultsReader.ReadState(folder);
        return new { results.Date, results.FinalState, results.FinalNetImportMw };
    }

    private static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
