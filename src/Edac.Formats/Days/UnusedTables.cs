using System.Text.RegularExpressions;

namespace Edac.Formats;

/// <summary>Warns of a file beside a day, or a sheet of its workbook, that looks like an unread table.</summary>
internal static partial class UnusedTables
{
    private const int MostFilesLookedAt = 200;
    private const int RowsLookedAt = 10;
    private const int HeaderBytes = 4096;

    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt"];

    /// <param name="days">The day's own JSON file, and its bases'.</param>
    public static void Warn(DayFiles files, IEnumerable<string> days, ProblemLog log)
    {
        foreach (var (workbook, sheet, top) in files.UnreadSheets(RowsLookedAt))
        {
            if ((TableByHeader(top) ?? TableCalled(sheet)) is { } spec && !files.HasReadFileFor(spec))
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
            var spec = TableByHeader(TopOf(file)) ?? TableCalled(Path.GetFileNameWithoutExtension(file.Name));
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

    /// <summary>The first lines of a text file as cells, or the keys of the first object of a JSON array.</summary>
    private static IEnumerable<string[]> TopOf(FileInfo file)
    {
        if (Workbook.IsWorkbook(file.Name))
        {
            return [];
        }

        using var reader = new StreamReader(file.FullName);
        var buffer = new char[HeaderBytes];
        var start = new string(buffer, 0, reader.ReadBlock(buffer));
        return IsJson(file)
            ? [[.. FirstObject().Match(start).Groups["key"].Captures.Select(key => key.Value)]]
            : start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(RowsLookedAt)
                .Select(line => line.Split(',', ';', '\t', '|'));
    }

    private static TableSpec? TableByHeader(IEnumerable<string[]> top) =>
        top.Select(TableByHeader).FirstOrDefault(spec => spec is not null);

    /// <summary>The table whose columns make up most of a row, with all the required ones.</summary>
    private static TableSpec? TableByHeader(string[] cells)
    {
        var headings = Array.FindAll(cells, cell => cell.Trim().Length > 0);
        if (headings.Count(cell => HourText.Parse(cell) is not null) > 1 && Array.Exists(headings, IsSeries))
        {
            headings = [Column.Hour.Name, .. headings.Where(cell => HourText.Parse(cell) is null && !IsSeries(cell))];
        }

        return DayCatalog.Tables
            .Select(spec => (Spec: spec, Known: headings.Select(spec.Find).OfType<Column>().Distinct().ToList()))
            .Where(match => match.Known.Count > 1 && 2 * match.Known.Count > headings.Length
                && match.Spec.Columns.All(column => !match.Spec.Requires(column) || match.Known.Contains(column)))
            .OrderByDescending(match => match.Known.Count)
            .FirstOrDefault().Spec;

        static bool IsSeries(string cell) => Spelling.Key(cell) == HoursAcross.SeriesHeading;
    }

    [GeneratedRegex("""^\s*\[\s*\{(?>\s*"(?<key>[^"]*)"\s*:\s*("[^"]*"|[^,}]*)\s*,?)*""")]
    private static partial Regex FirstObject();
}
