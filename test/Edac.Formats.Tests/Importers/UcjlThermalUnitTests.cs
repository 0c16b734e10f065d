using System.Text.Json.Nodes;
using Edac.Formats.Importers;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>One unit of 10 to 50 MW at $20, on at 30 MW, with the keys that each test changes.</summary>
[DefaultFloatingPointTolerance(1e-9)]
internal sealed class UcjlThermalUnitTests
{
    private const string Instance = """
        { "Parameters": { "Version": "0.3", "Time horizon (h)": 2 }, "Buses": { "A": { "Load (MW)": 30 } },
          "Reserves": { "r": { "Type": "spinning", "Amount (MW)": 4 } },
          "Generators": { "T": {
            "Bus": "A", "Production cost curve (MW)": [10, 50], "Production cost curve ($)": [300, 1100],
            "Initial status (h)": 3, "Initial power (MW)": 30, "Reserve eligibility": ["r"] } } }
        """;

    private const string Off = "'Initial status (h)': -5, 'Initial power (MW)': 0";

    [Test]
    public void AFallingSlopeIsRaisedToTheOneBefore()
    {
        // Slopes of 20, 5 and 30 become 20, 20 and 30.
        var imported = Import(
            "'Production cost curve (MW)': [10, 20, 30, 50], 'Production cost curve ($)': [300, 500, 550, 1150]");

        using var all = Assert.EnterMultipleScope();
        Assert.That(Imported.Cost(imported.Unit("T"), 30), Is.EqualTo(700));
        Assert.That(Imported.Cost(imported.Unit("T"), 50), Is.EqualTo(1300));
        Assert.That(imported.Warnings.Single(), Does.Contain("non-convex").And.EndWith(": T"));
    }

    [Test]
    public void StartUpDelaysAndCostsAreMadeToRise()
    {
        var imported = Import("'Startup delays (h)': [1, 1, 6], 'Startup costs ($)': [70, 90, 40]");

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            imported.Unit("T").StartupTiers, Is.EqualTo(new StartupTier[] { new(1, 70), new(2, 90), new(6, 90) }));
        Assert.That(imported.Warnings, Has.Count.EqualTo(2));
    }

    [TestCase(1, 90)]
    [TestCase(3, 70)]
    public void AStartBeforeTheFirstDelayIsCold(int minDownHours, double firstCost) => Assert.That(
        Import($"'Startup delays (h)': [3, 6], 'Startup costs ($)': [70, 90], 'Minimum downtime (h)': {minDownHours}")
            .Unit("T").StartupTiers[0].Cost,
        Is.EqualTo(firstCost));

    [Test]
    public void OnlyTheShutDownLimitMayStayBelowTheMinimum()
    {
        var imported = Import("'Startup limit (MW)': 4, 'Shutdown limit (MW)': 5, 'Initial power (MW)': 3");
        var unit = imported.Unit("T");

        using var all = Assert.EnterMultipleScope();
        Assert.That((unit.StartupLimitMw, unit.ShutdownLimitMw, unit.InitialMw), Is.EqualTo((10.0, 5.0, 10.0)));
        Assert.That(imported.Warnings, Has.Count.EqualTo(2).And.All.StartsWith("Raised"));
    }

    [TestCase("'Shutdown limit (MW)': 20", "in the hour before a stop")]
    [TestCase("'Ramp down limit (MW)': 39", "against the ramp down")]
    [TestCase($"'Ramp up limit (MW)': 39, {Off}", "A start in hour 1")]
    [TestCase("'Ramp up limit (MW)': 30, 'Production cost curve (MW)': [[10, 20], 50]", "a minimum that changes")]
    [TestCase("'Production cost curve (MW)': [0], 'Production cost curve ($)': [9], 'Must run?': true", "is 0 MW")]
    public void WarnsOfARuleThatCanChangeTheCost(string keys, string warning) =>
        Assert.That(Import(keys).Warnings.Single(), Does.Contain(warning).And.EndWith(": T"));

    [TestCase("'Shutdown limit (MW)': 50")]
    [TestCase("'Shutdown limit (MW)': 20, 'Must run?': true")]
    [TestCase("'Shutdown limit (MW)': 20, 'Ramp down limit (MW)': 5, 'Reserve eligibility': []")]
    [TestCase("'Ramp down limit (MW)': 40, 'Ramp up limit (MW)': 5")]
    [TestCase($"'Ramp up limit (MW)': 20, 'Startup limit (MW)': 30, {Off}")]
    [TestCase("'Production cost curve (MW)': [[10, 20], 50]")]
    public void IsSilentWhereTheRulesAgree(string keys) => Assert.That(Import(keys).Warnings, Is.Empty);

    private static Imported Import(string keys)
    {
        var instance = JsonNode.Parse(Instance)!;
        foreach (var (key, value) in JsonNode.Parse($"{{ {keys.Replace('\'', '"')} }}")!.AsObject())
        {
            instance["Generators"]!["T"]![key] = value!.DeepClone();
        }

        return Imported.FromText(UcjlImporter.Import, instance.ToJsonString());
    }
}
