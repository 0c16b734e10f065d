using System.CommandLine;
using Edac.Formats.Importers;

namespace Edac.Cli;

internal sealed class ImportCommand : EdacCommand
{
    private readonly Argument<string> _format = new("FORMAT") { Description = "The kind of source." };
    private readonly Argument<string> _source = new("SOURCE") { Description = "The file." };
    private readonly Option<string> _out = new("--out") { Required = true, HelpName = "DIR" };

    public ImportCommand()
        : base("import", "Makes a day from another tool's files.", "edac import pglib-uc 2020-07-06.json --out day")
    {
        Add(_format.AcceptOnlyFromAmong("pglib-uc"));
        Add(_source);
        Add(_out);
    }

    public override ExitCode Execute(Invocation call)
    {
        var day = PglibUcImporter.Import(call.Get(_source));
        day.Warnings.ToList().ForEach(call.Error.WriteLine);
        call.Out.WriteLine(day.Write(call.Get(_out)!));
        return ExitCode.Done;
    }
}
