using System.Runtime.InteropServices;
using System.Text.Json;

namespace Edac.Formats.Networks.Psse;

/// <summary>
/// The tables of a RAWX file: JSON, in which each has a list of <c>fields</c> and rows of <c>data</c>.
/// </summary>
internal sealed class RawxTables
{
    private readonly JsonElement _root;
    private readonly CaseSource _source;
    private readonly List<int> _lineStarts = [0];
    private readonly int _linesBeforeRoot;
    private readonly OrderedDictionary<string, JsonElement> _unread = new(StringComparer.OrdinalIgnoreCase);

    public RawxTables(JsonDocument document, string text, CaseSource source)
    {
        (_root, _source) = (document.RootElement, source);
        _linesBeforeRoot = text.AsSpan(0, Math.Max(0, text.IndexOf('{'))).Count('\n');
        var json = JsonMarshal.GetRawUtf8Value(_root);
        for (var at = 0; at < json.Length; at++)
        {
            if (json[at] == '\n')
            {
                _lineStarts.Add(at + 1);
            }
        }

        var network = Member(_root, "network", JsonValueKind.Object);
        foreach (var table in network.EnumerateObject())
        {
            if (!_unread.TryAdd(table.Name, table.Value))
            {
                throw source.Error(LineOf(table.Value), $"the table {Spelling.Quote(table.Name)} is given twice");
            }
        }
    }

    /// <summary>The tables that have rows and that nothing has asked for.</summary>
    public IEnumerable<(int Line, string Name)> Unread => _unread
        .Where(
            table => Find(table.Value, "data") is { ValueKind: JsonValueKind.Array } rows && rows.GetArrayLength() > 0)
        .Select(table => (LineOf(table.Value), table.Key));

    public void Skip(params string[] tables) => Array.ForEach(tables, table => _unread.Remove(table));

    /// <summary>
    /// Each row as the lines of a RAW record. A field that the table lacks, or that is null, is left out.
    /// </summary>
    /// <param name="layouts">For each line, the names of its fields in order.</param>
    public List<RawRecord[]> Records(string name, params string[][] layouts)
    {
        if (!_unread.Remove(name, out var table))
        {
            return [];
        }

        var (data, columns) = (Member(table, "data", JsonValueKind.Array), Columns(table));

        // A table of one row, such as caseid, may give it bare.
        var isBare = data.GetArrayLength() > 0 && data[0].ValueKind != JsonValueKind.Array;
        return
        [
            .. (isBare ? [data] : data.EnumerateArray().ToList()).Select(row =>
            {
                var (line, values) = (LineOf(row), Values(row, name, columns.Count));
                string? ValueOf(string field) =>
                    columns.TryGetValue(field, out var at) ? values.ElementAtOrDefault(at) : null;
                return Array.ConvertAll(layouts, fields => new RawRecord(_source, line, fields, ValueOf));
            }),
        ];
    }

    private static JsonElement? Find(JsonElement parent, string name) => parent.ValueKind == JsonValueKind.Object
        ? parent.EnumerateObject().Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(member => (JsonElement?)member.Value).FirstOrDefault()
        : null;

    private JsonElement Member(JsonElement parent, string name, JsonValueKind kind) =>
        Find(parent, name) is { } member && member.ValueKind == kind
            ? member
            : throw _source.Error(
                LineOf(parent),
                $"RAWX needs \"{name}\" here, as {(kind == JsonValueKind.Array ? "a list" : "an object")}");

    private Dictionary<string, int> Columns(JsonElement table)
    {
        var columns = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var field in Member(table, "fields", JsonValueKind.Array).EnumerateArray())
        {
            if (field.ValueKind != JsonValueKind.String || !columns.TryAdd(field.GetString()!.Trim(), columns.Count))
            {
                throw _source.Error(
                    LineOf(field), $"the field {Spelling.Quote(field.ToString())} is no name, or is given twice");
            }
        }

        return columns;
    }

    private List<string?> Values(JsonElement row, string table, int fieldCount) =>
        row.ValueKind == JsonValueKind.Array && row.GetArrayLength() <= fieldCount
            ? [.. row.EnumerateArray().Select(value => value.ToString().Trim())]
            : throw _source.Error(
                LineOf(row), $"a row of \"{table}\" must be a list of at most its {fieldCount} fields");

    private int LineOf(JsonElement element)
    {
        JsonMarshal.GetRawUtf8Value(_root).Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        var found = _lineStarts.BinarySearch(offset);
        return _linesBeforeRoot + (found >= 0 ? found + 1 : ~found);
    }
}
