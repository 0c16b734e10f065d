namespace Edac.Formats;

internal static class FileBytes
{
    /// <summary>The whole file, or an <see cref="UnreadableFileException"/> that says why not.</summary>
    public static byte[] Read(string path, Origin origin, int mostBytes = InputLimits.FileBytes)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadWithinLimit(file, mostBytes) ?? throw new UnreadableFileException(
                origin.Problem($"the file is larger than the limit of {mostBytes >> 20} MB"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UnreadableFileException(origin.Problem(error switch
            {
                FileNotFoundException => "there is no such file" + Spelling.DidYouMean(NearestFile(path)),
                DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                _ => $"the file cannot be read: {error.Message}",
            }));
        }
    }

    public static byte[]? ReadWithinLimit(Stream file, int mostBytes = InputLimits.FileBytes)
    {
        var length = file.CanSeek ? file.Length : 0;
        if (length > mostBytes)
        {
            return null;
        }

        // A pipe or a device tells no length, so the limit is also kept while reading.
        using var bytes = new MemoryStream((int)length);
        var block = new byte[1 << 16];
        while (file.Read(block) is > 0 and var count)
        {
            if (bytes.Length + count > mostBytes)
            {
                return null;
            }

            bytes.Write(block, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static string? NearestFile(string path)
    {
        var folder = new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var files = folder.EnumerateFiles("*", new EnumerationOptions { IgnoreInaccessible = true });
        return Spelling.Nearest(Path.GetFileName(path), files.Select(file => file.Name).Order(StringComparer.Ordinal));
    }
}
