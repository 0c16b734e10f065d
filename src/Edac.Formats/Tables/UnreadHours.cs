namespace Edac.Formats;

/// <summary>Finds a column that is not read, but without which rows for some hours would hold all day.</summary>
internal static class UnreadHours
{
    private static readonly string[] TimeWords = ["hour", "time", "period", "interval", "when", "heure"];

    /// <summary>Columns of small whole numbers that are known to be no hours.</summary>
    private static readonly string[] OtherWords =
    [
        "note", "comment", "remark", "description", "name", "unit", "area", "zone", "bus", "mw", "price", "cost",
        "year", "month", "version", "owner",
    ];

    /// <summary>These number the steps of a curve, and in any other table may as well number the hours.</summary>
    private static readonly string[] StepWords =
        ["step", "segment", "block", "lamination", "pair", "tier", "index", "row"];

    /// <param name="hourPosition">Of the hour column that is read; negative where there is none.</param>
    /// <returns>Why the column cannot be left unread; null where it can.</returns>
    public static string? Objection(RawTable table, int position, int hourPosition, TableSpec spec, int hourCount)
    {
        var heading = table.Header[position];
        var hasHours = hourPosition >= 0 && !HourHeading.IsLoose(table.Header[hourPosition].Name);
        var cells = table.Rows
            .Where(row => !row.IsMarked && (!hasHours || row[hourPosition].Text is null))
            .Select(row => row[position].Text).OfType<string>().ToList();
        if (cells.Count == 0 || spec.Key.Count == 0)
        {
            return null;
        }

        var looksLikeHours = 2 * cells.Count(text => HourText.MayBeHours(text, hourCount)) >= cells.Count;
        if (spec.IsHourly)
        {
            return IsSuspect(heading.Name, position, cells, looksLikeHours, spec)
                ? "it seems to say when its rows hold, but is not read, so they could hold all day; give the hours "
                    + "in one column called hour, hour-ending, as 2 or 2-3, or begin this one's name with note"
                : null;
        }

        var byHour = DayCatalog.Tables.FirstOrDefault(other =>
            other is { IsHourly: true, Key.Count: 2 } && other.Key[0].RefersTo is { } kind
            && kind == spec.Key[0].Defines);

        // Under a heading such as notice_hours, a plain number is more likely a length of time.
        var namesHours = HourHeading.Is(heading.Name)
            || (byHour is not null && !IsNote(heading.Name) && HasTimeWord(heading.Name) && cells.Exists(IsSpelledOut));
        return HoursAcross.IsHour(heading) || (looksLikeHours && namesHours)
            ? $"{spec.Name} has no hours, so its rows would hold all day"
                + (byHour is null ? "" : $"; see {byHour.Name}")
            : null;
    }

    public static bool IsNote(string? heading) =>
        heading?.StartsWith("note", StringComparison.OrdinalIgnoreCase) == true;

    private static bool IsSuspect(
        string? heading, int position, List<string> cells, bool looksLikeHours, TableSpec spec)
    {
        var key = Spelling.Key(heading ?? "");
        if (IsNote(heading) || IsRowCounter(key, position, cells) || IsColumnElsewhere(key))
        {
            return false;
        }

        var isKnown = Array.Exists(OtherWords, key.Contains)
            || (spec.IsCurve && Array.Exists(StepWords, key.Contains) && cells.TrueForAll(IsStepNumber));
        return HasTimeWord(heading) || (looksLikeHours && !isKnown);
    }

    private static bool HasTimeWord(string? heading) => Array.Exists(TimeWords, Spelling.Key(heading ?? "").Contains);

    /// <summary>Such as 2-3 or HE02.</summary>
    private static bool IsSpelledOut(string text) =>
        !double.TryParse(text, out _) && HourText.ParseRanges(text) is not null;

    private static bool IsStepNumber(string text) => int.TryParse(text, out _);

    private static bool IsColumnElsewhere(string key) =>
        DayCatalog.Tables.Any(spec => spec.Find(key) is { } column && column != Column.Hour);

    /// <summary>A data frame writes its row numbers first, under no heading or as its index.</summary>
    private static bool IsRowCounter(string key, int position, List<string> cells) =>
        position == 0 && key is "" or "unnamed0" or "index" or "row" && cells[0] is "0" or "1"
        && cells.Index().All(cell => cell.Item == $"{cell.Index + (cells[0] == "1" ? 1 : 0)}");
}
