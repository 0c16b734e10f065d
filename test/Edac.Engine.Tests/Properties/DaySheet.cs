using System.Text.Json;
using System.Text.Json.Nodes;
using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>
/// A <c>day.json</c> with its tables inline, so that a day which fails a property can be saved and run.
/// </summary>
internal sealed class DaySheet(JsonObject json)
{
    public JsonObject Json => json;

    public IEnumerable<JsonArray> Tables => json.Select(entry => entry.Value).OfType<JsonArray>();

    public static JsonObject Cells(object row) => new(
        JsonSerializer.SerializeToNode(row)!.AsObject().Where(cell => cell.Value is not null)
            .Select(cell => KeyValuePair.Create<string, JsonNode?>(cell.Key, cell.Value!.DeepClone())));

    /// <param name="row">An anonymous object whose properties are the columns; null is a blank cell.</param>
    public void Add(string table, object row) => (json[table] ??= new JsonArray()).AsArray().Add(Cells(row));

    public List<JsonObject> Rows(string table) => [.. json[table]?.AsArray().OfType<JsonObject>() ?? []];

    public List<string> Ids(string table) => Rows(table).ConvertAll(row => (string)row["id"]!);

    public DaySheet Copy() => new(json.DeepClone().AsObject());

    public DayReadResult Read()
    {
        using var folder = new TempFolder();
        return DayReader.Read(folder.Write("day.json", json.ToJsonString()));
    }

    public Day ToDay()
    {
        var read = Read();
        return read.Day ?? throw new InvalidDataException(string.Join('\n', read.Errors));
    }

    /// <summary>JSON with a line for each row.</summary>
    public override string ToString()
    {
        var entries = json.Select(entry => $"  \"{entry.Key}\": " + (entry.Value is JsonArray rows
            ? $"[\n    {string.Join(",\n    ", rows.Select(row => row!.ToJsonString()))}\n  ]"
            : entry.Value!.ToJsonString()));
        return $"{{\n{string.Join(",\n", entries)}\n}}\n";
    }
}
