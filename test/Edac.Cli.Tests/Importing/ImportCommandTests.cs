namespace Edac.Cli.Tests;

internal sealed class ImportCommandTests : ScratchTests
{
    private const string Instance = """
        { "Parameters": { "Time horizon (h)": 1 }, "Buses": { "=A": { "Load (MW)": 40 } },
          "Generators": { "G": { "Bus": "=A", "Type": "Profiled", "Cost ($/MW)": 20, "Maximum power (MW)": 50 } } }
        """;

    private string DayFolder => Scratch.PathOf("day");

    /// <summary>The prices that UnitCommitment.jl's own tests expect.</summary>
    [TestCase(1, 50, 50)]
    [TestCase(2, 50, 60)]
    [TestCase(3, 50, 70, 100)]
    public void ReproducesUnitCommitmentJlsPrices(int test, params int[] prices)
    {
        var source = Checkout.Shared($"data/ucjl/lmp_simple_test_{test}.json.gz");

        EdacProcess.RunInProcess("import", "ucjl", source, "--out", DayFolder).Expect(0);
        EdacProcess.RunInProcess("run", DayFolder, "--out", Out).Expect(0);

        Assert.That(Files.Column(Out, "prices.csv", "lmp").Select(double.Parse), Is.EqualTo(prices));
    }

    [Test]
    public void PrintsTheDaysPathAndKeepsIdsFromBecomingFormulas()
    {
        var outcome = Import(Instance, "--date", "2026-07-06").Expect(0);
        EdacProcess.RunInProcess("run", outcome.Out.Trim(), "--out", Out).Expect(0);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Files.TotalCost(Out), Is.EqualTo(40 * 20));
        Assert.That(Files.Summary(Out).GetProperty("date").GetString(), Is.EqualTo("2026-07-06"));
        Assert.That(Files.Column(DayFolder, "buses.csv", "id").Single(), Is.EqualTo("'=A"));
    }

    [Test]
    public void KeepsAnEditedFileUnlessForced()
    {
        Import(Instance).Expect(0);
        Import(Instance).Expect(0);
        var offers = Scratch.Write("day/offers.csv", "edited");

        Assert.That(Import(Instance).Expect(2).Error, Does.Contain("offers.csv exists and differs"));
        Assert.That(File.ReadAllText(offers), Is.EqualTo("edited"));
        Import(Instance, "--force").Expect(0);
        Assert.That(File.ReadAllText(offers), Does.StartWith("resource"));
    }

    [Test]
    public void NeverWritesOverItsSource()
    {
        var source = Scratch.Write("day/day.json", Instance);

        EdacProcess.RunInProcess("import", "ucjl", source, "--out", DayFolder, "--force").Expect(2);

        Assert.That(Files.Contents(DayFolder).Values, Is.EqualTo([Instance]));
    }

    [Test]
    public void ADayThatCannotRunIsAnError() => Assert.That(
        Import(Instance.Replace("50 }", "50, \"Minimum power (MW)\": 60 }")).Expect(2).Error,
        Does.Contain("min_mw").And.Contain("cannot run"));

    [TestCase("ucjl", "there is no such file")]
    [TestCase("ucjl --days 2", "--days is for rts-gmlc")]
    [TestCase("ucjl --date 7/6/2020", "--date must be a date")]
    [TestCase("rts-gmlc", "needs --date")]
    [TestCase("rts-gmlc --date 2020-07-06", "not RTS-GMLC's folder")]
    [TestCase("plexos", "pglib-uc")]
    public void AMistakeWritesNothing(string words, string cause)
    {
        var outcome = EdacProcess.RunInProcess(["import", .. words.Split(' '), Scratch.PathOf("absent"), "--out", Out]);

        Assert.That(outcome.Expect(2).Error, Does.Contain(cause));
        Assert.That(Out, Does.Not.Exist);
    }

    [Test]
    public void AWeekThatRunsPastTheSeriesWritesNothing()
    {
        var source = Checkout.Shared("data/rts-gmlc");

        var outcome =
            EdacProcess.RunInProcess("import", "rts-gmlc", source, "--date", "2020-12-30", "--days", "7", "--out", Out);

        Assert.That(outcome.Expect(2).Error, Does.Contain("no row for 2021-01-01"));
        Assert.That(Out, Does.Not.Exist);
    }

    private Outcome Import(string instance, params string[] flags) => EdacProcess.RunInProcess(
        ["import", "ucjl", Scratch.Write("case.json", instance), "--out", DayFolder, .. flags]);
}
