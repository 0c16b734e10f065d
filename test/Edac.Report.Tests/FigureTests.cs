namespace Edac.Report.Tests;

/// <summary>The page's figures against the CSV files, and against arithmetic.</summary>
public class FigureTests : ReportInBrowser
{
    [Test]
    public async Task TheTopOfThePageSumsUpTheDay()
    {
        var day = Read("data/three-bus");
        await Open(day with { Settings = day.Settings with { Gap = 0 } });

        // (210 × 20 + 360 × 60 + 390 × 60 + 240 × 20) / 1,200 = 45
        Assert.That(
            await Page.Locator(".tile strong span").AllTextContentsAsync(),
            Is.EqualTo(new[] { "Optimal", "$31,980", "0%", "Passed", "$45.00", "450 MW" }));
        Assert.That(await Page.InnerTextAsync("#attention"), Does.Contain("Nothing needs attention"));

        // 200 MW at $60 for two hours; 30 MW at $2 for four.
        Assert.That(
            (await Rows("#binding")).Select(row => (row["Limit"], row["Hours"], row["Cost $"])),
            Is.EqualTo(
                new[] { ("Branch North-City", "2-3", "24,000"), ("10-minute synchronized reserve", "1-4", "240") }));
    }

    [TestCase("mixed-03")]
    [TestCase("mixed-08")]
    public async Task ChartsDrawWhatTheFilesHold(string day)
    {
        await Open($"test/golden/{day}");
        var (balance, prices, schedules) = (Csv("balance.csv"), Csv("prices.csv"), Csv("schedules.csv"));
        var (supply, price) = (await Figures("#supply"), await Figures("#price-day"));
        var reserve = await Figures("#reserve-held .chart:first-child");
        string[] others =
        [
            "Hour", "Average demand", "Peak demand", "Imports", "Shortage", "Dispatchable load", "Exports", "Losses",
            "Loop flow in", "Surplus",
        ];
        Assert.That(supply, Has.Count.EqualTo(balance.Count));
        for (var hour = 0; hour < balance.Count; hour++)
        {
            var lmps = InHour(prices, hour, "lmp");
            Same(supply[hour]["Average demand"], Number(balance[hour]["demand_mw"]));
            Same(supply[hour].GetValueOrDefault("Imports", "0"), Number(balance[hour]["import_mw"]));
            Same(supply[hour].GetValueOrDefault("Losses", "0"), Number(balance[hour]["losses_mw"]));
            Same(price[hour]["Load-weighted"], Number(balance[hour]["load_weighted_lmp"]));
            Same(price[hour]["Lowest bus"], lmps.Min());
            Same(price[hour]["Highest bus"], lmps.Max());
            Same(reserve[hour]["10S"], InHour(schedules, hour, "reserve_10s_mw").Sum());
            Same(reserve[hour]["30R"], InHour(schedules, hour, "reserve_30r_mw").Sum());
            Assert.That(
                supply[hour].ExceptBy(others, cell => cell.Key).Sum(cell => Number(cell.Value)),
                Is.EqualTo(Number(balance[hour]["generation_mw"])).Within(0.05));
        }

        foreach (var rows in schedules.GroupBy(row => row["resource"]).Take(3))
        {
            await Pick($"resource={rows.Key}");
            Assert.That(
                (await Figures(".panel .chart:first-child")).Select(row => Number(row["Energy"])),
                Is.EqualTo(rows.Select(row => Number(row["energy_mw"]))).Within(0.00501));
        }
    }

    // Hour 1: 60 imported and 10 of loop flow, with 20 of reserve, fill the limit of 90. Hour 2: 80 exported, less 10.
    [Test]
    public async Task IntertieFlowsStandAgainstTheirLimits()
    {
        await Open("test/golden/intertie-limits");
        var rows = await Figures("#intertie-flows");
        Assert.That(
            new[]
            {
                rows[0]["Net inflow"], rows[0]["With reserve"], rows[0]["NY-in"], rows[1]["Net inflow"],
                rows[1]["NY-out"],
            },
            Is.EqualTo(new[] { "70.00", "90.00", "90.00", "-70.00", "-70.00" }));
    }

    [Test]
    public async Task ReservePricesAreThoseOfABusInNoRegion()
    {
        await Open("test/golden/reserve-nesting");
        Assert.That(
            (await Figures("#reserve-held .chart:last-child"))
                .SelectMany(row => new[] { row["10S price"], row["10N price"], row["30R price"] }).Select(Number),
            Is.EqualTo(Csv("prices.csv")
                .SelectMany(row => new[] { row["reserve_10s"], row["reserve_10n"], row["reserve_30r"] })
                .Select(Number)));
    }

    private static double Number(string text) => double.Parse(text.Replace(",", ""));

    private static List<double> InHour(List<Dictionary<string, string>> rows, int hour, string column) =>
        [.. rows.Where(row => row["hour"] == $"{hour + 1}").Select(row => Number(row[column]))];

    private static void Same(string shown, double inFile) =>
        Assert.That(Number(shown), Is.EqualTo(inFile).Within(0.00501));
}
