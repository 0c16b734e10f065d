using System.Text.Json;
using Edac.Audit.Documents;
using Edac.Audit.Explain;

namespace Edac.Report.Data;

/// <summary>
/// The hours in which each branch and interface is nearest its limits, and the contingencies that were skipped.
/// </summary>
internal static class NetworkData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var rated = cleared.Pass.Flows.Where(row => row.LoadingPct is not null || row.WorstLoadingPct is not null);
        json.Objects("branches", rated.GroupBy(row => row.Branch), rows =>
        {
            var (heaviest, worst) = (rows.First(), rows.First());
            foreach (var row in rows)
            {
                heaviest = (row.LoadingPct ?? -1) > (heaviest.LoadingPct ?? -1) ? row : heaviest;
                worst = (row.WorstLoadingPct ?? -1) > (worst.WorstLoadingPct ?? -1) ? row : worst;
            }

            json.WriteString("id", rows.Key);
            json.WriteNumber("hour", heaviest.Hour);
            json.Number("mw", heaviest.Mw);
            json.Number("loading", heaviest.LoadingPct, 1);
            json.Number("worstLoading", worst.WorstLoadingPct, 1);
            json.Number("worstHour", worst.WorstLoadingPct is null ? null : worst.Hour);
            json.WriteString("contingency", worst.WorstContingency);
        });
        json.Objects("interfaces", cleared.Pass.InterfaceFlows.GroupBy(row => row.Interface), rows =>
        {
            var tightest = rows.MinBy(LimitIndex.RoomMw)!;
            json.WriteString("id", rows.Key);
            json.WriteNumber("hour", tightest.Hour);
            json.Number("mw", tightest.Mw);
            json.Number("minMw", tightest.MinMw);
            json.Number("maxMw", tightest.MaxMw);
            json.Number("roomMw", LimitIndex.RoomMw(tightest));
        });
        var skipped = cleared.Results.SkippedContingencies.GroupBy(row => $"{row.Contingency}\n{row.Reason}");
        json.Objects("skipped", skipped, rows =>
        {
            json.WriteString("id", rows.First().Contingency);
            json.WriteString("reason", rows.First().Reason);
            json.WriteString(
                "hours", rows.First().Hour is null ? "all" : Figures.Ranges(rows.Select(row => row.Hour ?? 0)));
        });
    }
}
