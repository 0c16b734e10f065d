using System.CommandLine;
using Edac.Formats;
using Edac.Market;
using Edac.Report;

namespace Edac.Cli;

internal sealed class ReportCommand : ClearedDayCommand
{
    private readonly Option<string?> _out =
        Flag.Path("--out", "FILE", "Where to write it. [default: DIR/report.html]");

    public ReportCommand()
        : base(
            "report",
            "Write a day's report.html again, from its results.",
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
        var page = ReportPage.Render(day, results);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Paths.ReplaceFile(path, draft => File.WriteAllText(draft, page));
        call.Out.WriteLine($"Wrote {path}.");
        return ExitCode.Done;
    }
}
