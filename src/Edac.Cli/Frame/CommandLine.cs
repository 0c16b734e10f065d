using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Edac.Cli;

/// <summary>Turns a command line into a command's work, and any failure into a message and an exit code.</summary>
internal static class CommandLine
{
    public static ExitCode Run(
        IReadOnlyList<string> arguments, TextWriter output, TextWriter error, bool ownsProcess = false)
    {
        // With response files on, an id or a path that begins with @ would be read as a file of arguments.
        var parsed = CreateRoot().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var call = new Invocation(parsed, output, error) { OwnsProcess = ownsProcess };
        try
        {
            return Dispatch(call);
        }
        catch (Exception exception)
        {
            return Failures.Report(exception, error);
        }
    }

    private static Command CreateRoot()
    {
        var root = new Command("edac", "Clears a day-ahead electricity market: commitments, schedules and prices.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption { Action = new VersionAction() },
        };
        foreach (var command in CommandList.Create())
        {
            // The parser takes a command that has subcommands and no action for a mistake.
            command.SetAction(_ => { });
            root.Add(command);
        }

        return root;
    }

    private static ExitCode Dispatch(Invocation call)
    {
        var parsed = call.Parsed;
        if (parsed.Action is HelpWithExamples or VersionAction)
        {
            return (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = call.Out, Error = call.Error });
        }

        var mistakes = UsageMistakes(parsed);
        if (mistakes.Count == 0 && parsed.CommandResult.Command is EdacCommand command)
        {
            return command.Execute(call);
        }

        foreach (var mistake in mistakes)
        {
            call.Error.WriteLine($"error: {mistake}");
        }

        var name = parsed.CommandResult.Command is EdacCommand known ? $"edac {known.Name}" : "edac";
        call.Error.WriteLine($"See '{name} --help'.");
        return ExitCode.BadInput;
    }

    private static List<string> UsageMistakes(ParseResult parsed)
    {
        // The parser would take a misspelt option for the value of an argument that is still open.
        var misspelt = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Where(value => value.StartsWith("--", StringComparison.Ordinal))
            .Select(value => $"There is no option '{value}'.")
            .ToList();
        return misspelt.Count > 0 ? misspelt : [.. parsed.Errors.Select(mistake => mistake.Message)];
    }
}
