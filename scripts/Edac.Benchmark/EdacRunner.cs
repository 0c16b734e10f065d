namespace Edac.Benchmark;

/// <param name="verifies">An earlier release's results are only timed.</param>
internal sealed class EdacRunner(string executable, string work, bool verifies = true)
{
    private const int StoppedShort = 3;
    private const int CouldNotFinish = 4;

    public string Version() => TimedProcess.Run(executable, ["--version"], Path.Combine(work, "version.log"))
        .Output.Trim().ReplaceLineEndings(", ");

    /// <summary>
    /// Times <c>edac run</c>, and the import of a case, since the other programs read that themselves.
    /// </summary>
    public Measurement Run(Row row, string label, string source, string[] flags, double? stopAfterS = null)
    {
        var (results, program) = (Path.Combine(work, row.Name, label), $"edac {label}");
        if (row.Format is null)
        {
            return Clear(program, source, results, [.. row.Flags, .. flags], stopAfterS);
        }

        var (day, log) = ($"{results}-day", $"{results}-import.log");
        var import = TimedProcess.Run(executable, ["import", row.Format, source, "--out", day, "--force"], log);
        if (import.ExitCode != 0)
        {
            var fault = $"edac import ended with {import.ExitCode}; see {log}";
            return new(program, import.Seconds, import.PeakMb) { Fault = fault };
        }

        var run = Clear(program, day, results, [.. row.Flags, .. flags], stopAfterS - import.Seconds);
        return run with { Seconds = import.Seconds + run.Seconds, PeakMb = Math.Max(import.PeakMb, run.PeakMb ?? 0) };
    }

    /// <summary>The <c>edac verify</c> that follows is not part of the time.</summary>
    private Measurement Clear(string program, string day, string results, string[] flags, double? stopAfterS)
    {
        var log = $"{results}.log";
        var run = TimedProcess.Run(executable, ["run", day, "--out", results, .. flags], log, stopAfterS);
        var measured = new Measurement(program, run.Seconds, run.PeakMb);
        var ranOutOfTime = run.ExitCode == CouldNotFinish && File.ReadLines(log).Any(
            line => line.StartsWith("error:", StringComparison.Ordinal) && line.Contains("stopped before"));
        if (run.ExitCode is null || ranOutOfTime)
        {
            return measured with { WasStopped = true };
        }

        if (run.ExitCode is not (0 or StoppedShort))
        {
            return measured with { Fault = $"edac run ended with {run.ExitCode}; see {log}" };
        }

        var isVerified =
            verifies && TimedProcess.Run(executable, ["verify", day, results], $"{results}-verify.log").ExitCode == 0;
        return RunSummary.AddTo(measured, File.ReadAllText(Path.Combine(results, "summary.json"))) with
        {
            WasStopped = run.ExitCode == StoppedShort,
            WasVerified = isVerified,
            Fault = isVerified || !verifies ? null : $"edac verify failed; see {results}-verify.log",
        };
    }
}
