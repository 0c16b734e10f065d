using System.CommandLine;

namespace Edac.Cli;

/// <summary>One call of a command: what was typed, and where to write. Commands never use <c>Console</c>.</summary>
/// <param name="Out">What the command was asked for.</param>
/// <param name="Error">Logs, progress, warnings and errors.</param>
internal sealed record Invocation(ParseResult Parsed, TextWriter Out, TextWriter Error)
{
    /// <summary>False inside another program, whose signals and terminal are not its own.</summary>
    public bool OwnsProcess { get; init; }

    public T Get<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);
}
