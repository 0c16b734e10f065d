using System.Security.Cryptography;

namespace Edac.Formats;

/// <summary>Opens a day's files, and keeps the hash of the very bytes that were read.</summary>
internal sealed class DayFiles(string dayPath, ProblemLog log)
{
    private readonly string _folder = Path.GetDirectoryName(dayPath) ?? "";
    private readonly Dictionary<string, byte[]> _workbooks = [];
    private readonly HashSet<(string Workbook, string SheetKey)> _sheets = [];
    private readonly HashSet<string> _tables = [];

    public string DayName { get; } = Path.GetFileName(dayPath) is { Length: > 0 } name ? name : dayPath;

    public Dictionary<string, string> Hashes { get; } = [];

    /// <summary>A day that was written on Windows runs elsewhere too.</summary>
    public static string WithForwardSlashes(string name) => name.Replace('\\', '/');

    /// <summary>A path from a file's own folder, as one from the day's folder, which all names here are.</summary>
    public static string Beside(string file, string given)
    {
        var (name, parts) = (WithForwardSlashes(given), file.Split('/')[..^1].ToList());
        if (parts.Count == 0 || Path.IsPathRooted(name))
        {
            return name;
        }

        foreach (var part in name.Split('/').Where(part => part is not ("." or "")))
        {
            if (part == ".." && parts is [.., not (".." or "." or "")])
            {
                parts.RemoveAt(parts.Count - 1);
                continue;
            }

            parts.Add(part);
        }

        return parts.Count == 0 ? "." : string.Join('/', parts);
    }

    /// <summary>A name that no file can have is given back as it is.</summary>
    public string FullPathOf(string name) =>
        name.Contains('\0') ? name : Path.GetFullPath(Path.Combine(".", _folder, name));

    /// <summary>The JSON file of a day that is given as that file, or as its folder.</summary>
    public string DayAt(string name) =>
        !Directory.Exists(FullPathOf(name)) ? name
        : name is "." or "./" ? DayReader.DayFileName
        : $"{name.TrimEnd('/')}/{DayReader.DayFileName}";

    public bool HasReadFileFor(TableSpec spec) => _tables.Contains(spec.Name);

    public IEnumerable<(string Workbook, string Sheet, List<string[]> Top)> UnreadSheets(int rowCount) =>
        from workbook in _sheets.Select(read => read.Workbook).Distinct()
        let sheets = Workbook.Sheets(_workbooks[workbook], rowCount)
        from sheet in sheets
        where sheets.Count > 1 && !_sheets.Contains((workbook, Spelling.Key(sheet.Name)))
        select (workbook, sheet.Name, sheet.Top);

    public string ReadText(string name) => TextDecoding.Decode(Read(name, new(name)), new(name), log);

    public string ReadDay() => TextDecoding.Decode(Read(DayName, new(dayPath)), new(DayName), log);

    /// <param name="name">A CSV or JSON file, or a workbook with <c>#</c> and a sheet's name after it.</param>
    public RawTable ReadTable(string name, TableSpec spec)
    {
        _tables.Add(spec.Name);
        var origin = new Origin(name);
        if (SplitWorkbook(name) is var (workbook, sheet))
        {
            if (!_workbooks.TryGetValue(workbook, out var bytes))
            {
                bytes = _workbooks[workbook] = Read(workbook, new(workbook));
            }

            var table = Workbook.Read(bytes, sheet, sheet is null ? new(name, spec.Name) : origin, spec, log);
            _sheets.Add((workbook, Spelling.Key(sheet ?? spec.Name)));
            return table;
        }

        var text = ReadText(name);
        if (!name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return CsvSource.Read(text, origin, spec, log);
        }

        using var document = JsonSource.Parse(text, origin);
        return JsonSource.ReadArray(document.RootElement, origin, log);
    }

    public byte[] Read(string name, Origin origin)
    {
        var bytes = FileBytes.Read(Path.Combine(_folder, name), origin);
        Hashes[name] = Convert.ToHexStringLower(SHA256.HashData(bytes));
        return bytes;
    }

    private static (string File, string? Sheet)? SplitWorkbook(string name)
    {
        for (var mark = name.IndexOf('#'); mark >= 0; mark = name.IndexOf('#', mark + 1))
        {
            if (Workbook.IsWorkbook(name[..mark]))
            {
                return (name[..mark], name[(mark + 1)..]);
            }
        }

        return Workbook.IsWorkbook(name) ? (name, null) : null;
    }
}
