using System.Text.Json;

namespace Edac.Audit.Compare;

/// <summary>Compares every value that the expected <c>summary.json</c> has.</summary>
internal sealed class SummaryComparison(string file, DifferenceLog log)
{
    public void Compare(JsonElement expected, JsonElement actual) => CompareMembers(null, expected, actual);

    /// <summary>An undefined element where there is no such member.</summary>
    public static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;

    public static List<JsonElement> Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? [.. array.EnumerateArray()] : [];

    /// <summary>The entry of <c>passes</c> with the same number as <paramref name="pass"/>.</summary>
    public static JsonElement SamePass(JsonElement pass, JsonElement summary) =>
        Items(Member(summary, "passes")).Find(other => $"{Member(other, "pass")}" == $"{Member(pass, "pass")}");

    private void CompareMembers(string? row, JsonElement expected, JsonElement actual)
    {
        if (expected.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        foreach (var member in expected.EnumerateObject())
        {
            var other = Member(actual, member.Name);
            switch (member.Name)
            {
                case "passes":
                    Items(member.Value).ForEach(pass => ComparePass(pass, SamePass(pass, actual)));
                    break;
                case "warnings":
                    NoteWarnings(member.Value, other);
                    break;
                case "input_hashes":
                    NoteInputs(member.Value, other);
                    break;
                case "audit":
                    CompareValue("audit", "passed", Member(member.Value, "passed"), Member(other, "passed"));
                    break;
                default:
                    CompareValue(row, member.Name, member.Value, other);
                    break;
            }
        }
    }

    private void ComparePass(JsonElement expected, JsonElement actual)
    {
        var row = $"pass {Member(expected, "pass")}";
        if (actual.ValueKind == JsonValueKind.Undefined)
        {
            log.Differences.Add(new Difference(DifferenceKind.MissingRow, file, row));
        }
        else
        {
            CompareMembers(row, expected, actual);
        }
    }

    private void CompareValue(string? row, string name, JsonElement expected, JsonElement actual)
    {
        var quantity = ResultColumns.QuantityOf(name);
        if (quantity == Quantity.NotCompared)
        {
            return;
        }

        if (expected.ValueKind == JsonValueKind.Object)
        {
            CompareMembers(name, expected, actual);
            return;
        }

        quantity = expected.ValueKind != JsonValueKind.Number ? Quantity.Text
            : row == "settings" ? Quantity.Exact
            : row == "money" ? Quantity.Total
            : quantity;
        log.Compare(file, row, name, quantity, $"{expected}", $"{actual}");
    }

    // Warnings are sentences, and hashes change with a file's line ends: neither is a result.
    private void NoteWarnings(JsonElement expected, JsonElement actual)
    {
        var before = Items(expected).ConvertAll(warning => $"{warning}");
        var after = Items(actual).ConvertAll(warning => $"{warning}");
        log.Notes.AddRange(after.Except(before).Select(warning => $"A new warning: {warning}"));
        log.Notes.AddRange(before.Except(after).Select(warning => $"A warning has gone: {warning}"));
    }

    private void NoteInputs(JsonElement expected, JsonElement actual)
    {
        if (actual.ValueKind == JsonValueKind.Object && !JsonElement.DeepEquals(expected, actual))
        {
            var changed = actual.EnumerateObject().Where(input => $"{input.Value}" != $"{Member(expected, input.Name)}")
                .Select(input => input.Name).ToList();
            log.Notes.Add(
                "The two runs read different input" + (changed.Count > 0 ? $": {string.Join(", ", changed)}." : "."));
        }
    }
}
