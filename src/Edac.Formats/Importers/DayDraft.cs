using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Edac.Formats.Importers;

/// <summary>
/// A day being put together by a program, as rows by table and column name. It becomes <c>day.json</c> and a CSV file
/// for each table, with numbers to 15 significant digits.
/// </summary>
public sealed class DayDraft
{
    private const int NamesShown = 5;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonObject _header = new() { [DayKeys.Format.Name] = DayKeys.CurrentFormat };
    private readonly OrderedDictionary<string, DraftTable> _tables = [];
    private readonly OrderedDictionary<string, List<string>> _namesByWarning = [];

    /// <summary>What the source held that the day does not, and what had to be assumed or repaired.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. _namesByWarning.Select(warning => warning.Value.Count == 0
            ? warning.Key
            : $"{warning.Key}: {Spelling.Few([.. warning.Value.Distinct()], NamesShown)}"),
    ];

    /// <summary>Sets a top-level key of <c>day.json</c>, such as <c>name</c>; a blank is left out.</summary>
    public void Set(string key, DraftCell? value) => Put(_header, key, value);

    public void SetSetting(string key, DraftCell? value) => Put(Section("settings"), key, value);

    internal void SetViolationPrice(string kind, double price) => Put(Section("violation_prices"), kind, price);

    /// <summary>Adds a row, as in <c>Add("demand", ("hour", 1), ("average_mw", 250.5))</c>.</summary>
    public void Add(string table, params (string Column, DraftCell? Cell)[] cells)
    {
        if (!_tables.TryGetValue(table, out var rows))
        {
            _tables[table] = rows = new DraftTable();
        }

        rows.Add(cells);
    }

    internal void Warn(string message) => _namesByWarning.TryAdd(message, []);

    /// <summary>One warning for all that ever share a cause, and none where there are none.</summary>
    internal void WarnOf(string cause, params IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            Warn(cause);
            _namesByWarning[cause].Add(name);
        }
    }

    /// <summary>Each file's text by its name, with <c>day.json</c> last.</summary>
    public IReadOnlyDictionary<string, string> ToFiles()
    {
        var files = new OrderedDictionary<string, string>();
        var day = _header.DeepClone();
        foreach (var (name, table) in _tables)
        {
            day[name] = $"{name}.csv";
            files[$"{name}.csv"] = table.ToCsv();
        }

        files[DayReader.DayFileName] = day.ToJsonString(JsonStyle) + "\n";
        return files;
    }

    /// <summary>Writes the files, over any of the same names.</summary>
    /// <returns>The path of <c>day.json</c>.</returns>
    public string Write(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, text) in ToFiles())
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }

        return Path.Combine(folder, DayReader.DayFileName);
    }

    private JsonObject Section(string key) => (_header[key] ??= new JsonObject()).AsObject();

    private static void Put(JsonObject parent, string key, DraftCell? cell)
    {
        if (cell?.Value is { } value)
        {
            parent[key] = JsonSerializer.SerializeToNode(value);
        }
    }
}
