using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Edac.Cli;

/// <summary>Options that check their value, and say in plain words what it should have been.</summary>
internal static class Flag
{
    /// <param name="expected">Completes "--gap must be ...".</param>
    public static Option<double?> Number(
        string name, string valueName, string description, string expected, Func<double, bool> isAllowed) => new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = given =>
                double.TryParse(Text(given), NumberStyles.Float, null, out var value)
                && double.IsFinite(value) && isAllowed(value)
                    ? value
                    : Refuse<double?>(given, name, expected),
        };

    public static Option<int?> Count(string name, string description) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = given => int.TryParse(Text(given), out var value) && value >= 1
            ? value
            : Refuse<int?>(given, name, "a whole number from 1"),
    };

    /// <summary>The value is one of <paramref name="choices"/>, in whatever letter case it was typed.</summary>
    public static Option<string?> Choice(string name, string description, params string[] choices) => new(name)
    {
        HelpName = string.Join('|', choices),
        Description = description,
        CustomParser = given =>
            Array.Find(choices, choice => choice.Equals(Text(given), StringComparison.OrdinalIgnoreCase))
            ?? Refuse<string?>(given, name, $"{string.Join(", ", choices[..^1])} or {choices[^1]}"),
    };

    /// <summary>An empty value, as from a shell variable that is not set, is refused.</summary>
    public static Option<string?> Path(string name, string valueName, string description) => new(name)
    {
        HelpName = valueName,
        Description = description,
        CustomParser = given =>
            string.IsNullOrWhiteSpace(Text(given)) || Text(given).StartsWith("--", StringComparison.Ordinal)
                ? Refuse<string?>(given, name, "a path")
                : Text(given),
    };

    private static string Text(ArgumentResult given) => given.Tokens[0].Value;

    private static T? Refuse<T>(ArgumentResult given, string name, string expected)
    {
        given.AddError($"{name} must be {expected}, not '{Text(given)}'.");
        return default;
    }
}
