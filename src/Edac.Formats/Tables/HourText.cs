using System.Text.RegularExpressions;

namespace Edac.Formats;

/// <summary>Hours as people write them.</summary>
internal static partial class HourText
{
    private static readonly string[] Prefixes = ["hour ending", "hour", "hr", "he", "h"];

    /// <summary>HE01, 01:00 and 1.0 are all hour 1. Null for what is no hour of any day.</summary>
    public static int? Parse(string text)
    {
        if (int.TryParse(text, out var hour))
        {
            return hour;
        }

        var prefix = Array.Find(Prefixes, word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        var rest = text[(prefix?.Length ?? 0)..].TrimStart(' ', '_', '-');
        var end = rest.AsSpan().IndexOfAny('.', ',', ':');
        var isWhole = end > 0 && rest[end..] is ".0" or ".00" or ",0" or ",00" or ":00" or ":00:00";
        return int.TryParse(isWhole ? rest[..end] : rest, out hour) ? hour : null;
    }

    /// <summary>
    /// Such as <c>2-3</c> or <c>1, 7 to 9</c>; null for anything else. From 2:00 to 3:00 could be one hour or two, so
    /// clock times make no range.
    /// </summary>
    public static List<(int First, int Last)>? ParseRanges(string text)
    {
        var ranges = new List<(int, int)>();
        foreach (var part in text.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            var ends = RangeMark().Split(part);
            if (part.Contains(':') || ends.Length > 2 || Parse(ends[0]) is not { } first
                || Parse(ends[^1]) is not { } last)
            {
                return null;
            }

            ranges.Add((first, last));
        }

        return ranges;
    }

    /// <summary>Whether a cell of a column that is not read may be saying which hours its row is for.</summary>
    public static bool MayBeHours(string text, int hourCount) =>
        Parse(text) is { } hour ? hour >= 0 && hour <= Math.Max(hourCount, 24)
        : ParseRanges(text)?.TrueForAll(range => range.Last <= Math.Max(hourCount, 24)) ?? TimeOfDay().IsMatch(text);

    public static string WhyNotAnHour(string text, int hourCount) => $"{Spelling.Quote(text)} is not an hour; " + (
        ParseRanges(text)?.Exists(range => range.First > range.Last) == true
            ? "a range runs from its first hour to its last, and one across midnight is two: 1-6, 23-24"
        : text.StartsWith(" to ", StringComparison.Ordinal) ? "a range needs its first hour too"
        : DateLike().IsMatch(text) ? "a spreadsheet may have turned a range such as 2-3 into a date: write 2 to 3"
        : $"write 1 to {hourCount}, or HE01, or a range of such hours: 2-3");

    [GeneratedRegex(@"(?<=\d)\s*(?:-|\u2013|\u2014|\u2212|\.\.+|to|through|thru)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();

    [GeneratedRegex(
        @"\d:\d\d|\d\s?[ap]\.?m\b|^\d\d?h(\d\d)?$|^([01]\d|2[0-4])00$"
            + "|^((on|off|mid)[ _-]?peak|morning|afternoon|evening|(over)?night)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^(\d+[-/.]\d+[-/.]\d+|\d\d?[- ][a-z]{3}\.?|[a-z]{3}[- ]\d\d?)$", RegexOptions.IgnoreCase)]
    private static partial Regex DateLike();
}
