namespace Edac.Cli;

/// <summary>Ends a command with a message for the user and no stack trace.</summary>
internal sealed class CommandException(string message, ExitCode exitCode = ExitCode.BadInput) : Exception(message)
{
    public ExitCode ExitCode { get; } = exitCode;
}
