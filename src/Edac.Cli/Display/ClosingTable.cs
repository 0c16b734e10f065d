using Edac.Formats;
using Edac.Market;
using Spectre.Console;

namespace Edac.Cli;

/// <summary>The day in a few lines, from its last pass.</summary>
internal static class ClosingTable
{
    private const int LabelWidth = 17;

    public static IEnumerable<string> ForLog(DayResults results, string folder) =>
        Lines(results, folder).Select(line => line.Label.PadRight(LabelWidth) + Wording.Printable(line.Text));

    public static Table ForTerminal(DayResults results, string folder)
    {
        var table = new Table().NoBorder().HideHeaders()
            .AddColumn("", column => column.NoWrap().PadRight(3))
            .AddColumn("");
        foreach (var (label, text, needsAttention) in Lines(results, folder))
        {
            table.AddRow(
                new Text(label, new Style(decoration: Decoration.Bold)),
                new Text(Wording.Printable(text), needsAttention ? new Style(Color.Yellow) : Style.Plain));
        }

        return table;
    }

    private static IEnumerable<Line> Lines(DayResults results, string folder)
    {
        var last = results.Passes[^1];
        yield return new("Status", Status(results), results.Status != RunStatus.Optimal);
        yield return results.TotalCost is { } cost
            ? new("Total cost", Wording.Dollars(cost))
            : new($"Pass {last.Pass} cost", Wording.Dollars(last.Objective));
        yield return new("Starts", $"{last.Schedules.Count(row => row.Start):N0}");
        yield return new("Prices", PriceRange(last));
        yield return new("Binding limits", BindingLimits(last));
        yield return new("Violations", Violations(last), last.Violations.Count > 0);
        var warnings = results.Warnings.Count;
        yield return new("Warnings", warnings == 0 ? "none" : $"{warnings:N0}", warnings > 0);
        yield return Audit(results.Audit!);
        yield return new("Report", Path.Combine(folder, ResultFiles.Report));
    }

    private static string Status(DayResults results) =>
        (results.Status == RunStatus.Optimal ? "optimal" : "stopped by a limit")
        + $"; gap {string.Join(", ", results.Passes.Select(pass => Wording.Gap(pass.Gap)))}";

    private static Line Audit(AuditRecord audit)
    {
        var remark = audit.Warnings.Count > 0 ? ", with warnings that edac verify lists" : "";
        return new("Audit", $"passed {Wording.Count(audit.Checks, "check")}{remark}");
    }

    private static string PriceRange(PassResults pass)
    {
        var prices = pass.Prices.Where(row => row.Lmp is not null).Select(row => row.Lmp!.Value).ToList();
        return prices.Count == 0
            ? "none"
            : $"{Wording.Dollars(prices.Min())} to {Wording.Dollars(prices.Max())} per MWh";
    }

    private static string BindingLimits(PassResults pass)
    {
        var byWorth = pass.Constraints.GroupBy(row => row.Name ?? ResultNames.Of(row.Kind))
            .OrderByDescending(limit => limit.Sum(row => row.ShadowPrice))
            .Select(limit => limit.Key)
            .ToList();
        return byWorth.Count == 0 ? "none" : $"{byWorth.Count:N0}: {Wording.Few(byWorth)}";
    }

    private static string Violations(PassResults pass)
    {
        if (pass.Violations.MaxBy(row => row.Mw) is not { } worst)
        {
            return "none";
        }

        var what = $"{ResultNames.Of(worst.Kind)} {worst.Name}".TrimEnd();
        return $"{pass.Violations.Count:N0}, costing {Wording.Dollars(pass.ViolationCost)}; "
            + $"the largest is {what}, {worst.Mw:#,0.####} MW in hour {worst.Hour}";
    }

    private sealed record Line(string Label, string Text, bool NeedsAttention = false);
}
