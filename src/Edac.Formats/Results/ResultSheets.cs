using System.Text.Json;
using Edac.Market;

namespace Edac.Formats;

/// <summary>Text, a number, or with neither a blank.</summary>
public readonly record struct ResultValue(string? Text, double? Number);

/// <param name="Rows">Made as they are read.</param>
public sealed record ResultSheet(string Name, IReadOnlyList<string> Columns, IEnumerable<ResultValue[]> Rows);

/// <summary>A results folder as a workbook's sheets: the summary, then each CSV file that has rows.</summary>
public static class ResultSheets
{
    public static IEnumerable<ResultSheet> Of(DayResults results)
    {
        var summary = JsonElement.Parse(SummaryWriter.ToBytes(results));
        return ResultLayout.Of(results).Select(file => file.ToSheet()).Where(sheet => sheet.Rows.Any())
            .Prepend(new ResultSheet("summary", ["key", "value"], Flattened("", summary)));
    }

    // Keys such as passes.1.objective, with items counted from 1.
    private static IEnumerable<ResultValue[]> Flattened(string key, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(member => Flattened($"{key}.{member.Name}".TrimStart('.'), member.Value)),
        JsonValueKind.Array => value.EnumerateArray()
            .SelectMany((item, index) => Flattened($"{key}.{index + 1}", item)),
        JsonValueKind.Number => [[new(key, null), new(null, value.GetDouble())]],
        JsonValueKind.String => [[new(key, null), new(value.GetString(), null)]],
        JsonValueKind.Null => [[new(key, null), default]],
        _ => [[new(key, null), new(value.GetRawText(), null)]],
    };
}
