using System.Security.Cryptography;

namespace Edac.Formats;

/// <summary>Opens a day's files, and keeps the hash of the very bytes that were read.</summary>
internal sealed class DayFiles(string dayPath, ProblemLog log)
{
    private readonly string _folder = Path.GetDirectoryName(dayPath) ?? "";
    private readonly Dictionary<string, byte[]> _workbooks = [];

    public string DayName { get; } = Path.GetFileName(dayPath) is { Length: > 0 } name ? name : dayPath;

    public Dictionary<string, string> Hashes { get; } = [];

    /// <summary>A day that was written on Windows runs elsewhere too.</summary>
    public static string WithForwardSlashes(string name) => name.Replace('\\', '/');

    public string ReadDay() => TextDecoding.Decode(Read(DayName, new(dayPath)), new(DayName), log);

    /// <param name="reference">A CSV or JSON file, or a workbook with <c>#</c> and a sheet's name after it.</param>
    public RawTable ReadTable(string reference, TableSpec spec)
    {
        var name = WithForwardSlashes(reference);
        var origin = new Origin(name);
        if (SplitWorkbook(name) is var (workbook, sheet))
        {
            if (!_workbooks.TryGetValue(workbook, out var bytes))
            {
                bytes = _workbooks[workbook] = Read(workbook, new(workbook));
            }

            return Workbook.Read(bytes, sheet, sheet is null ? new(name, spec.Name) : origin, spec, log);
        }

        var text = TextDecoding.Decode(Read(name, origin), origin, log);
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
