using System.Text.Json;

namespace Edac.Formats.Importers;

/// <summary>A value in another tool's JSON file, which knows its place so that every error can name it.</summary>
internal sealed class SourceValue
{
    private readonly JsonElement _value;
    private readonly string _place;
    private readonly Dictionary<string, SourceValue> _membersRead = [];
    private IReadOnlyList<SourceValue>? _items;

    public SourceValue(JsonElement value, string place) => (_value, _place) = (value, place);

    public bool IsList => _value.ValueKind == JsonValueKind.Array;

    public bool IsNull => _value.ValueKind == JsonValueKind.Null;

    public SourceValue this[string key] => Find(key) ?? throw Error($"\"{key}\" is missing");

    /// <summary>Null where the key is absent or its value is <c>null</c>.</summary>
    public SourceValue? Find(string key) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out var value)
        && value.ValueKind != JsonValueKind.Null
            ? Member(key, value)
            : null;

    public IReadOnlyList<(string Key, SourceValue Value)> Members() =>
    [
        .. Expect(JsonValueKind.Object, "an object").EnumerateObject()
            .Select(member => (member.Name, Member(member.Name, member.Value))),
    ];

    public IReadOnlyList<SourceValue> Items() => _items ??=
    [
        .. Expect(JsonValueKind.Array, "a list").EnumerateArray()
            .Select((item, index) => new SourceValue(item, $"{_place}, item {index + 1}")),
    ];

    /// <summary>Marks keys that do not matter, so that <see cref="UnreadKeys"/> passes over them.</summary>
    public void Ignore(params string[] keys) => Array.ForEach(keys, key => Find(key));

    /// <summary>Marks all of an object's keys likewise, where a warning names the object itself.</summary>
    public void IgnoreAll() => Members();

    /// <summary>The keys, at any depth, that hold something and that nothing has asked for.</summary>
    public IEnumerable<string> UnreadKeys()
    {
        if (_value.ValueKind != JsonValueKind.Object)
        {
            return _items?.SelectMany(item => item.UnreadKeys()) ?? [];
        }

        return _value.EnumerateObject()
            .Where(member => member.Value.ValueKind != JsonValueKind.Null)
            .SelectMany(member =>
                _membersRead.TryGetValue(member.Name, out var read) ? read.UnreadKeys() : [member.Name]);
    }

    public double Number() =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Error("the number is too large");

    public int Whole() => Number() is var number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
        ? (int)number
        : throw Error($"expected a whole number, found {number}");

    /// <summary>The length of a day, which must be checked before a list of that length is made.</summary>
    public int HourCount(int unitsPerHour = 1) =>
        Math.DivRem(Whole(), unitsPerHour) is ( >= 1 and <= DayKeys.MostHours and var hours, 0)
            ? hours
            : throw Error($"a day must be a whole number of hours, from 1 to {DayKeys.MostHours}");

    public bool Flag() => _value.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        JsonValueKind.Number when Number() is 0 or 1 => Number() == 1,
        _ => throw Unexpected("true, false, 1 or 0"),
    };

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    /// <summary>A value for each hour: a list of that length, or one value that holds for all of them.</summary>
    public IReadOnlyList<SourceValue> Series(int hours)
    {
        var items = IsList ? Items() : [.. Enumerable.Repeat(this, hours)];
        return items.Count == hours ? items : throw Error($"expected {hours} hourly values, found {items.Count}");
    }

    public double[] Numbers(int hours) => [.. Series(hours).Select(item => item.Number())];

    public ImportException Error(string cause) => new($"{_place}: {cause}");

    private SourceValue Member(string key, JsonElement value) =>
        _membersRead.TryGetValue(key, out var member) ? member : _membersRead[key] = new(value, $"{_place}, {key}");

    private JsonElement Expect(JsonValueKind kind, string expected) =>
        _value.ValueKind == kind ? _value : throw Unexpected(expected);

    private ImportException Unexpected(string expected) =>
        Error($"expected {expected}, found " + _value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            JsonValueKind.String => $"the text {Spelling.Quote(Text())}",
            _ => _value.GetRawText(),
        });
}
