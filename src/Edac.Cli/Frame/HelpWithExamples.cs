using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Edac.Cli;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        var examples = parseResult.CommandResult.Command is EdacCommand command
            ? command.Examples
            : ["edac run day.json --out results", "edac run --help"];
        output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  {example}");
        }

        return (int)ExitCode.Done;
    }
}
