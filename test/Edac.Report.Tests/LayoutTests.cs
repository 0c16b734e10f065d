using Edac.Formats;
using Edac.Market;
using Microsoft.Playwright;

namespace Edac.Report.Tests;

public class LayoutTests : ReportInBrowser
{
    // WCAG's contrast ratio of the faintest text against its card.
    private const string Contrast =
        """
        () => {
          const light = text => text.match(/[\d.]+/g).slice(0, 3)
            .map((value, channel) => [0.2126, 0.7152, 0.0722][channel] * ((value / 255 + 0.055) / 1.055) ** 2.4)
            .reduce((a, b) => a + b) + 0.05;
          const ink = light(getComputedStyle(document.querySelector(".card .note")).color);
          const paper = light(getComputedStyle(document.querySelector(".card")).backgroundColor);
          return ink / paper;
        }
        """;

    [Test]
    public async Task ThePageFitsAPhoneInTheDarkAndPrintsOnWhite()
    {
        await Open(
            "test/golden/mixed-03",
            new() { ViewportSize = new() { Width = 360, Height = 700 }, ColorScheme = ColorScheme.Dark });
        Assert.That(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.EqualTo(360));
        Assert.That(await Page.EvaluateAsync<double>(Contrast), Is.GreaterThan(4.5));

        await Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.That(await Page.EvaluateAsync<double>(Contrast), Is.LessThan(1 / 4.5));
        Assert.That((await Page.Locator("#heat-map canvas").BoundingBoxAsync())!.Width, Is.InRange(640, 700));
    }

    [Test]
    public void TheSameResultsGiveTheSamePage()
    {
        var day = Read("data/three-bus");
        var (first, second) = (Solve(day), Solve(day));
        Assert.That(ReportPage.Render(day, second, threads: 4), Is.EqualTo(ReportPage.Render(day, first, threads: 1)));
    }

    // Solving this day takes minutes. Random figures compress worse than real ones, and 480 limits bind.
    [Test]
    public async Task TheTexasDaysPageStaysUnderFiveMegabytes()
    {
        var day = DayReader.Read(Checkout.Shared("days/texas-2000-2016-07-20")).Day!;
        var random = new Random(1);
        double Next(double most) => Math.Round(most * random.NextDouble(), 4);
        IReadOnlyList<T> Each<TItem, T>(IEnumerable<TItem> items, Func<int, TItem, T> row) =>
            [.. Enumerable.Range(1, 24).SelectMany(hour => items.Select(item => row(hour, item)))];
        var rated = day.Branches.Where(branch => branch is { Monitored: true, NormalMva: < 1e9 }).ToList();
        var pass = new PassResults
        {
            Pass = 1,
            Objective = 1,
            Bound = 1,
            Gap = 0,
            ViolationCost = 0,
            Schedules = Each(day.Generators, (hour, unit) => new ScheduleRow(
                hour, unit.Id, ResourceType.Generator, true, false, Next(unit.CapMw(hour - 1)), 0, Next(9), 0, 0)),
            Prices = Each(day.Buses, (hour, bus) =>
                new PriceRow(hour, bus.Id, Next(90), 30, Next(3), Next(60), Next(0.1) + (Next(1) / 1e4), 5, 4, 3)),
            Balance = Each([0], (hour, _) =>
                new BalanceRow(hour, 6e4, 6e4, 0, 0, 0, 0, 900, 0, 0, 0, 30, PowerFlowKind.Ac)),
            Flows = Each(rated, (hour, branch) =>
                new FlowRow(hour, branch.Id, Next(500), 0, Next(99), branch.Id, Next(99))),
            Constraints = Each(Enumerable.Range(0, 20), (hour, index) => new ConstraintRow(
                hour, LimitKind.Transmission, rated[6 * ((20 * hour) + index)].Id, null,
                LimitSense.Max, 9, 9, Next(900))),
        };
        var results = new DayResults { Settings = day.Settings, Status = RunStatus.Optimal, Passes = [pass] };
        Assert.That(ReportPage.Render(day, results), Has.Length.LessThan(5_000_000));

        await Open(day, results);
        Assert.That(await Page.Locator("#map circle").CountAsync(), Is.EqualTo(day.Buses.Count));
        await Pick($"bus={day.Buses[7].Id}&hour=5");
        Assert.That(await Explanation(), Has.Some.Contains("more limits, which edac explain lists"));
    }
}
