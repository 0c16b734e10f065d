namespace Edac.Formats;

/// <summary>Warns of a file beside a day, or a sheet of its workbook, that looks like an unread table.</summary>
internal static class UnusedTables
{
    private const int MostFilesLookedAt = 200;
    private const int HeaderBytes = 4096;

    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt"];

    /// <param name="days">The day's own JSON file, and its bases'.</param>
    public static void Warn(DayFiles files, IEnumerable<string> days, ProblemLog log)
    {
        foreach (var (workbook, sheet) in files.UnreadSheets())
        {
            if (TableCalled(sheet) is { } spec && !files.HasReadFileFor(spec))
            {
                Warn($"{workbook}#{sheet}", spec, log);
            }
        }

        try
        {
            foreach (var day in days.DistinctBy(day => Path.GetDirectoryName(files.FullPathOf(day))))
            {
                WarnOfFiles(files, day, log);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What the day does not use need not be readable.
        }
    }

    private static void WarnOfFiles(DayFiles files, string day, ProblemLog log)
    {
        var read = files.Hashes.Keys.Select(files.FullPathOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var unread = new DirectoryInfo(Path.GetDirectoryName(files.FullPathOf(day))!).EnumerateFiles()
            .Where(file => !read.Contains(file.FullName) && file.Length > 0 && file.Name is not ['.' or '~', ..])
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        var otherDays = new Lazy<List<string>>(() => [.. unread
            .Where(file => IsJson(file) && file.Length <= 1 << 20).Select(file => File.ReadAllText(file.FullName))]);
        foreach (var file in unread.Where(file => IsText(file) || IsJson(file) || Workbook.IsWorkbook(file.Name))
            .Take(MostFilesLookedAt))
        {
            var spec = TableByHeader(file) ?? TableCalled(Path.GetFileNameWithoutExtension(file.Name));
            if (spec is not null && !otherDays.Value.Exists(text => text.Contains(file.Name, StringComparison.Ordinal)))
            {
                Warn(DayFiles.Beside(day, file.Name), spec, log);
            }
        }
    }

    private static void Warn(string name, TableSpec spec, ProblemLog log) => log.Warn(new Origin(name).Problem(
        $"this looks like the table {spec.Name}, but the day does not name it, so it is not read"));

    private static bool IsJson(FileInfo file) => file.Extension.Equals(".json", StringComparison.OrdinalIgnoreCase);

    private static bool IsText(FileInfo file) => TextExtensions.Contains(file.Extension.ToLowerInvariant());

    private static TableSpec? TableCalled(string name) =>
        Spelling.Nearest(name, DayCatalog.Tables.Select(spec => spec.Name)) is { } meant
            ? DayCatalog.Tables.First(spec => spec.Name == meant)
            : null;

    /// <summary>The table whose columns make up most of the file's first line, with all the required ones.</summary>
    private static TableSpec? TableByHeader(FileInfo file)
    {
        if (!IsText(file))
        {
            return null;
        }

        using var reader = new StreamReader(file.FullName);
        var start = new char[HeaderBytes];
        var headings = new string(start, 0, reader.ReadBlock(start)).Split('\r', '\n')[0]
            .Split([',', ';', '\t', '|'], StringSplitOptions.RemoveEmptyEntries);
        return DayCatalog.Tables
            .Select(spec => (Spec: spec, Known: headings.Select(spec.Find).OfType<Column>().ToList()))
            .Where(match => match.Known.Count > 1 && 2 * match.Known.Count > headings.Length
                && match.Spec.Columns.All(column => !match.Spec.Requires(column) || match.Known.Contains(column)))
            .OrderByDescending(match => match.Known.Count)
            .FirstOrDefault().Spec;
    }
}
