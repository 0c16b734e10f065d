using System.CommandLine;
using Edac.Audit.Explain;
using Edac.Audit.Verify;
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
            "Write a day's report.html again, from its results and a fresh audit of them.",
            "edac report day.json results",
            "edac report day.json results --out monday.html") => Add(_out);

    protected override ExitCode Tell(Invocation call, Day day, DayResults results, string folder)
    {
        var path = call.Get(_out) ?? Path.Combine(folder, ResultFiles.Report);
        if (Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new CommandException($"--out must name an .html file, not '{path}'.");
        }

        // Refuses another day's results, which the audit would only list as findings.
        _ = new ClearedDay(day, results);

        // The summary's audit is of the files as they were written, and any of them may have changed since.
        var audit = Verifier.Verify(day, results).ToRecord();
        var page = ReportPage.Render(day, results with { Audit = audit });
        if (!audit.Passed)
        {
            call.Error.WriteLine("warning: these results fail their audit, and the report says so. See edac verify.");
        }

        // A full disk leaves the earlier report as it was.
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Paths.ReplaceFile(path, draft => File.WriteAllText(draft, page));
        call.Out.WriteLine($"Wrote {path}.");
        return ExitCode.Done;
    }

    protected override DayResults WithChangedInput(DayResults results, string files) => results with
    {
        Warnings = [$"These results came from other input. Changed since the run: {files}.", .. results.Warnings],
    };
}
