using Edac.Formats;

namespace Edac.Cli;

internal sealed class SchemaCommand() : EdacCommand(
    "schema",
    "Print the JSON Schema of a day, for editors and for programs that write days.",
    "edac schema > day.schema.json")
{
    public override ExitCode Execute(Invocation call)
    {
        call.Out.WriteLine(DaySchema.ToJson());
        return ExitCode.Done;
    }
}
