using System.Text.Json;

namespace Edac.Formats;

/// <summary>A value of <c>summary.json</c> that knows where it stands. One of the wrong kind is logged.</summary>
/// <param name="element">Undefined where the key is absent.</param>
internal sealed class SummaryValue(JsonElement element, string? key, Origin origin, ProblemLog log)
{
    /// <summary>Null where it is absent or null.</summary>
    public SummaryValue? IfGiven => element.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null ? null : this;

    public SummaryValue this[string name] => new(
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default,
        key is null ? name : $"{key}.{name}",
        origin,
        log);

    public double Number() =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : Refuse("a number", 0.0);

    public int Whole() => element.ValueKind == JsonValueKind.Number && element.TryGetInt32(out var whole)
        ? whole
        : Refuse("a whole number", 0);

    public bool Flag() => element.ValueKind is JsonValueKind.True or JsonValueKind.False
        ? element.GetBoolean()
        : Refuse("true or false", false);

    public string Text() => JsonSource.TextOf(element) ?? Refuse("text", "");

    public DateOnly Date() => DateOnly.TryParseExact(JsonSource.TextOf(element), "yyyy-MM-dd", out var date)
        ? date
        : Refuse("a date, as 2026-07-06", date);

    public TEnum Word<TEnum>()
        where TEnum : struct, Enum => ResultNames.Parse<TEnum>(JsonSource.TextOf(element) ?? "")
        ?? Refuse($"one of {ResultNames.Choices<TEnum>()}", default(TEnum));

    public List<T> Items<T>(Func<SummaryValue, T> read)
    {
        var items = new List<T>();
        if (element.ValueKind != JsonValueKind.Array)
        {
            return IfGiven is null ? items : Refuse("an array", items);
        }

        foreach (var item in element.EnumerateArray())
        {
            items.Add(read(new(item, $"{key}[{items.Count}]", origin, log)));
        }

        return items;
    }

    public Dictionary<string, string> NamedTexts()
    {
        var texts = new Dictionary<string, string>();
        if (element.ValueKind != JsonValueKind.Object)
        {
            return IfGiven is null ? texts : Refuse("an object", texts);
        }

        foreach (var member in element.EnumerateObject())
        {
            texts[JsonSource.NameOf(member)] = new SummaryValue(member.Value, key, origin, log).Text();
        }

        return texts;
    }

    public T Refuse<T>(string wanted, T standIn)
    {
        log.Error(origin.Problem(null, key, IfGiven is null
            ? $"it is missing, and must be {wanted}"
            : $"it must be {wanted}"));
        return standIn;
    }
}
