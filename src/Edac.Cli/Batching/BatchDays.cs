using System.Text.RegularExpressions;
using Edac.Formats;

namespace Edac.Cli;

/// <param name="Name">Of its results folder, its log and its row of <c>batch.csv</c>.</param>
/// <param name="Path">The full path of its JSON file.</param>
internal sealed record BatchDay(string Name, string Path);

/// <summary>Finds and names the days of a batch.</summary>
internal static class BatchDays
{
    private const string DayFile = DayReader.DayFileName;

    /// <summary>day-2 comes before day-10.</summary>
    private static readonly Comparer<string> NaturalOrder = Comparer<string>.Create((first, second) =>
        string.CompareOrdinal(WithNumbersPadded(first), WithNumbersPadded(second)));

    /// <param name="given">Days' files, days' folders, and folders of either.</param>
    public static List<BatchDay> Find(IEnumerable<string> given, string outFolder, TextWriter error)
    {
        var files = given.SelectMany(path => FilesOf(path, outFolder, error)).Select(Path.GetFullPath).ToList();
        if (files.CountBy(file => file).FirstOrDefault(file => file.Value > 1).Key is { } repeated)
        {
            throw new CommandException($"{repeated} is in the batch twice.");
        }

        if (files.Find(file => Paths.IsWithin(file, outFolder)) is { } inside)
        {
            throw new CommandException($"--out must not hold the input, and {inside} is in {outFolder}.");
        }

        return [.. Names(files).Zip(files, (name, file) => new BatchDay(name, file))];
    }

    private static IEnumerable<string> FilesOf(string path, string outFolder, TextWriter error)
    {
        if (File.Exists(path))
        {
            return [path];
        }

        if (!Directory.Exists(path))
        {
            throw new CommandException($"There is no file or folder {path}.");
        }

        if (File.Exists(Path.Combine(path, DayFile)))
        {
            return [Path.Combine(path, DayFile)];
        }

        var inFolders = Directory.GetDirectories(path)
            .Where(folder => !Paths.IsWithin(folder, outFolder))
            .Select(folder => Path.Combine(folder, DayFile))
            .Where(File.Exists)
            .ToList();

        // Beside days' folders, a JSON file that names no base is more likely a table that they share than a day.
        var loose = Directory.GetFiles(path, "*.json")
            .ToLookup(file => inFolders.Count == 0 || DayReader.HasBase(file));
        if (loose[false].ToList() is [_, ..] tables)
        {
            error.WriteLine($"warning: {path} holds days' folders, so these are not run: {Wording.Few(tables)}.");
        }

        List<string> found = [.. inFolders, .. loose[true]];
        return found.Count > 0
            ? found.OrderBy(file => Path.GetRelativePath(path, Stem(file)), NaturalOrder)
            : throw new CommandException($"{path} holds no days: no JSON file, and no folder with a {DayFile}.");
    }

    /// <summary>The last part of each path, or as many parts as tell the days apart.</summary>
    private static List<string> Names(List<string> files)
    {
        var paths = files.ConvertAll(
            file => Stem(file).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries));
        for (var parts = 1; parts <= paths.Max(path => path.Length); parts++)
        {
            var names = paths.ConvertAll(path => string.Join('-', path.TakeLast(parts)));
            if (names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count
                && names.TrueForAll(BatchFolder.IsFreeName))
            {
                return names;
            }
        }

        throw new CommandException("Two days would have the same results folder. Rename one of them.");
    }

    private static string Stem(string file) =>
        Path.GetFileName(file) == DayFile ? Path.GetDirectoryName(file)! : Path.ChangeExtension(file, null);

    private static string WithNumbersPadded(string name) =>
        Regex.Replace(name, "[0-9]+", digits => digits.Value.PadLeft(20, '0'));
}
