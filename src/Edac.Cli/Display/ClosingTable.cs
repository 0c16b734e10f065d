using Edac.Audit.Documents;
using Edac.Formats;
using Edac.Market;
using Spectre.Console;

namespace Edac.Cli;

/// <summary>The day in a few lines: any pass's violations first, then its last pass.</summary>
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
        var violations = ViolationLines.Of(results);
        foreach (var (index, text) in violations.Index())
        {
            yield return new(index == 0 ? "Violations" : "", text, NeedsAttention: true);
        }

        yield return new("Status", Status(results), results.Status != RunStatus.Optimal);
        foreach (var stop in RunNotes.Stops(results))
        {
            yield return new("", stop, NeedsAttention: true);
        }

        if (RunNotes.Bounds(results) is { } bounds)
        {
            yield return new("Bound", bounds);
        }

        yield return results.TotalCost is { } cost
            ? new("Total cost", Wording.Dollars(cost))
            : new($"Pass {last.Pass} cost", Wording.Dollars(last.Objective));
        if (results.Money is { } money)
        {
            yield return new("Money", Money(money));
        }

        yield return new("Starts", $"{last.Schedules.Count(row => row.Start):N0}");
        yield return new("Prices", PriceRange(last));
        yield return new("Binding limits", BindingLimits(last));
        if (violations.Count == 0)
        {
            yield return new("Violations", "none");
        }

        yield return Warnings(results.Warnings.Count, results.Audit!.Warnings.Count);
        yield return new("Audit", $"passed {Wording.Count(results.Audit.Checks, "check")}");
        yield return new("Report", Path.Combine(folder, ResultFiles.Report));
    }

    private static string Status(DayResults results) =>
        (results.Status == RunStatus.Optimal ? "optimal" : "stopped by a limit")
        + $"; gap {string.Join(", ", results.Passes.Select(pass => Wording.Gap(pass.Gap)))}";

    private static string Money(MoneyTotals money) =>
        $"buyers pay {Wording.Dollars(money.DemandPayment + money.BuyerPayments)}; "
        + $"congestion rent {Wording.Dollars(money.CongestionRent)}; make-whole {Wording.Dollars(money.MakeWhole)}";

    private static Line Warnings(int ofRun, int ofAudit) => new(
        "Warnings",
        ofRun + ofAudit == 0 ? "none"
        : ofAudit == 0 ? $"{ofRun:N0}"
        : $"{ofRun + ofAudit:N0}, with {ofAudit:N0} from the audit",
        ofRun + ofAudit > 0);

    private static string PriceRange(PassResults pass)
    {
        var prices = pass.Prices.Where(row => row.Lmp is not null).Select(row => row.Lmp!.Value).ToList();
        return prices.Count == 0
            ? "none"
            : $"{Wording.Dollars(prices.Min())} to {Wording.Dollars(prices.Max())} per MWh";
    }

    // Counted as the report's table lists them: a branch is one limit for each contingency that makes it bind.
    private static string BindingLimits(PassResults pass)
    {
        var byWorth = pass.Constraints.GroupBy(row => (row.Kind, row.Name, row.Facility, row.Contingency))
            .OrderByDescending(limit => limit.Sum(row => row.ShadowPrice))
            .Select(limit => NameOf(limit.First()))
            .ToList();
        return byWorth.Count == 0 ? "none" : $"{byWorth.Count:N0}: {Wording.Few(byWorth)}";
    }

    private static string NameOf(ConstraintRow row) => row.Kind switch
    {
        LimitKind.Transmission or LimitKind.Intertie => $"{row.Name}",
        LimitKind.Contingency => $"{row.Name} after {row.Contingency}",
        _ => $"{ResultNames.Of(row.Kind)} {row.Name}".TrimEnd(),
    };

    private sealed record Line(string Label, string Text, bool NeedsAttention = false);
}
