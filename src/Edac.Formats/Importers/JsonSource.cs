using System.Text.Json;

namespace Edac.Formats.Importers;

/// <summary>A value in another tool's JSON file, which knows its place so that every error can name it.</summary>
internal sealed class JsonSource
{
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    private readonly JsonElement _value;
    private readonly string _place;

    private JsonSource(JsonElement value, string place) => (_value, _place) = (value, place);

    public bool IsList => _value.ValueKind == JsonValueKind.Array;

    public JsonSource this[string key] => Find(key) ?? throw Error($"\"{key}\" is missing");

    public static JsonSource Load(string path)
    {
        try
        {
            return new JsonSource(JsonElement.Parse(File.ReadAllText(path), Options), path);
        }
        catch (JsonException error)
        {
            throw new ImportException($"{path}, line {error.LineNumber + 1}: {error.Message}");
        }
    }

    /// <summary>Null where the key is absent or its value is <c>null</c>.</summary>
    public JsonSource? Find(string key) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out var value)
        && value.ValueKind != JsonValueKind.Null
            ? Child(key, value)
            : null;

    public IReadOnlyList<(string Key, JsonSource Value)> Members() =>
    [
        .. Expect(JsonValueKind.Object, "an object").EnumerateObject()
            .Select(member => (member.Name, Child(member.Name, member.Value))),
    ];

    public IReadOnlyList<JsonSource> Items() =>
    [
        .. Expect(JsonValueKind.Array, "a list").EnumerateArray()
            .Select((item, index) => Child($"item {index + 1}", item)),
    ];

    public double Number() =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Error("the number is too large");

    public int Whole() => Number() is var number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
        ? (int)number
        : throw Error($"expected a whole number, found {number}");

    public bool Flag() => _value.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        JsonValueKind.Number when Number() is 0 or 1 => Number() == 1,
        _ => throw Unexpected("true, false, 1 or 0"),
    };

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    /// <summary>A value for each hour: a list of that length, or one value that holds for all of them.</summary>
    public IReadOnlyList<JsonSource> Series(int hours)
    {
        var items = IsList ? Items() : [.. Enumerable.Repeat(this, hours)];
        return items.Count == hours ? items : throw Error($"expected {hours} hourly values, found {items.Count}");
    }

    public double[] Numbers(int hours) => [.. Series(hours).Select(item => item.Number())];

    public ImportException Error(string cause) => new($"{_place}: {cause}");

    private JsonSource Child(string name, JsonElement value) => new(value, $"{_place}, {name}");

    private JsonElement Expect(JsonValueKind kind, string expected) =>
        _value.ValueKind == kind ? _value : throw Unexpected(expected);

    private ImportException Unexpected(string expected) => Error($"expected {expected}, found " + _value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => _value.GetRawText(),
    });
}
