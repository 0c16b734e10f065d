using System.Text;

namespace Edac.Formats;

/// <summary>Compares names as people type them.</summary>
public static class Spelling
{
    private const int LongestQuote = 60;

    private static readonly string[] UnitEndings =
    [
        "mwpermin", "mwperhour", "mwperh", "mwmin", "permin", "rate", "seconds", "minutes", "hours", "time", "mvar",
        "mwh", "gwh", "mva", "deg", "mw", "kw", "gw", "pu", "h", "s",
    ];

    /// <summary>Letters and digits alone, in lower case.</summary>
    internal static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary><c>RegionMin10R</c> gives <c>region_min_10r</c>.</summary>
    internal static string SnakeCase(string name)
    {
        var snake = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var beginsWord = i > 0 && !char.IsLower(name[i]) && !char.IsDigit(name[i - 1]);
            snake.Append(beginsWord ? "_" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return snake.ToString();
    }

    public static string Quote(string text) =>
        text.Length > LongestQuote ? $"'{text[..LongestQuote]}...'" : $"'{text}'";

    /// <summary>Such as "A, B, C and 12 more".</summary>
    internal static string Few(IReadOnlyList<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");

    public static string DidYouMean(string? name) => name is null ? "" : $"; did you mean {Quote(name)}?";

    /// <summary>
    /// The name that a column, table or setting nearly is: mistyped, or with its unit or words astray.
    /// </summary>
    internal static string? NearestName(string given, IEnumerable<string> names) =>
        Nearest(given, names)
        ?? names.FirstOrDefault(name => Stem(name) == Stem(given) || Stem(name) == Key(given))
        ?? names.FirstOrDefault(name => Words(name).SequenceEqual(Words(given)));

    /// <summary>The first of the candidates that are the fewest slips of the hand away, if that is few.</summary>
    public static string? Nearest(string given, IEnumerable<string> candidates)
    {
        var key = Key(given);
        var fewest = 1 + key.Length switch { < 2 => 0, < 7 => 1, _ => 2 };
        string? nearest = null;
        foreach (var candidate in candidates)
        {
            var other = Key(candidate);
            if (Math.Abs(other.Length - key.Length) < fewest && Slips(key, other, fewest) is var slips
                && slips < fewest)
            {
                (nearest, fewest) = (candidate, slips);
            }
        }

        return nearest;
    }

    /// <summary>
    /// Letters added, dropped, changed or swapped between two words, counted as far as <paramref name="most"/>.
    /// </summary>
    private static int Slips(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int most)
    {
        var common = a.CommonPrefixLength(b);
        a = a[common..];
        b = b[common..];
        if (a.IsEmpty || b.IsEmpty || most == 0)
        {
            return Math.Min(most, Math.Max(a.Length, b.Length));
        }

        var rest =
            Math.Min(Slips(a[1..], b[1..], most - 1), Math.Min(Slips(a[1..], b, most - 1), Slips(a, b[1..], most - 1)));
        var isSwap = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (isSwap ? Math.Min(rest, Slips(a[2..], b[2..], most - 1)) : rest);
    }

    private static string Stem(string name)
    {
        var key = Key(name).Replace("minimum", "min").Replace("maximum", "max");
        var ending = UnitEndings.FirstOrDefault(
            unit => key.Length > unit.Length && key.EndsWith(unit, StringComparison.Ordinal));
        return key[..^(ending?.Length ?? 0)];
    }

    private static IEnumerable<string> Words(string name) => name.Split('_', ' ', '-').Select(Key).Order();
}
