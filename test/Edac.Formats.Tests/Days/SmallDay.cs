using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>Three hours of 100 MW and one generator, G1, with any top-level keys replaced or added.</summary>
internal static class SmallDay
{
    private const string Plain = """
        {
          "hours": 3,
          "demand": [{ "average_mw": 100 }],
          "generators": [{ "id": "G1" }],
          "offers": [{ "resource": "G1", "up_to_mw": 200, "price": 20 }]
        }
        """;

    private static readonly JsonSerializerOptions Everything = new()
    {
        Converters = { new PairAsKey() },
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <param name="keys">Members of a JSON object, with single quotes for double.</param>
    public static DayReadResult Read(string keys, params (string Name, byte[] Bytes)[] files)
    {
        var day = JsonNode.Parse(Plain)!.AsObject();
        foreach (var (key, value) in JsonNode.Parse($"{{{keys.Replace('\'', '"')}}}")!.AsObject())
        {
            day[key] = value?.DeepClone();
        }

        return ReadFiles([("day.json", Encoding.UTF8.GetBytes(day.ToJsonString())), .. files]);
    }

    public static DayReadResult ReadWithCsv(string table, string csv, string keys = "'name': null") =>
        Read($"{keys}, '{table}': '{table}.csv'", ($"{table}.csv", Encoding.UTF8.GetBytes(csv)));

    public static DayReadResult ReadFiles(params (string Name, byte[] Bytes)[] files)
    {
        using var folder = new TempFolder();
        foreach (var (name, bytes) in files)
        {
            File.WriteAllBytes(folder.PathOf(name), bytes);
        }

        return DayReader.Read(folder.PathOf("day.json"));
    }

    public static Day Valid(this DayReadResult read)
    {
        Assert.That(read.Errors, Is.Empty);
        return read.Day!;
    }

    /// <summary>One mistake must give one error.</summary>
    public static string OnlyError(this DayReadResult read)
    {
        Assert.That(read.Errors, Has.Count.EqualTo(1), string.Join('\n', read.Errors));
        Assert.That(read.Day, Is.Null);
        return read.Errors[0].ToString();
    }

    public static IEnumerable<string> WarningLines(this DayReadResult read) =>
        read.Warnings.Select(warning => warning.ToString());

    /// <summary>Text that is the same for two days if, and only if, all their values are.</summary>
    public static string Values(this Day day) => JsonSerializer.Serialize(day, Everything)
        + string.Join(',', Enum.GetValues<LimitKind>().Select(kind => day.ViolationPrices.CostOf(kind, 1000)));

    private sealed class PairAsKey : JsonConverter<(int, int)>
    {
        public override (int, int) Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, (int, int) value, JsonSerializerOptions options) =>
            writer.WriteStringValue($"{value}");

        public override void WriteAsPropertyName(
            Utf8JsonWriter writer, (int, int) value, JsonSerializerOptions options) =>
            writer.WritePropertyName($"{value}");
    }
}
