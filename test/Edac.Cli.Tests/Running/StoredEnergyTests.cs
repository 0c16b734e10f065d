namespace Edac.Cli.Tests;

/// <summary>What <c>--previous</c> carries over from a day that looks ahead.</summary>
internal sealed class StoredEnergyTests : ScratchTests
{
    // Energy costs $10 up to hour 24 and $90 after it, so the battery is full at midnight, and only then.
    private const string LookAhead = """
        { "date": "2026-07-06", "hours": 26, "final_hour": 24, "demand": [{ "average_mw": 100 }],
          "generators": [{ "id": "G" }], "storage": [{ "id": "S", "energy_mwh": 40, "initial_energy_mwh": 0 }],
          "offers": [
            { "resource": "G", "up_to_mw": 200, "price": 10 },
            { "resource": "G", "hour": "25-26", "up_to_mw": 200, "price": 90 },
            { "resource": "S", "up_to_mw": 20, "price": 1 },
            { "resource": "S", "product": "charge", "up_to_mw": 20, "price": 0 }] }
        """;

    [TestCase(40, "40", false)]
    [TestCase(5, "25", true)]
    public void TheNextDayBeginsWithWhatWasStoredAtTheFinalHour(double capacityMwh, string storedMwh, bool isCut)
    {
        var first = Scratch.PathOf("first");
        EdacProcess.RunInProcess("run", Scratch.Write("1.json", LookAhead), "--out", first).Expect(0);
        var next = Scratch.Write("2.json", $$"""
            { "base": "1.json", "date": "2026-07-07", "storage": [{ "id": "S", "energy_mwh": {{capacityMwh}} }] }
            """);

        var run = EdacProcess.RunInProcess("run", next, "--out", Out, "--previous", first).Expect(0);

        Assert.That(Files.Column(Out, "initial_state.csv", "stored_mwh")[^1], Is.EqualTo(storedMwh));
        Assert.That(run.Error.Contains("capacity cannot take"), Is.EqualTo(isCut));
        Assert.That(EdacProcess.RunInProcess("verify", next, Out).Expect(0).Out, Does.Contain("--previous"));
        Assert.That(
            EdacProcess.RunInProcess("verify", next, Out, "--previous", first).Expect(0).Out,
            Does.Not.Contain("--previous"));
    }

    [Test]
    public void VerifyFindsARunThatDidNotBeginWhereTheDayBeforeEnded()
    {
        var first = Scratch.PathOf("first");
        EdacProcess.RunInProcess("run", Scratch.Write("1.json", LookAhead), "--out", first).Expect(0);
        var next = Scratch.Write("2.json", """{ "base": "1.json", "date": "2026-07-07" }""");
        EdacProcess.RunInProcess("run", next, "--out", Out).Expect(0);

        var outcome = EdacProcess.RunInProcess("verify", next, Out, "--previous", first).Expect(1);

        Assert.That(outcome.Out, Does.Contain("the end of the run before"));
    }
}
