using System.CommandLine;

namespace Edac.Cli;

/// <summary>Adds its arguments and options in its constructor, and does its work in one method.</summary>
/// <param name="examples">Whole command lines, shown at the end of <c>--help</c>.</param>
internal abstract class EdacCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <exception cref="CommandException">The user is told its message.</exception>
    public abstract ExitCode Execute(Invocation call);
}
