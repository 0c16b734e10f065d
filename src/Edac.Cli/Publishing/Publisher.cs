using Edac.Audit.Verify;
using Edac.Formats;
using Edac.Market;
using Edac.Report;

namespace Edac.Cli;

/// <summary>Writes a day's results, and audits the files as written before anyone can see them.</summary>
internal sealed class Publisher(OutputFolder folder, StepTimer timer, int threads)
{
    /// <returns>The results with their audit and timings, as the draft now holds them.</returns>
    /// <exception cref="CommandException">The audit failed, and the files are kept aside.</exception>
    public DayResults Draft(Day day, DayResults results, bool withWorkbook = false)
    {
        timer.Time("write", () => ResultsWriter.Write(results, folder.Draft, threads));
        var audit = AuditAndReport(day);
        results = results with { Audit = audit, Timings = timer.Steps };
        ResultsWriter.WriteSummary(results, folder.Draft);
        if (!audit.Passed)
        {
            throw KeepAside("The results failed their audit", audit.Findings);
        }

        if (withWorkbook)
        {
            Workbook.Write(ResultSheets.Of(results), Path.Combine(folder.Draft, ResultFiles.Workbook));
        }

        folder.FlushDraft();
        return results;
    }

    private AuditRecord AuditAndReport(Day day)
    {
        try
        {
            var written = timer.Time("read back", () => ResultsReader.Read(folder.Draft, threads));
            var audit = timer.Time("audit", () => Verifier.Verify(day, written, threads).ToRecord());
            var page = timer.Time("report", () => ReportPage.Render(day, written with { Audit = audit }, threads));
            File.WriteAllText(Path.Combine(folder.Draft, ResultFiles.Report), page);
            return audit;
        }
        catch (Exception fault) when (fault is not (IOException or UnauthorizedAccessException))
        {
            // The solve may have taken an hour, and is not thrown away.
            throw KeepAside("edac failed in auditing or reporting the results", [fault.ToString()]);
        }
    }

    private CommandException KeepAside(string cause, IEnumerable<string> details) => new(
        $"{cause}, so they are not published. They are kept in {folder.KeepAside()}: please report this, with the "
        + $"day.\n{string.Join('\n', details.Take(10))}",
        ExitCode.CouldNotFinish);
}
