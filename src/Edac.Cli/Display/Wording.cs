namespace Edac.Cli;

internal static class Wording
{
    private const int FewCount = 5;

    /// <summary>"A, B, C, D, E and 12 more".</summary>
    public static string Few(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(FewCount)) + (names.Count > FewCount ? $" and {names.Count - FewCount} more" : "");

    /// <summary>"1 hour", "2 hours".</summary>
    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Dollars(double amount) => amount.ToString("$#,0.00;-$#,0.00;$0.00");

    /// <summary>An early schedule's penalties can be many times its costs, and that figure tells nothing.</summary>
    public static string Gap(double? gap) => gap switch
    {
        null => "not proven",
        > 0.99 => "over 99%",
        _ => $"{gap * 100:0.000}%",
    };

    /// <summary>Ids come from the input, and must not move the cursor or forge a line of the log.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;
}
