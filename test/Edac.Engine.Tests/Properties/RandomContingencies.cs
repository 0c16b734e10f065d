namespace Edac.Engine.Tests.Properties;

/// <summary>Contingencies that lose resources and links, hold in some hours only, or have their own ratings.</summary>
internal static class RandomContingencies
{
    private static readonly string[] LosableTables = ["generators", "loads", "transactions", "storage", "links"];

    public static void Add(RandomDay day)
    {
        var (dice, sheet) = (day.Dice, day.Sheet);
        if (sheet.Ids("branches") is not [_, ..] branches)
        {
            return;
        }

        if (dice.Chance(0.4))
        {
            sheet.Json["settings"]!["islanding"] = "assess";
        }

        foreach (var bus in dice.Chance(0.3) ? sheet.Rows("buses").Where(_ => dice.Chance(0.6)) : [])
        {
            bus["pickup_share"] = dice.Pick(1, dice.Real(0, 3));
        }

        foreach (var contingency in Enumerable.Range(1, dice.Pick(0, 1, 2, 3)).Select(index => $"K{index}"))
        {
            foreach (var resource in dice.Shuffled(LosableTables.SelectMany(sheet.Ids)).Take(dice.Pick(1, 1, 2)))
            {
                sheet.Add("contingencies", new { contingency, resource });
            }

            if (dice.Chance(0.25))
            {
                sheet.Add("contingencies", new { contingency, branch = dice.Pick(branches) });
            }
        }

        foreach (var contingency in sheet.Rows("contingencies").Select(row => (string)row["contingency"]!).Distinct())
        {
            AddHoursAndRating(day, contingency, dice.Pick(branches));
        }

        foreach (var branch in branches.Where(_ => dice.Chance(0.1)))
        {
            day.HourRow("branch_hours", "branch", branch, dice.Whole(1, day.HourCount))["monitored"] = dice.Chance(0.2);
        }
    }

    private static void AddHoursAndRating(RandomDay day, string contingency, string branch)
    {
        var dice = day.Dice;
        foreach (var hour in dice.Chance(0.3) ? day.Hours.Where(_ => dice.Chance(0.5)) : [])
        {
            day.Sheet.Add("contingency_hours", new { contingency, hour, active = false });
        }

        if (dice.Chance(0.3))
        {
            day.Sheet.Add("contingency_ratings", new
            {
                contingency,
                branch,
                hour = dice.Maybe(0.5, dice.Whole(1, day.HourCount)),
                emergency_mva = dice.Chance(0.15) ? 0 : dice.Amount(0.15 * day.DemandMw, day.DemandMw),
            });
        }
    }
}
