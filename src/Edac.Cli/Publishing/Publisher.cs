using Edac.Audit.Verify;
using Edac.Formats;
using Edac.Market;

namespace Edac.Cli;

/// <summary>Writes a day's results, audits the files as written, and only then lets them be seen.</summary>
internal sealed class Publisher(OutputFolder folder, StepTimer timer, int threads)
{
    /// <returns>The results with their audit and timings, as the draft now holds them.</returns>
    /// <exception cref="CommandException">The audit failed, and the files are kept aside.</exception>
    public DayResults Draft(Day day, DayResults results)
    {
        timer.Time("write", () => ResultsWriter.Write(results, folder.Draft));
        var written = timer.Time("read back", () => ResultsReader.Read(folder.Draft));
        var audit = timer.Time("audit", () => Verifier.Verify(day, written, threads).ToRecord());
        results = results with { Audit = audit, Timings = timer.Steps };
        ResultsWriter.WriteSummary(results, folder.Draft);
        if (!audit.Passed)
        {
            throw new CommandException(
                $"The results failed their audit, and are not published. They are kept in {folder.KeepAside()}; "
                + $"please report this, with the day. The audit found: {Wording.Few(audit.Findings)}",
                ExitCode.CouldNotFinish);
        }

        folder.FlushDraft();
        return results;
    }
}
