using System.Text.Json.Nodes;

namespace Edac.Engine.Tests.Properties;

/// <summary>A random day on which many resources cannot move one way or the other, start or stop.</summary>
internal static class StubbornDay
{
    public static DaySheet Create(int seed, DaySize size)
    {
        var (sheet, dice) = (RandomDay.Create(seed, size, isExact: true), new Dice(-seed));
        foreach (var row in Rows("generators").Concat(Rows("loads")).Concat(Rows("ramp_ranges")))
        {
            foreach (var rate in (string[])["ramp_up_mw_per_min", "ramp_down_mw_per_min"])
            {
                if (row.ContainsKey(rate) && dice.Chance(0.3))
                {
                    row[rate] = 0;
                }
            }
        }

        foreach (var row in Rows("generators").Where(row => !row.ContainsKey("kind")))
        {
            foreach (var limit in (string[])["startup_limit_mw", "shutdown_limit_mw"])
            {
                if (row["min_loading_mw"]?.GetValue<double>() is > 0 and var loadingMw && dice.Chance(0.3))
                {
                    row[limit] = dice.Amount(0, loadingMw);
                }
            }
        }

        return sheet;

        IEnumerable<JsonObject> Rows(string table) => (sheet.Json[table]?.AsArray() ?? []).Cast<JsonObject>();
    }
}
