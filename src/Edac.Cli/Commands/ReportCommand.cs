using System.CommandLine;
using Edac.Formats;
using Edac.Market;
using Edac.Report;

namespace Edac.Cli;

internal sealed class ReportCommand : ClearedDayCommand
{
    private readonly Option<string?> _out = Flag.Path("--out", "FILE", "Where to write it. Default: DIR/report.html.");

    public ReportCommand()
        : base(
            "report",
            "Writes a day's report.html again, from its results.",
            "edac report day.json results",
            "edac report day.json results --out monday.html") => Add(_out);

    protected override ExitCode Tell(Invocation call, Day day, DayResults results, string folder)
    {
        var path = call.Get(_out) ?? Path.Combine(folder, ResultFiles.Report);
        if (Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new CommandException($"--out must name an .html file, not '{path}'.");
        }

        // A full disk leaves the earlier report as it was.
        var (page, draft) = (ReportPage.Render(day, results), $"{path}.{Environment.ProcessId}.tmp");
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            File.WriteAllText(draft, page);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        call.Out.WriteLine($"Wrote {path}.");
        return ExitCode.Done;
    }
}
