using System.CommandLine;
using System.CommandLine.Invocation;

namespace Edac.Cli;

internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        foreach (var (program, version) in Versions.All())
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"{program} {version}");
        }

        return (int)ExitCode.Done;
    }
}
