namespace Edac.Cli;

internal static class Paths
{
    /// <summary>The full path with every link followed, so that one place has one name. It need not exist.</summary>
    public static string Real(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Real(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Real(entry.ResolveLinkTarget(true)!.FullName);
    }

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies anywhere below it.</summary>
    public static bool IsWithin(string path, string folder)
    {
        var relative = Path.GetRelativePath(Real(folder), Real(path));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    public static bool IsMountPoint(string realPath) =>
        Directory.Exists(realPath) && Environment.GetLogicalDrives().Contains(realPath);

    /// <summary>A reader sees the old file or the new one, never a part.</summary>
    /// <param name="write">Writes the new file, at the path that it is given.</param>
    public static void ReplaceFile(string path, Action<string> write)
    {
        var draft = $"{path}.{Environment.ProcessId}.part";
        try
        {
            write(draft);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
