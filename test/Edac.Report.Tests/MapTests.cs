using Edac.Market;
using Microsoft.Playwright;

namespace Edac.Report.Tests;

/// <summary>The drawing of the network.</summary>
public class MapTests : ReportInBrowser
{
    // North is at $20 and the City at $60 while the line binds; in hour 1 all are at $20.
    [Test]
    public async Task EachHourHasItsOwnColoursAndMarks()
    {
        await Open("data/three-bus");
        await Page.FillAsync("#map [type=range]", "3");
        Assert.That((await Fills()).Distinct().Count(), Is.EqualTo(3));
        Assert.That(await Page.Locator("#map path.binding").CountAsync(), Is.EqualTo(1));
        Assert.That(await Page.InnerTextAsync("#map .listing"), Does.Contain("Branch North-City: $60.00"));

        await Page.FillAsync("#map [type=range]", "1");
        Assert.That((await Fills()).Distinct().Count(), Is.EqualTo(1));
        Assert.That(await Page.Locator("#map path.binding").CountAsync(), Is.Zero);

        await Page.Locator("#map circle").Nth(1).ClickAsync();
        await Assertions.Expect(Page.Locator(".panel")).ToContainTextAsync("The price at bus West in hour 1");
    }

    [Test]
    public async Task AnOutageIsMarkedInItsHoursAlone()
    {
        await Open(ReadText(File.ReadAllText(Checkout.PathOf("data/three-bus/day.json")).Replace(
            "\"demand\":",
            """
            "branch_hours": [{ "branch": "North-West", "hour": 1, "in_service": false }],
            "generator_hours": [{ "generator": "PEAKER", "hour": 1, "max_mw": 0 }], "demand":
            """)));

        await Page.FillAsync("#map [type=range]", "1");
        Assert.That(await Page.Locator("#map :is(path, circle).out").CountAsync(), Is.EqualTo(2));
        await Page.FillAsync("#map [type=range]", "4");
        Assert.That(await Page.Locator("#map :is(path, circle).out").CountAsync(), Is.Zero);
    }

    // On the equator, West lies a degree west of the City, and North two degrees north of it.
    [TestCase(true)]
    [TestCase(false)]
    public async Task BusesStandAtTheirLatitudeAndLongitude(bool isWestPlaced)
    {
        BusPlace[] places = [new(null, 2, 0), isWestPlaced ? new(null, 0, -1) : default, new(null, 0, 0)];
        await Open(Read("data/three-bus") with { BusPlaces = places });

        var (north, west, city) = await Places() is [var a, var b, var c] ? (a, b, c) : default;

        Assert.That(north[0], Is.EqualTo(city[0]).Within(0.01));
        Assert.That(north[1], Is.LessThan(city[1] - 100));
        Assert.That(Distance(west, city) / Distance(north, city), Is.EqualTo(isWestPlaced ? 0.5 : 1).Within(0.02));
    }

    // A square mesh has one good drawing: all its branches alike, and its corners far apart.
    [Test]
    public async Task AMeshIsLaidOutFlat()
    {
        const int Side = 12;
        var pairs = Enumerable.Range(0, Side * Side)
            .SelectMany(bus =>
                new[] { (From: bus, To: bus % Side < Side - 1 ? bus + 1 : -1), (From: bus, To: bus + Side) })
            .Where(pair => pair.To is >= 0 and < Side * Side).ToList();
        await Open(ReadText(System.Text.Json.JsonSerializer.Serialize(new
        {
            hours = 1,
            settings = new { power_flow = "dc", losses = "fixed" },
            demand = new[] { new { average_mw = 0 } },
            buses = Enumerable.Range(0, Side * Side).Select(bus => new { id = $"B{bus}" }),
            branches = pairs.Select(pair =>
                new { id = $"L{pair.From}-{pair.To}", from_bus = $"B{pair.From}", to_bus = $"B{pair.To}", x_pu = 0.1 }),
        })));

        var places = await Places();

        var lengths = pairs.ConvertAll(pair => Distance(places[pair.From], places[pair.To]));
        Assert.That(lengths.Max() / lengths.Min(), Is.LessThan(1.5));
        Assert.That(
            Distance(places[0], places[^1]) / lengths.Average(), Is.EqualTo((Side - 1) * Math.Sqrt(2)).Within(2));
        Assert.That(await Page.Locator("#map text").CountAsync(), Is.Zero);
        await Page.ClickAsync("#map button[aria-label='Zoom in']", new() { ClickCount = 2 });
        Assert.That(await Page.Locator("#map text").CountAsync(), Is.Positive);
    }

    private static double Distance(double[] from, double[] to) => double.Hypot(from[0] - to[0], from[1] - to[1]);

    private Task<string[]> Fills() => Page.Locator("#map circle")
        .EvaluateAllAsync<string[]>("dots => dots.map(dot => dot.getAttribute('fill'))");

    private Task<double[][]> Places() => Page.Locator("#map circle")
        .EvaluateAllAsync<double[][]>("dots => dots.map(dot => [dot.cx.baseVal.value, dot.cy.baseVal.value])");
}
