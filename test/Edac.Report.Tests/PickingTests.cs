using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Microsoft.Playwright;

namespace Edac.Report.Tests;

public class PickingTests : ReportInBrowser
{
    [TestCase("data/three-bus")]
    [TestCase("test/golden/mixed-05")]
    [TestCase("test/golden/double-contingency")]
    [TestCase("test/golden/transmission-violation")]
    [TestCase("test/references/grid/link-to-an-island")]
    [TestCase("test/references/grid/mixed-1")]
    [TestCase("test/references/losses/mixed-1")]
    public async Task ThePanelSaysWhatExplainSays(string day)
    {
        await Open(day);
        foreach (var (index, resource) in Cleared.Resources.Index().Take(4))
        {
            await Pick($"resource={resource.Id}");
            Assert.That(await Explanation(), Is.EqualTo(Lines(new ResourceExplanation(Cleared, index))));
        }

        foreach (var row in Cleared.Pass.Prices.Where((_, index) => index < 12 || index % 7 == 0))
        {
            await Pick($"bus={row.Bus}&hour={row.Hour}");
            var explanation = new PriceExplanation(Cleared, Cleared.FindBus(row.Bus)!.Value, row.Hour - 1);
            Assert.That(await Explanation(), Is.EqualTo(Lines(explanation)));
        }
    }

    [Test]
    public async Task StorageLinksAndShiftersHavePanelsToo()
    {
        await Open("test/references/grid/storage-sets-the-price");
        Assert.That(
            (await Figures("#storage .chart:first-child")).Select(row => row["Discharge less charge"]),
            Is.EqualTo(new[] { "-25.00", "20.00" }));
        await Pick("resource=BAT");
        await Shows("BAT is storage of 100 MWh");

        await Open("test/references/grid/link-to-an-island");
        await Page.ClickAsync("#equipment a:text('DC')");
        await Shows("at its maximum of 100 MW");

        await Open("test/references/grid/phase-shifter-chosen");
        await Page.ClickAsync("#equipment a:text('AC')");
        await Shows("at the top of its range");
    }

    [Test]
    public async Task ChartsTablesAndTheSearchBoxAllPick()
    {
        await Open("data/three-bus");
        await Page.ClickAsync("#resources a:text('HYDRO')");
        await Page.ClickAsync(".panel a:text('Prices at bus North')");
        await Page.ClickAsync(".panel .explanation a:text('HYDRO')");
        await Shows("HYDRO is a generator");

        await Page.ClickAsync("#commitment canvas", new() { Position = await Cell("#commitment", row: 1, hour: 3) });
        await Shows("Pass 2 committed it for hour 3");

        await Page.ClickAsync("#heat-map canvas", new() { Position = await Cell("#heat-map", row: 1, hour: 2) });
        await Shows("The price at bus West in hour 2 is $40.00");

        await Page.Locator(".finder input").PressSequentiallyAsync("nor");
        await Page.Keyboard.PressAsync("Enter");
        await Page.SelectOptionAsync(".panel select", "Hour 4");
        await Shows("The price at bus North in hour 4 is $20.00");
    }

    [Test]
    public async Task HoveringShowsValuesWithTheirUnit()
    {
        await Open("data/three-bus");
        var box = await Page.Locator("#supply .u-over").BoundingBoxAsync();
        await Page.HoverAsync("#supply .u-over", new() { Position = new() { X = box!.Width * 0.6f, Y = 20 } });
        Assert.That(
            await Page.TextContentAsync(".tooltip"),
            Is.EqualTo("Hour 3 · MWAverage demand390.00Peak demand450.00oil20.00gas140.00hydro230.00"));
    }

    [Test]
    public async Task TablesSortAndFilter()
    {
        await Open("test/golden/mixed-03");
        await Page.ClickAsync("#resources th button:text('Margin $')");
        Assert.That((await Rows("#resources")).Select(row => double.Parse(row["Margin $"])), Is.Ordered.Descending);
        await Page.ClickAsync("#resources th button:text('Margin $')");
        Assert.That((await Rows("#resources")).Select(row => double.Parse(row["Margin $"])), Is.Ordered.Ascending);

        await Page.FillAsync("#resources input", "IMPORT");
        Assert.That(
            (await Rows("#resources")).Select(row => row["Resource"]),
            Is.Not.Empty.And.EquivalentTo(
                Csv("schedules.csv").Where(row => row["type"] == "import").Select(row => row["resource"]).Distinct()));
    }

    [Test]
    public async Task NamesFromTheInputStayText()
    {
        const string Name = "</script></title><img src=x> & @@data@@ #=é";
        await Open(ReadText(File.ReadAllText(Checkout.PathOf("data/three-bus/day.json"))
            .Replace("three-bus", Name).Replace("\"GAS\"", $"\"{Name}\"").Replace("\"gas\"", $"\"{Name}\"")
            .Replace("\"West\"", $"\"{Name}\"").Replace("\"North-City\"", $"\"{Name}\"")));
        Assert.That(await Page.TitleAsync(), Does.StartWith(Name));
        await Page.ClickAsync("#resources tbody tr:nth-child(2) a");
        await Shows($"{Name} is a generator ({Name}) at bus {Name}.");
        Assert.That(await Page.Locator("img").CountAsync(), Is.Zero);
    }

    private static IEnumerable<string> Lines(IExplanation explanation) =>
        explanation.ToDocument().Blocks.SelectMany(block => block switch
        {
            Table table => table.Rows.Prepend([.. table.Columns.Select(column => column.Title)])
                .Select(row => string.Join('|', row)),
            Heading heading => [heading.Text],
            _ => [((Paragraph)block).Text],
        });

    private async Task Shows(string text)
    {
        await Assertions.Expect(Page.Locator(".panel .explanation"))
            .ToContainTextAsync(text, new() { Timeout = 30_000 });
        await Page.Keyboard.PressAsync("Escape");
        await Page.WaitForFunctionAsync("() => !location.hash");
    }

    // Four hours across, in rows of 26 pixels.
    private async Task<Position> Cell(string card, int row, int hour) => new()
    {
        X = (await Page.Locator($"{card} canvas").BoundingBoxAsync())!.Width * (hour - 0.3f) / 4,
        Y = 26 * (row + 0.5f),
    };
}
