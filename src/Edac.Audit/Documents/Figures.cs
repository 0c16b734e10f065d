namespace Edac.Audit.Documents;

/// <summary>How numbers are written for people. The report's script rounds and groups digits in the same way.</summary>
internal static class Figures
{
    /// <summary>The value in units of its last decimal place, halves away from zero.</summary>
    public static long Scaled(double value, int decimals) =>
        (long)Math.Round(value * Math.Pow(10, decimals), MidpointRounding.AwayFromZero);

    public static string Fixed(double value, int decimals) =>
        (Scaled(value, decimals) / Math.Pow(10, decimals)).ToString($"N{decimals}");

    /// <summary>Blank for no value.</summary>
    public static string Fixed(double? value, int decimals) => value is { } known ? Fixed(known, decimals) : "";

    /// <summary>With no zeros after the last digit that matters.</summary>
    public static string Trimmed(double value, int decimals = 2)
    {
        var text = Fixed(value, decimals);
        return decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    public static string Dollars(double value, int decimals = 2) =>
        (Scaled(value, decimals) < 0 ? "-$" : "$") + Fixed(Math.Abs(value), decimals);

    public static string Mw(double value) => $"{Trimmed(value)} MW";

    /// <summary>A count and its noun, which takes an s unless the count is 1.</summary>
    public static string Count(double count, string noun) => $"{Trimmed(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as <c>1-3, 7</c>.</summary>
    public static string Ranges(IEnumerable<int> hours)
    {
        var spans = hours.Distinct().Order().Select((hour, index) => (Hour: hour, Span: hour - index))
            .GroupBy(item => item.Span, item => item.Hour);
        return string.Join(
            ", ", spans.Select(span => span.Count() == 1 ? $"{span.Min()}" : $"{span.Min()}-{span.Max()}"));
    }

    /// <summary>Such as <c>hour 4</c> or <c>hours 1-3, 7</c>.</summary>
    public static string Hours(IEnumerable<int> hours)
    {
        var distinct = hours.Distinct().ToList();
        return (distinct.Count == 1 ? "hour " : "hours ") + Ranges(distinct);
    }

    public static string Signed(string figure) =>
        figure is ['-', ..] || figure.All("$0.".Contains) ? figure : "+" + figure;

    /// <summary>Such as <c>A, B and C</c>.</summary>
    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}
