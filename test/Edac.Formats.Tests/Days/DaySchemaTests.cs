using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Edac.Formats.Tests;

public class DaySchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(DaySchema.ToJson());

    [Test]
    public void ItIsAJsonSchema() =>
        Assert.That(MetaSchemas.Draft202012.Evaluate(JsonNode.Parse(DaySchema.ToJson())).IsValid);

    [Test]
    public void TheGoldenDaysTheStoredDayAndTheStarterFitIt()
    {
        var days = Directory.GetFiles(Checkout.PathOf("test/golden"), "day.json", SearchOption.AllDirectories)
            .Append(Checkout.PathOf("test/Edac.Formats.Tests/Stored/format-1/day.json"))
            .Select(File.ReadAllText)
            .Append(StarterDay.Files[0].Text);

        Assert.That(days.Where(day => !Fits(day)), Is.Empty);
    }

    [TestCase("{}")]
    [TestCase("""{ "demand": "d.csv", "offer": [] }""")]
    [TestCase("""{ "demand": "d.csv", "settings": { "power_flow": "hvdc" } }""")]
    [TestCase("""{ "demand": "d.csv", "violation_prices": { "shortage": 0 } }""")]
    [TestCase("""{ "demand": "d.csv", "offers": [{ "resource": "G", "price": 1 }] }""")]
    [TestCase("""{ "demand": [{ "hour": 0, "average_mw": 1 }] }""")]
    public void AWrongDayDoesNotFitIt(string day) => Assert.That(Fits(day), Is.False);

    [TestCase("""{ "base": "b", "branches": [{ "id": "L", "remove": true }], "demand": [{ "hour": "2-3" }] }""", true)]
    [TestCase("""{ "branches": [{ "id": "L", "normal_mva": 5 }] }""", false)]
    public void AWhatIfDayNeedsOnlyItsBase(string day, bool fits) => Assert.That(
        JsonSchema.FromText(DaySchema.WhatIfToJson()).Evaluate(JsonNode.Parse(day)).IsValid, Is.EqualTo(fits));

    private static bool Fits(string day) => Schema
        .Evaluate(JsonNode.Parse(day, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })).IsValid;
}
