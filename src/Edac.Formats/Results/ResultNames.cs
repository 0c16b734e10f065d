using System.Collections.Concurrent;

namespace Edac.Formats;

/// <summary>The words that stand for an enumeration's values in the result files.</summary>
public static class ResultNames
{
    private static readonly ConcurrentDictionary<Enum, string> Known = [];

    /// <summary><c>LimitKind.RegionMin10R</c> gives <c>region_min_10r</c>.</summary>
    public static string Of(Enum value) => Known.GetOrAdd(value, own => Spelling.SnakeCase(own.ToString()));

    internal static TEnum? Parse<TEnum>(string word)
        where TEnum : struct, Enum =>
        word.Length > 0 && char.IsLetter(word[0]) && !word.Contains(',')
        && Enum.TryParse<TEnum>(word.Replace("_", ""), ignoreCase: true, out var value)
            ? value
            : null;

    internal static string Choices<TEnum>()
        where TEnum : struct, Enum => string.Join(", ", Enum.GetNames<TEnum>().Select(Spelling.SnakeCase));
}
