using System.CommandLine;
using Edac.Formats;

namespace Edac.Cli;

internal sealed class SchemaCommand : EdacCommand
{
    private readonly Option<bool> _whatIf = new("--what-if")
    {
        Description = "The schema of a day that names a base, and gives only what differs from it.",
    };

    public SchemaCommand()
        : base(
            "schema",
            "Print the JSON Schema of a day, for editors and for programs that write days.",
            "edac schema > day.schema.json") =>
        Add(_whatIf);

    public override ExitCode Execute(Invocation call)
    {
        call.Out.WriteLine(call.Get(_whatIf) ? DaySchema.WhatIfToJson() : DaySchema.ToJson());
        return ExitCode.Done;
    }
}
