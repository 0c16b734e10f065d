namespace Edac.Engine.Results;

/// <summary>The parts that warnings are made of.</summary>
internal static class Phrases
{
    private const int MostNamed = 5;

    /// <summary>Such as <c>hours 1-3, 7</c>, from hours that count from 0.</summary>
    public static string Hours(IEnumerable<int> hours)
    {
        int[] sorted = [.. hours.Distinct().Order().Select(hour => hour + 1)];
        var spans = sorted.Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(span => span.Count() == 1 ? $"{span.First()}" : $"{span.First()}-{span.Last()}");
        return $"{(sorted.Length == 1 ? "hour" : "hours")} {string.Join(", ", spans)}";
    }

    /// <summary>The first few ids, and how many more there are.</summary>
    public static string Some(IEnumerable<string> ids)
    {
        string[] all = [.. ids.Distinct()];
        var more = all.Length > MostNamed ? $" and {all.Length - MostNamed} more" : "";
        return string.Join(", ", all.Take(MostNamed)) + more;
    }
}
