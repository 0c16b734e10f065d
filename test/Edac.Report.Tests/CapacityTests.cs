namespace Edac.Report.Tests;

/// <summary>Margins, outages, idle units and the parts of the cost.</summary>
public class CapacityTests : ReportInBrowser
{
    private const string WithOutages =
        """
        { "hours": 3, "settings": { "power_flow": "dc", "losses": "fixed" },
          "demand": [{ "average_mw": 50, "peak_mw": 60 }], "reserve_requirements": [{ "min_10s_mw": 5 }],
          "buses": [{ "id": "A" }, { "id": "B", "load_share": 1 }],
          "branches": [{ "id": "L1", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 300 },
                       { "id": "L2", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 300 }],
          "branch_hours": [{ "branch": "L1", "hour": 1, "in_service": false },
                           { "branch": "L2", "hour": 3, "normal_mva": 180 }],
          "generators": [{ "id": "BASE", "bus": "A" }, { "id": "SPARE", "bus": "B", "min_loading_mw": 10 },
                         { "id": "WIND", "bus": "B", "kind": "intermittent", "max_mw": 2 }],
          "generator_hours": [{ "generator": "BASE", "hour": 2, "max_mw": 70 },
                              { "generator": "SPARE", "hour": 3, "max_mw": 0 }],
          "offers": [{ "resource": "BASE", "up_to_mw": 100, "price": 20 },
                     { "resource": "BASE", "product": "10s", "up_to_mw": 10, "price": 1 },
                     { "resource": "SPARE", "up_to_mw": 40, "price": 90 },
                     { "resource": "WIND", "up_to_mw": 30, "price": 0 }] }
        """;

    [Test]
    public async Task OutagesMarginsAndIdleUnitsFollowTheInput()
    {
        await Open(ReadText(WithOutages));

        Assert.That(
            (await Rows("#outages"))
                .Select(row => $"{row["Name"]} {row["State"]} {row["Hours"]} {row["Most lost MW"]}"),
            Is.EqualTo(["L1 out 1 300.00", "L2 derated 3 120.00", "SPARE out 3 40.00", "BASE derated 2 30.00"]));

        // BASE, SPARE and 2 MW of wind, less 65 MW.
        Assert.That(
            (await Figures("#margin .chart:last-child"))
                .Select(row => (row["Margin"], row["Without units that are off"])),
            Is.EqualTo(new[] { ("77.00", "37.00"), ("47.00", "7.00"), ("37.00", "37.00") }));
        Assert.That(
            (await Rows("#idle")).Select(row => (row["Unit"], row["Idle in hours"], row["Unused MWh"], row["Offer"])),
            Is.EqualTo(new[] { ("SPARE", "1-2", "80", "90.00") }));
    }

    [TestCase("data/three-bus")]
    [TestCase("test/golden/mixed-03")]
    [TestCase("test/golden/mixed-08")]
    [TestCase("test/references/grid/mixed-2")]
    public async Task ThePartsOfTheCostAddUpToIt(string day)
    {
        await Open(day);

        var dollars = (await Rows("#cost")).ConvertAll(row => double.Parse(row["$"]));

        // The page holds cents, and shows dollars.
        Assert.That(dollars[^1], Is.EqualTo(Cleared.Results.TotalCost).Within(0.505));
        Assert.That(dollars[..^1].Sum(), Is.EqualTo(dollars[^1]).Within(0.5 * dollars.Count));
    }

    [Test]
    public async Task TheCountOfBindingLimitsIsThatOfTheTable()
    {
        await Open("test/golden/double-contingency");

        var rows = (await Rows("#binding")).Count;

        Assert.That(rows, Is.Positive);
        Assert.That(await Page.InnerTextAsync("#binding > .note"), Does.StartWith($"{rows} limit"));
    }
}
