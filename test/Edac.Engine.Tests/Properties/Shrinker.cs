using System.Text.Json.Nodes;

namespace Edac.Engine.Tests.Properties;

/// <summary>Takes hours, ids, rows and cells out of a day for as long as it stays valid and fails as before.</summary>
internal static class Shrinker
{
    public static DaySheet Shrink(DaySheet sheet, int mostTrials, Func<DaySheet, bool> failsAlike)
    {
        var trials = 0;
        string before;
        do
        {
            before = sheet.ToString();
            for (var index = 0; trials < mostTrials; index++)
            {
                var smaller = sheet.Copy();
                if (Cuts(smaller).ElementAtOrDefault(index) is not { } cut)
                {
                    break;
                }

                cut();
                trials++;
                if (smaller.Read().Day is not null && failsAlike(smaller))
                {
                    // The cuts after this one have each moved up a place.
                    (sheet, index) = (smaller, index - 1);
                }
            }
        }
        while (sheet.ToString() != before);
        return sheet;
    }

    private static IEnumerable<Action> Cuts(DaySheet sheet)
    {
        var rows = sheet.Tables.SelectMany(table => table).OfType<JsonObject>().ToList();
        var hours = (int)sheet.Json["hours"]!;
        var settings = sheet.Json["settings"]!.AsObject();
        var ids = rows.Select(row => (string?)(row["id"] ?? row["contingency"])).OfType<string>().Distinct();
        var optionalKeys = sheet.Json.Select(entry => entry.Key)
            .Except(["format", "hours", "settings", "reference_bus"]);
        return new Action[] { RemoveLastHour }
            .Concat(ids.Select(id => (Action)(() => RemoveWhere(row => row.Any(cell => cell.Value!.ToString() == id)))))
            .Concat(optionalKeys.Select(key => (Action)(() => sheet.Json.Remove(key))))
            .Concat(settings.Select(entry => entry.Key).Except(["power_flow", "losses", "gap", "time_limit_s"])
                .Select(key => (Action)(() => settings.Remove(key))))
            .Concat(rows.Select(row => (Action)(() => RemoveWhere(other => other == row))))
            .Concat(rows.SelectMany(row => row.Select(cell => (Action)(() => row.Remove(cell.Key)))));

        void RemoveLastHour()
        {
            sheet.Json["hours"] = hours - 1;
            if ((int?)sheet.Json["final_hour"] == hours)
            {
                sheet.Json.Remove("final_hour");
            }

            RemoveWhere(row => (int?)row["hour"] == hours);
        }

        void RemoveWhere(Func<JsonObject, bool> isCut) =>
            rows.Where(isCut).ToList().ForEach(row => row.Parent!.AsArray().Remove(row));
    }
}
