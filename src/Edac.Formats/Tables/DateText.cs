using System.Globalization;
using System.Text.RegularExpressions;

namespace Edac.Formats;

/// <summary>Reads the usual spellings of a date, as its day number.</summary>
internal static partial class DateText
{
    private static readonly string[] Unambiguous =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d.M.yyyy", "yyyy MMM d", "yyyy-MMM-d", "d-MMM-yyyy",
        "d-MMM-yy", "d/MMM/yyyy", "dMMMyyyy", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy",
        "ddd d MMM yyyy", "ddd MMM d yyyy", "dddd d MMMM yyyy", "dddd MMMM d yyyy",
    ];

    private static readonly string[] DayFirst = ["d/M/yyyy", "d-M-yyyy"];
    private static readonly string[] MonthFirst = ["M/d/yyyy", "M-d-yyyy"];

    public static CellReading Read(string text)
    {
        if ((Parse(text, Unambiguous) ?? Parse(Bare(text), Unambiguous)) is { } date)
        {
            return new(date.DayNumber);
        }

        return (Parse(Bare(text), DayFirst), Parse(Bare(text), MonthFirst)) switch
        {
            ({ } one, { } other) when one != other => CellReading.Refused(
                $"{Spelling.Quote(text)} is ambiguous: write {one:yyyy-MM-dd} or {other:yyyy-MM-dd}"),
            var (one, other) when (one ?? other) is { } only => new(only.DayNumber),
            _ => CellReading.Refused($"{Spelling.Quote(text)} is not a date; write it as year-month-day, 2026-07-06"),
        };
    }

    private static DateOnly? Parse(string text, string[] formats) =>
        DateOnly.TryParseExact(
            text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowInnerWhite, out var date)
            ? date
            : null;

    private static string Bare(string text) => Decoration().Replace(text, "");

    /// <summary>A time of day, an ordinal's ending, a comma, and the dot after a short month.</summary>
    [GeneratedRegex(@"[T ]\d{1,2}:\d\d.*$|(?<=\d)(st|nd|rd|th)\b|,|(?<=[a-z])\.", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();
}
