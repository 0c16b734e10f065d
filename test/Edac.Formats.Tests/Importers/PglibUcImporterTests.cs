using System.Text.Json.Nodes;
using Edac.Formats.Importers;
using Edac.Market;

namespace Edac.Formats.Tests;

[DefaultFloatingPointTolerance(1e-9)]
internal sealed class PglibUcImporterTests
{
    [Test]
    public void StatesEveryParameterOfAUnit()
    {
        var imported = Import(Case((10, 300), (30, 700), (50, 1300)));
        var (unit, wind) = (imported.Unit("G"), imported.Unit("W"));

        using var all = Assert.EnterMultipleScope();
        Assert.That(imported.Warnings, Is.Empty);
        Assert.That(imported.Day.Hours.Select(hour => hour.AverageDemandMw), Is.EqualTo([40.0, 45]));
        Assert.That(imported.Day.Hours.Select(hour => hour.Min10SMw), Is.EqualTo([2.0, 3]));
        Assert.That((unit.MinRunHours, unit.MinDownHours, unit.InitialHoursOff), Is.EqualTo((3, 2, 5)));
        Assert.That((unit.StartupLimitMw, unit.ShutdownLimitMw), Is.EqualTo((15.0, 12.0)));
        Assert.That(unit.RampRanges.Single(), Is.EqualTo(new RampRange(double.PositiveInfinity, 0.5, 0.25)));
        Assert.That(unit.StartupTiers, Is.EqualTo([new StartupTier(2, 100), new StartupTier(6, 250)]));
        Assert.That(unit.Offers[1].Reserve10S.Laminations, Is.EqualTo([new Lamination(0, 40, 0)]));
        Assert.That((wind.Hours[0].MinMw, wind.CapMw(0), wind.CapMw(1)), Is.EqualTo((1.0, 8.0, 0.0)));
    }

    // The first slope is $20/MWh in each.
    [TestCase(300, 20, 100)]
    [TestCase(200, 20, 0)]
    [TestCase(150, 15, 0)]
    public void PricesTheMinimumAtTheLesserOfItsAverageCostAndTheFirstSlope(double minCost, double price, double noLoad)
    {
        var unit = Import(Case((10, minCost), (30, minCost + 400))).Unit("G");

        using var all = Assert.EnterMultipleScope();
        Assert.That(unit.Offers[0].Energy.Laminations[0].Price, Is.EqualTo(price));
        Assert.That(unit.Hours[0].SpeedNoLoadCost, Is.EqualTo(noLoad));
        Assert.That(Imported.Cost(unit, 20), Is.EqualTo(minCost + 200));
    }

    [Test]
    public void ACurveOfOnePointIsABlock()
    {
        var unit = Import(Case((10, 420))).Unit("G");

        Assert.That(
            (unit.Hours[0].MinLoadingMw, unit.CapMw(0), Imported.Cost(unit, 10)), Is.EqualTo((10.0, 10.0, 420.0)));
    }

    [Test]
    public void ASlopeThatFallsByARoundingErrorIsRepairedWithAWarning()
    {
        // $20/MWh throughout, with costs rounded to the cent.
        var imported = Import(Case((10, 200), (13.3333, 266.67), (16.6667, 333.33), (20, 400)));

        using var all = Assert.EnterMultipleScope();
        Assert.That(imported.Warnings, Has.One.Contains("rounding error: G"));
        Assert.That(imported.Unit("G").Offers[0].Energy.Laminations.Select(step => step.Price), Is.Ordered);
        Assert.That(Imported.Cost(imported.Unit("G"), 20), Is.EqualTo(400));
    }

    [Test]
    public void ARealFallIsRefusedWithItsPlace() => Assert.That(
        Imported.Refusal(PglibUcImporter.Import, Case((10, 200), (20, 500), (30, 600))),
        Does.Contain("case.json, thermal_generators, G, piecewise_production").And.Contain("after point 2: at 20 MW"));

    [TestCase("\"time_periods\": 2", "\"time_periods\": 3", "demand: expected 3 hourly values, found 2")]
    [TestCase("\"time_periods\": 2", "\"time_periods\": 2000000000", "from 1 to 168")]
    [TestCase("\"time_up_minimum\": 3", "\"time_up_minimum\": 2.5", "time_up_minimum: expected a whole number")]
    [TestCase("\"must_run\": 0", "\"must_run\": \"no\"", "must_run: expected true, false, 1 or 0")]
    [TestCase("\"must_run\": 0,", "", "G: \"must_run\" is missing")]
    [TestCase("\"must_run\": 0,", "\"must_run\": 0, \"must_run\": 1,", "must_run")]
    [TestCase("\"must_run\": 0,", "\"must_run\": 0", "case.json, line 3")]
    [TestCase("\"power_output_maximum\": 30", "\"power_output_maximum\": 35", "to its maximum, 35 MW")]
    public void RefusesAMistakeWithItsCause(string right, string wrong, string cause) => Assert.That(
        Imported.Refusal(PglibUcImporter.Import, Case((10, 300), (30, 700)).Replace(right, wrong)),
        Does.Contain(cause));

    [TestCase("")]
    [TestCase("[1]")]
    [TestCase("// nothing")]
    public void RefusesWhatIsNoCase(string text) =>
        Assert.That(Imported.Refusal(PglibUcImporter.Import, text), Does.Contain("case.json"));

    [Test]
    public void NamesAKeyThatItDoesNotKnow() => Assert.That(
        Import(Case((10, 300)).Replace("\"reserves\"", "\"reserve\"")).Warnings, Has.One.Contains("\"reserve\""));

    [TestCase("ca/2014-09-01_reserves_3")]
    [TestCase("ferc/2015-07-01_lw")]
    [TestCase("rts_gmlc/2020-01-27")]
    public void EveryPointOfAPublishedCaseCostsWhatTheFileSays(string name)
    {
        var path = Checkout.Shared($"data/pglib-uc/{name}.json");
        var units = Imported.From(PglibUcImporter.Import(path)).Day.Generators.ToDictionary(unit => unit.Id);

        foreach (var (id, source) in JsonNode.Parse(File.ReadAllText(path))!["thermal_generators"]!.AsObject())
        {
            foreach (var point in source!["piecewise_production"]!.AsArray())
            {
                var cost = Imported.Cost(units[id], (double)point!["mw"]!);
                Assert.That(cost, Is.EqualTo((double)point["cost"]!).Within(1e-6), id);
            }
        }
    }

    private static Imported Import(string text) => Imported.FromText(PglibUcImporter.Import, text);

    private static string Case(params (double Mw, double Cost)[] points) => $$"""
        { "time_periods": 2, "demand": [40, 45], "reserves": [2, 3],
          "thermal_generators": { "G": {
            "name": "G", "must_run": 0, "time_up_minimum": 3, "time_down_minimum": 2,
            "power_output_minimum": {{points[0].Mw}}, "power_output_maximum": {{points[^1].Mw}},
            "ramp_up_limit": 30, "ramp_down_limit": 15, "ramp_startup_limit": 15, "ramp_shutdown_limit": 12,
            "unit_on_t0": 0, "power_output_t0": 0, "time_up_t0": 0, "time_down_t0": 5,
            "startup": [ { "lag": 2, "cost": 100 }, { "lag": 6, "cost": 250 } ],
            "piecewise_production":
              [ {{string.Join(", ", points.Select(point => $$"""{ "mw": {{point.Mw}}, "cost": {{point.Cost}} }"""))}} ]
          } },
          "renewable_generators": { "W": { "power_output_minimum": [1, 0], "power_output_maximum": [8, 0] } } }
        """;
}
