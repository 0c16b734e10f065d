using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Edac.Benchmark;

/// <summary>Reads a run's <c>summary.json</c>.</summary>
internal static partial class RunSummary
{
    public static Measurement AddTo(Measurement run, string json)
    {
        var summary = JsonNode.Parse(json)!;
        var passes = summary["passes"]!.AsArray();
        double? SecondsOf(string step) =>
            summary["timings"]!.AsArray()
                .Where(timing => ((string)timing!["step"]!).EndsWith(step, StringComparison.Ordinal))
                .Aggregate((double?)null, (total, timing) => (total ?? 0) + (double)timing!["seconds"]!);
        return run with
        {
            Cost = (double?)passes[0]!["objective"],
            Bound = (double?)passes[0]!["bound"],
            Gap = passes.Any(pass => pass!["gap"] is null) ? null : passes.Max(pass => (double?)pass!["gap"]),
            AuditS = SecondsOf("audit"),
            SettlementS = SecondsOf("settlement"),
            AuditWarnings = summary["audit"]?["warnings"]?.AsArray().Count,
            AuditGap = summary["audit"]?["proof"]?.AsArray().Select(line => ProvenGap().Match((string)line!))
                .Where(match => match.Success)
                .Max(
                    match => (double?)(
                        match.Groups[1].Success ? double.Parse(match.Groups[1].Value) / 100 : double.PositiveInfinity)),
        };
    }

    [GeneratedRegex("the audit proves (?:a gap of ([0-9.,]+)%|no gap)")]
    private static partial Regex ProvenGap();
}
