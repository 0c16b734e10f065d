using System.Text.Json.Nodes;

namespace Edac.Benchmark;

internal sealed class EdacRunner(string executable, string work)
{
    private const int StoppedShort = 3;

    public string Version() => TimedProcess.Run(executable, ["--version"], Path.Combine(work, "version.log"))
        .Output.Trim().ReplaceLineEndings(", ");

    public (string Day, TimedProcess Import) ImportPglib(string row, string source)
    {
        var (folder, log) = (Path.Combine(work, row, "day"), Path.Combine(work, row, "import.log"));
        var import = TimedProcess.Run(executable, ["import", "pglib-uc", source, "--out", folder, "--force"], log);
        return import.ExitCode == 0
            ? (Path.Combine(folder, "day.json"), import)
            : throw new BenchmarkException($"{source} could not be imported; see {log}");
    }

    /// <summary>Times <c>edac run</c>. The <c>edac verify</c> that follows is not part of the time.</summary>
    public Measurement Run(string row, string label, string day, string[] flags, double? stopAfterS = null)
    {
        var results = Path.Combine(work, row, label);
        var run = TimedProcess.Run(executable, ["run", day, "--out", results, .. flags], $"{results}.log", stopAfterS);
        var measured = new Measurement($"edac {label}", run.Seconds, run.PeakMb);
        if (run.ExitCode is null)
        {
            return measured with { WasStopped = true };
        }

        if (run.ExitCode is not (0 or StoppedShort))
        {
            return measured with { Fault = $"edac run ended with {run.ExitCode}; see {results}.log" };
        }

        var summary = JsonNode.Parse(File.ReadAllText(Path.Combine(results, "summary.json")))!;
        var passes = summary["passes"]!.AsArray();
        var isVerified = TimedProcess.Run(executable, ["verify", day, results], $"{results}-verify.log").ExitCode == 0;
        return measured with
        {
            Cost = (double?)passes[0]!["objective"],
            Bound = (double?)passes[0]!["bound"],
            Gap = passes.Max(pass => (double?)pass!["gap"]),
            WasStopped = run.ExitCode == StoppedShort,
            WasVerified = isVerified,
            Fault = isVerified ? null : $"edac verify failed; see {results}-verify.log",
        };
    }
}
