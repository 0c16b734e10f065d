namespace Edac.Formats;

/// <summary>Keeps text from being run as a formula by a spreadsheet, in a way that can be undone.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => NeedsGuard(text) ? "'" + text : text;

    /// <summary>
    /// Also unwraps <c>="007"</c>, which is how some programs keep a spreadsheet from changing an id.
    /// </summary>
    public static string Remove(string text) => text switch
    {
        ['\'', ..] when NeedsGuard(text) => text[1..],
        ['=', '"', _, .., '"'] when text.AsSpan(2, text.Length - 3).IndexOfAnyExceptInRange('0', '9') < 0 =>
            text[2..^1],
        _ => text,
    };

    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
