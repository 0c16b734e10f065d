using System.Text.Json;
using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Report.Data;

/// <summary>What an operator must see before anything else, the gravest first.</summary>
internal static class AttentionData
{
    private sealed record Item(string Level, string Title, IReadOnlyList<string> Details);

    public static void Write(Utf8JsonWriter json, ClearedDay cleared) =>
        json.Objects("attention", Items(cleared), item =>
        {
            json.WriteString("level", item.Level);
            json.WriteString("title", item.Title);
            json.Texts("details", item.Details);
        });

    private static List<Item> Items(ClearedDay cleared)
    {
        var results = cleared.Results;
        List<Item> items = [];
        if (results.Audit is { Passed: false } audit)
        {
            items.Add(new("alarm", "The audit failed: do not use this schedule", audit.Findings));
        }

        var lastFirst = results.Passes.Reverse().ToList();
        items.AddRange(lastFirst.Where(pass => pass.Violations.Count > 0).Select(pass => Violations(cleared, pass)));
        items.AddRange(lastFirst.Where(pass => pass.Unresolved.Count > 0).Select(pass => Unresolved(cleared, pass)));
        items.AddRange(RunNotes.Stops(results).Select(stop => new Item("warning", stop, [])));
        if (cleared.Pass.Pass < 3)
        {
            items.Add(new("warning", $"The run ended at Pass {cleared.Pass.Pass}: there is no schedule of record", []));
        }

        foreach (var pass in results.Settings.PowerFlow == PowerFlowKind.Ac ? results.Passes : [])
        {
            if (pass.Balance.Where(row => row.PowerFlow == PowerFlowKind.Dc).ToList() is { Count: > 0 } rows)
            {
                var hours = Hours(rows.Select(row => row.Hour));
                items.Add(new("warning", $"Pass {pass.Pass} fell back from AC to DC power flow in {hours}", []));
            }
        }

        if (results.Warnings.Count > 0)
        {
            items.Add(new("warning", Count(results.Warnings.Count, "warning"), results.Warnings));
        }

        if (results.Audit?.Warnings is [_, ..] remarks)
        {
            items.Add(new("warning", $"Warnings from the audit: {Trimmed(remarks.Count)}", remarks));
        }

        return items;
    }

    // Pass 1 is only a step on the way, but Pass 2 alone tells whether the peak can be met.
    private static string LevelOf(ClearedDay cleared, PassResults pass) =>
        pass.Pass == cleared.Pass.Pass || pass.Pass == 2 ? "alarm" : "warning";

    private static Item Unresolved(ClearedDay cleared, PassResults pass) => new(
        LevelOf(cleared, pass),
        $"Pass {pass.Pass} stopped with overloads or a mismatch that it had not removed",
        [
            .. pass.Unresolved
                .GroupBy(row => LimitIndex.IsFlow(row.Kind)
                    ? cleared.Limits.Title(row.Kind, row.Name, row.Facility)
                    : $"Mismatch at bus {row.Name}")
                .OrderByDescending(rows => rows.Max(row => row.Mw))
                .Select(rows =>
                    $"{rows.Key}: up to {Mw(rows.Max(row => row.Mw))}, in {Hours(rows.Select(row => row.Hour))}"),
        ]);

    private static Item Violations(ClearedDay cleared, PassResults pass)
    {
        var limits = pass.Violations
            .GroupBy(row => cleared.Limits.Title(row.Kind, row.Name, row.Facility))
            .OrderByDescending(rows => rows.Sum(row => row.Cost))
            .ToList();
        var where = pass.Pass == 2 ? "at peak demand (Pass 2)" : pass.Pass == 3 ? "in the schedule" : "in Pass 1";
        return new Item(
            LevelOf(cleared, pass),
            $"{Count(limits.Count, "limit")} violated {where}, at a penalty of {Dollars(pass.ViolationCost, 0)}",
            limits.ConvertAll(rows =>
            {
                var worst = rows.MaxBy(row => row.Mw)!;
                var after = worst.Contingency is null ? "" : $" after losing {worst.Contingency}";
                var hours = Hours(rows.Select(row => row.Hour));
                var mw = Trimmed(worst.Mw, worst.Mw < 0.01 ? 4 : 2);
                return $"{rows.Key}: {(rows.Count() > 1 ? "up to " : "")}{mw} MW{after}, in {hours}";
            }));
    }
}
