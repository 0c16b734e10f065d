namespace Edac.Formats;

/// <summary>A cell's value as a number, or NaN and the reason that it has none.</summary>
internal readonly record struct CellReading(double Value, string? Error = null, string? Warning = null)
{
    public static CellReading Refused(string cause) => new(double.NaN, cause);
}

/// <summary>Gives a cell the type and range that the catalog declares.</summary>
internal sealed class CellParser(DecimalMarks marks, int hourCount)
{
    public CellReading Read(RawCell cell, string text, Column column) => column.Type switch
    {
        _ when cell.Kind == CellKind.Unusable => CellReading.Refused($"{text} stands where one value is needed"),
        _ when cell.Kind == CellKind.Uncomputed => CellReading.Refused(
            $"{text} has no value yet: open the workbook in a spreadsheet, and save it from there"),
        ColumnType.Label => new(0),
        ColumnType.Id => ReadId(text),
        ColumnType.Hour => ReadHour(text),
        ColumnType.Flag => ReadFlag(text),
        ColumnType.Keyword => ReadKeyword(text, column),
        ColumnType.Date => DateText.Read(text),
        _ => CheckRange(marks.Read(cell, text, column), text, column),
    };

    private static CellReading ReadId(string text) => text switch
    {
        { Length: > InputLimits.IdLength } =>
            CellReading.Refused($"an id may have at most {InputLimits.IdLength} characters"),
        _ when text.AsSpan().ContainsAnyInRange('\0', '\u001F')
            || text.AsSpan().ContainsAnyInRange('\u007F', '\u009F') =>
            CellReading.Refused($"{Spelling.Quote(text)} has a line break or another control character in it"),
        _ when HeaderSearch.IsSpreadsheetError(text) =>
            CellReading.Refused($"{Spelling.Quote(text)} is a spreadsheet error, not an id"),
        _ => new(0),
    };

    private static CellReading CheckRange(CellReading reading, string text, Column column) => reading.Value switch
    {
        double.NaN => reading,
        var value when column.Type == ColumnType.WholeNumber && !double.IsInteger(value) =>
            CellReading.Refused($"{Spelling.Quote(text)} is not a whole number"),
        var value when column.Range.Contains(value) => reading with { Value = value + 0.0 },
        > ValueRange.Largest or < -ValueRange.Largest => CellReading.Refused(
            $"{Spelling.Quote(text)} is out of range: no number may be larger than {ValueRange.Largest:N0}"
            + (column.Default is double.PositiveInfinity or double.NegativeInfinity ? "; a blank is no limit" : "")),
        var value => CellReading.Refused(
            $"{Spelling.Quote(text)} is out of range: it must be {column.Range}{PerCentHint(value, column)}"),
    };

    /// <summary>Such as 90 where 0.9 is meant.</summary>
    private static string PerCentHint(double value, Column column) =>
        column.Unit == Column.Share && value > 1 && column.Range.Contains(value / 100)
            ? $"; for {value}%, write {value / 100:G12} or {value}%"
            : "";

    private CellReading ReadHour(string text) => HourText.Parse(text) switch
    {
        null => CellReading.Refused(HourText.WhyNotAnHour(text, hourCount)),
        int hour when hour >= 1 && hour <= hourCount => new(hour),
        var hour => CellReading.Refused($"hour {hour} is out of range: hours are hour-ending, from 1 to {hourCount}"),
    };

    private static CellReading ReadFlag(string text) => text.ToLowerInvariant() switch
    {
        "1" or "true" or "yes" or "y" or "t" or "on" or "1.0" or "1,0" or "1.00" or "vrai" or "oui" => new(1),
        "0" or "false" or "no" or "n" or "f" or "off" or "0.0" or "0,0" or "0.00" or "faux" or "non" => new(0),
        _ => CellReading.Refused($"{Spelling.Quote(text)} is not true or false (also yes or no, 1 or 0)"),
    };

    private static CellReading ReadKeyword(string text, Column column)
    {
        var keywords = column.Keywords;
        for (var i = 0; i < keywords.Count; i++)
        {
            if (keywords[i] == text)
            {
                return new(i);
            }
        }

        var index = keywords.Select(Spelling.Key).ToList().IndexOf(Spelling.Key(text));
        return index >= 0
            ? new(index)
            : CellReading.Refused($"{Spelling.Quote(text)} is not one of {string.Join(", ", keywords)}"
                + Spelling.DidYouMean(Spelling.Nearest(text, keywords)));
    }
}
