using System.Text.Json;
using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>The run as a whole: its labels, status, cost, passes and settings.</summary>
internal static class OverviewData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var results = cleared.Results;
        json.WriteString("name", results.Name);
        json.WriteString("description", cleared.Day.Description);
        json.WriteString("date", results.Date?.ToString("dddd d MMMM yyyy"));
        json.WriteNumber("hourCount", cleared.Day.HourCount);
        json.WriteNumber("finalHour", cleared.Day.FinalHour);
        json.WriteString("bounds", RunNotes.Bounds(results));
        json.WriteBoolean("isOptimal", results.Status == RunStatus.Optimal);
        json.Number("totalCost", results.TotalCost);
        json.Number("targetGap", results.Settings.Gap, 8);
        if (results.Audit is { } audit)
        {
            json.WriteBoolean("auditPassed", audit.Passed);
            json.WriteNumber("auditChecks", audit.Checks);
            json.Texts("auditProof", audit.Proof);
        }

        json.Objects("passes", results.Passes, pass =>
        {
            json.WriteNumber("pass", pass.Pass);
            json.Number("objective", pass.Objective);
            json.Number("bound", pass.Bound);
            json.WriteString("boundKind", pass.BoundKind?.ToString().ToLowerInvariant());
            json.WriteNumber("violations", pass.Violations.Count);
            json.Number("gap", pass.Gap, 8);
            json.Number("violationCost", pass.ViolationCost);
            json.WriteNumber("iterations", pass.SecurityIterations);
        });
        json.WriteString("settings", Described(cleared.Day));
        json.Texts("versions", results.Versions.Select(version => $"{version.Key} {version.Value}"));
    }

    private static string Described(Day day)
    {
        var network = day.Branches.Count == 0
            ? "no network"
            : $"{Figures.Trimmed(day.Branches.Count)} {(day.Branches.Count == 1 ? "branch" : "branches")}, "
                + $"{Figures.Trimmed(day.Contingencies.Count)} "
                + $"{(day.Contingencies.Count == 1 ? "contingency" : "contingencies")} · "
                + $"{(day.Settings.PowerFlow == PowerFlowKind.Ac ? "AC" : "DC")} power flow, "
                + $"{(day.Settings.Losses == LossMode.Fixed ? "fixed" : "computed")} losses";
        var lookAhead = day.FinalHour < day.HourCount ? $" · the hours after {day.FinalHour} are look-ahead" : "";
        return $"{Figures.Count(day.Generators.Count, "generator")}, {Figures.Trimmed(day.Buses.Count)} "
            + $"{(day.Buses.Count == 1 ? "bus" : "buses")}, {network}{lookAhead}";
    }
}
