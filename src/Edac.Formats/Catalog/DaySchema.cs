using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Edac.Formats;

/// <summary>
/// The JSON Schema of <c>day.json</c> in its plain spelling. The reader accepts more, and checks more.
/// </summary>
public static class DaySchema
{
    public static string ToJson() => ToJson(isWhatIf: false);

    /// <summary>For a day with a base, whose rows need no more than their keys.</summary>
    public static string WhatIfToJson() => ToJson(isWhatIf: true);

    private static string ToJson(bool isWhatIf)
    {
        var schema = ObjectOf(DayKeys.Spec);
        var properties = schema["properties"]!;
        foreach (var spec in DayCatalog.Objects)
        {
            properties[spec.Name] = ObjectOf(spec);
            properties[spec.Name]!["description"] = spec.Meaning;
        }

        foreach (var spec in DayCatalog.Tables)
        {
            properties[spec.Name] = TableOf(isWhatIf ? ChangeColumns.AddTo(spec) : spec, isWhatIf);
        }

        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", $"An edac {(isWhatIf ? "what-if " : "")}day, format {DayKeys.CurrentFormat}");
        schema["required"] = new JsonArray(isWhatIf ? DayKeys.Base.Name : DemandTable.Spec.Name);
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, SummaryWriter.Options))
        {
            schema.WriteTo(json);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static JsonObject TableOf(TableSpec spec, bool isWhatIf) => new()
    {
        ["description"] = $"{spec.Meaning} Rows, or the path of a CSV file, a JSON file or `book.xlsx#Sheet`.",
        ["type"] = new JsonArray("array", "string"),
        ["items"] = ObjectOf(spec, isWhatIf),
    };

    private static JsonObject ObjectOf(TableSpec spec, bool isWhatIf = false)
    {
        var (properties, required) = (new JsonObject(), new JsonArray());
        foreach (var column in spec.Columns)
        {
            var mayBeBlank = isWhatIf || spec.MayBeBlank(column);
            properties[column.Name] = ValueOf(column, mayBeBlank);
            if (!mayBeBlank)
            {
                required.Add(JsonValue.Create(column.Name));
            }
        }

        var schema =
            new JsonObject { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
        if (required.Count > 0)
        {
            schema["required"] = required;
        }

        return schema;
    }

    private static JsonObject ValueOf(Column column, bool mayBeBlank)
    {
        var unit = column.Unit is null ? "" : $" ({column.Unit})";
        var blank = column.BlankText is { } text ? $" Blank: {text}." : "";
        var schema = new JsonObject { ["description"] = $"{column.Meaning}{unit}.{blank}" };
        var isKeyword = column.Type == ColumnType.Keyword;
        var choices =
            new JsonArray([.. (isKeyword ? column.Keywords : TypesOf(column)).Select(x => JsonValue.Create(x))]);
        if (mayBeBlank)
        {
            choices.Add(isKeyword ? null : JsonValue.Create("null"));
        }

        schema[isKeyword ? "enum" : "type"] = choices;
        if (column.IsNumeric || column.Type == ColumnType.Hour)
        {
            schema[column.Range.ExcludesMin ? "exclusiveMinimum" : "minimum"] = column.Range.Min;
            schema["maximum"] = column.Range.Max;
        }

        if (column.Type == ColumnType.Date)
        {
            schema["format"] = "date";
        }

        return schema;
    }

    private static string[] TypesOf(Column column) => column.Type switch
    {
        ColumnType.Id => ["string", "number"],
        ColumnType.Number => ["number"],
        ColumnType.WholeNumber => ["integer"],
        ColumnType.Hour => ["integer", "string"],
        ColumnType.Flag => ["boolean"],
        _ => ["string"],
    };
}
