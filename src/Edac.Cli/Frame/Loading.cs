using Edac.Formats;
using Edac.Market;

namespace Edac.Cli;

/// <summary>Reads what a command is given. Bad input is told in full, and ends the command with exit code 2.</summary>
internal static class Loading
{
    /// <summary>The input's warnings are the caller's to show, unless there are errors too.</summary>
    public static LoadedDay LoadDay(this Invocation call, string path)
    {
        var read = DayReader.Read(path);
        if (read.Day is { } day)
        {
            return new(day, read.Warnings, read.InputHashes);
        }

        call.Tell("warning", read.Warnings);
        throw Refuse(path, read.Errors);
    }

    /// <summary>What <c>--strict</c> does.</summary>
    public static void RefuseWarnings(string path, IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            var count = warnings.Count == 1 ? "1 warning" : $"{warnings.Count} warnings";
            throw new CommandException($"{string.Join('\n', warnings)}\n{path} has {count}, and --strict allows none.");
        }
    }

    public static DayResults LoadResults(string folder, int? threads) =>
        Load(folder, path => ResultsReader.Read(path, threads));

    /// <param name="read">Any reader that throws <see cref="BadResultsException"/>.</param>
    public static T Load<T>(string folder, Func<string, T> read)
    {
        try
        {
            return read(folder);
        }
        catch (BadResultsException bad)
        {
            throw Refuse(folder, bad.Problems);
        }
    }

    public static void Tell(this Invocation call, string severity, IEnumerable<InputProblem> problems)
    {
        foreach (var problem in problems)
        {
            call.Error.WriteLine($"{severity}: {problem}");
        }
    }

    private static CommandException Refuse(string path, IReadOnlyList<InputProblem> errors) =>
        new(string.Join('\n', errors) + (errors.Count > 1 ? $"\n{path} has {errors.Count} errors." : ""));
}

internal sealed record LoadedDay(
    Day Day,
    IReadOnlyList<InputProblem> Warnings,
    IReadOnlyDictionary<string, string> InputHashes);
