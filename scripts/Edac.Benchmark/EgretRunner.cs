using System.Text.Json.Nodes;

namespace Edac.Benchmark;

internal sealed class EgretRunner(string python, string driver, string work)
{
    public Measurement Run(Row row, double gap, double? stopAfterS)
    {
        var log = Path.Combine(work, row.Name, "egret.log");
        var run = TimedProcess.Run(python, [driver, row.Source, $"{gap}", $"{row.EgretSolveLimitS}"], log, stopAfterS);
        var measured = new Measurement("Egret", run.Seconds, run.PeakMb);
        if (run.ExitCode is null)
        {
            return measured with { WasStopped = true };
        }

        // The solver may print lines of its own beside the driver's.
        var line = run.Output.Split('\n').LastOrDefault(text => text.StartsWith('{'));
        var result = run.ExitCode == 0 && line is not null ? JsonNode.Parse(line) : null;
        var status = (string?)result?["status"];
        return result is null || status is not ("optimal" or "time_limit")
            ? measured with { Fault = $"Egret failed; see {log}" }
            : measured with
            {
                Cost = (double?)result["objective"],
                Bound = (double?)result["bound"],
                Gap = (double?)result["gap"],
                WasStopped = status == "time_limit",
            };
    }
}
