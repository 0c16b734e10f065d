using System.Text.Json;
using Edac.Formats;

namespace Edac.Cli;

/// <summary>What must be true of a folder before a run may replace it.</summary>
internal static class OutputRules
{
    /// <summary>A file manager leaves these in any folder that it shows.</summary>
    private static readonly string[] Litter = [".DS_Store", "Thumbs.db", "desktop.ini", ".directory"];

    public static void RequireReplaceable(string path)
    {
        if (File.Exists(path))
        {
            throw new CommandException($"--out names a file, {path}. It must name a folder.");
        }

        var obstacle = Paths.IsWithin(Environment.CurrentDirectory, path) ? "is or holds the current folder"
            : Paths.IsMountPoint(path) ? "is a mount point"
            : null;
        if (obstacle is not null)
        {
            throw new CommandException(
                $"--out is replaced as a whole, and {path} {obstacle}. Name a folder inside it, such as "
                + $"{Path.Combine(path, "results")}.");
        }
    }

    public static void RequireWritable(string path)
    {
        string[] folders = [Path.GetDirectoryName(path)!, path];
        if (folders.FirstOrDefault(folder => Directory.Exists(folder) && Posix.IsReadOnly(folder)) is { } closed)
        {
            throw new CommandException(
                $"The results cannot be written: {closed} is read-only to this user.", ExitCode.CouldNotFinish);
        }
    }

    public static void RequireOnlyResults(string path)
    {
        if (Directory.Exists(path) && ForeignEntries(path) is [_, ..] foreign)
        {
            throw new CommandException(
                $"--out is replaced as a whole, and {path} holds what edac did not write: {Wording.Few(foreign)}. "
                + "Name an empty or a new folder.");
        }
    }

    /// <summary>The paths, from <paramref name="folder"/>, of what no run of edac put there.</summary>
    public static List<string> ForeignEntries(string folder)
    {
        // A file may have a result's name and still be the user's, as the expected results of a golden case are.
        Func<string, bool> isOwn = HasSummaryByEdac(folder) ? ResultFiles.IsOwn : _ => false;
        return [.. Foreign(new DirectoryInfo(folder), "", isOwn).Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> Foreign(DirectoryInfo folder, string prefix, Func<string, bool> isOwn) =>
        folder.EnumerateFileSystemInfos().SelectMany(entry =>
        {
            var path = prefix + entry.Name;
            return entry switch
            {
                { LinkTarget: not null } => [path],
                DirectoryInfo inner when isOwn(path) => Foreign(inner, path + "/", isOwn),
                FileInfo when isOwn(path) || Litter.Contains(entry.Name) => [],
                _ => [path],
            };
        });

    private static bool HasSummaryByEdac(string folder)
    {
        try
        {
            using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, ResultFiles.Summary)));
            return summary.RootElement.GetProperty("versions").TryGetProperty(Versions.EdacName, out _);
        }
        catch (Exception exception)
            when (exception is FileNotFoundException or JsonException or KeyNotFoundException
                or InvalidOperationException)
        {
            return false;
        }
    }
}
