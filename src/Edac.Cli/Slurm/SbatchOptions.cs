using System.CommandLine.Parsing;

namespace Edac.Cli;

/// <summary>
/// The user's options for <c>sbatch</c>, read as it reads them: a long name may be cut short, letters may be joined,
/// and a value may be attached or be the next word.
/// </summary>
internal sealed class SbatchOptions
{
    private const string LettersWithoutValue = "hHOQsvVW";

    /// <summary>
    /// These change what is submitted, submit nothing, or keep the job's id from coming back at once.
    /// </summary>
    private static readonly (string Name, char? Letter)[] Refused =
    [
        ("array", 'a'), ("wrap", null), ("wait", 'W'), ("test-only", null), ("quiet", 'Q'), ("help", 'h'),
        ("usage", null), ("version", 'V'),
    ];

    /// <summary>Those that never take the next word. Any other may, since a site can add its own.</summary>
    private static readonly string[] NamesWithoutValue =
    [
        "contiguous", "exclusive", "get-user-env", "hold", "ignore-pbs", "nice", "no-kill", "no-requeue", "overcommit",
        "oversubscribe", "parsable", "propagate", "reboot", "requeue", "spread-job", "use-min-nodes", "verbose",
    ];

    /// <param name="given">Each holds options as they would be typed, with double quotes around spaces.</param>
    /// <exception cref="CommandException">One of them is edac's to give, or is no option.</exception>
    public SbatchOptions(IEnumerable<string> given)
    {
        Words = [.. given.SelectMany(CommandLineParser.SplitCommandLine)];
        var clusters = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
        for (var at = 0; at < Words.Count; at++)
        {
            var (isClusters, value, takesNextWord) = Words[at] switch
            {
                ['-', '-', _, ..] => ReadName(Words[at]),
                ['-', not '-', ..] => ReadLetters(Words[at]),
                var word => throw new CommandException(
                    $"--sbatch cannot pass on '{word}': it is not an option, nor the value of one."),
            };
            if (takesNextWord && at + 1 < Words.Count && Words[at + 1] is not ['-', _, ..])
            {
                value = Words[++at];
            }

            clusters = isClusters ? value : clusters;
        }

        Clusters = clusters?.Split(',', StringSplitOptions.RemoveEmptyEntries) ?? [];
    }

    public IReadOnlyList<string> Words { get; }

    /// <summary>Those that the jobs may go to; none for the default one.</summary>
    public IReadOnlyList<string> Clusters { get; }

    private static Reading ReadName(string word)
    {
        var parts = word[2..].Split('=', 2);
        bool Names(string name) => name.StartsWith(parts[0], StringComparison.Ordinal);
        Refuse(word, own => Names(own.Name));
        return new(
            parts[0] is "cluster" or "clusters",
            parts.ElementAtOrDefault(1),
            parts.Length == 1 && !Array.Exists(NamesWithoutValue, name => name == parts[0]));
    }

    private static Reading ReadLetters(string word)
    {
        for (var at = 1; at < word.Length; at++)
        {
            var (letter, rest) = (word[at], word[(at + 1)..]);
            Refuse(word, own => own.Letter == letter);
            if (!LettersWithoutValue.Contains(letter))
            {
                // The value of -k, like that of --no-kill, can only be attached.
                return new(letter == 'M', rest, rest.Length == 0 && letter != 'k');
            }
        }

        return default;
    }

    private static void Refuse(string word, Predicate<(string Name, char? Letter)> isNamed)
    {
        if (Array.Find(Refused, isNamed).Name is { } name)
        {
            var meaning = word.Split('=')[0] == $"--{name}" ? "" : $", which is --{name}";
            throw new CommandException(
                $"--sbatch cannot pass on {word}{meaning}: edac lays out the jobs itself, and needs their ids.");
        }
    }

    private readonly record struct Reading(bool IsClusters, string? Value, bool TakesNextWord);
}
