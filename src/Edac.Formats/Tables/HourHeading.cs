namespace Edac.Formats;

/// <summary>The names that people give the hour column.</summary>
internal static class HourHeading
{
    private static readonly string[] Ending =
    [
        "hour", "hr", "he", "hourending", "hourend", "hourended", "hrending", "hrend", "endinghour", "hourofday",
        "hournumber", "hourno", "deliveryhour", "tradinghour", "tradehour", "markethour", "operatinghour", "oprhr",
        "heure",
    ];

    private static readonly string[] Beginning =
        ["hb", "hourbeginning", "hourbegin", "hourstarting", "hrbeginning", "beginninghour"];

    /// <summary>These may also be a duration, a part of an hour, or a clock time that begins one.</summary>
    private static readonly string[] Loose = ["hours", "hrs", "h", "t", "time", "timestep", "period", "interval"];

    private static readonly string[] First = ["fromhour", "hourfrom", "firsthour", "starthour", "hourstart", "fromhe"];
    private static readonly string[] Last = ["tohour", "hourto", "lasthour", "endhour", "hourend", "tohe"];

    public static bool Is(string? heading) => IsIn(Ending, heading) || IsBeginning(heading) || IsLoose(heading);

    public static bool IsBeginning(string? heading) => IsIn(Beginning, heading);

    public static bool IsLoose(string? heading) => IsIn(Loose, heading);

    public static bool IsFirstOfRange(string? heading) => IsIn(First, heading);

    public static bool IsLastOfRange(string? heading) => IsIn(Last, heading);

    /// <summary>The column that gives a table's hours, where several have such a name; negative for none.</summary>
    public static int Choose(RawTable table) => Enumerable.Range(0, table.Header.Count)
        .Where(i => Is(table.Header[i].Name))
        .Where(i => !IsLoose(table.Header[i].Name) || !table.Rows.Any(row => row[i].Text?.Contains(':') == true))
        .OrderBy(i => (IsLoose(table.Header[i].Name), !IsPlain(table.Header[i].Name)))
        .FirstOrDefault(-1);

    public static bool IsPlain(string? heading) => Spelling.Key(heading ?? "") == Column.Hour.Name;

    /// <summary>A remark in brackets, such as a time zone, is passed over unless it may say how hours count.</summary>
    private static bool IsIn(string[] names, string? heading) => heading is not null && (
        names.Contains(Spelling.Key(heading))
        || (heading.Split(['(', '['], 2) is [var name, var remark] && names.Contains(Spelling.Key(name))
            && (names == Beginning || Spelling.Key(remark) is not ['0' or 'b' or 's', ..] and not "hb")));
}
