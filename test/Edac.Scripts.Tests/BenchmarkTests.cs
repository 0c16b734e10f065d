using Edac.Benchmark;

namespace Edac.Scripts.Tests;

internal sealed class BenchmarkTests
{
    private static readonly Measurement Fast = new("edac fast", Seconds: 10, PeakMb: 200) { Cost = 1000, Bound = 999 };

    [Test]
    public void RunsAndVerifiesWholeProcesses()
    {
        using var work = new TempFolder();
        var row = RowNamed("ontario-hot") with { Source = Checkout.PathOf("data/three-bus/day.json") };

        var result = new Bench(Edac(work), egret: null, plainMultiple: null, work.Root).Run(row);

        // Pass 1: 900 MWh of hydro at $20 and 300 of gas at $40, $1,400 to commit the gas, and $240 of reserve.
        using var all = Assert.EnterMultipleScope();
        Assert.That(result.Faults, Is.Empty);
        Assert.That(Table.Lines(result), Has.Exactly(2).Contains("| 31,640.0 |").And.All.Contains("verified"));
        Assert.That(result.Fast.PeakMb, Is.InRange(20, 2000));
    }

    [Test]
    public void StopsPlainAtItsMultiple()
    {
        using var work = new TempFolder();
        var row = RowNamed("ontario-hot") with { Source = Checkout.PathOf("data/three-bus/day.json") };

        var result = new Bench(Edac(work), egret: null, plainMultiple: 1e-9, work.Root).Run(row);

        Assert.That(result.Rival, Has.Property("WasStopped").True.And.Property("Cost").Null);
    }

    [Test]
    public void ARunThatFailsIsAFault()
    {
        using var work = new TempFolder();

        var run = Edac(work).Run("row", "fast", work.Write("day.json", "{}"), []);

        Assert.That(run.Fault, Does.Contain("ended with 2"));
    }

    [TestCase(35, false, "| 3.5 | 2.0 |", "| met |")]
    [TestCase(25, false, "| 2.5 | 2.0 |", "| missed |")]
    [TestCase(35, true, "| more than 3.5 | more than 2.0 |", "| met |")]
    [TestCase(25, true, "| more than 2.5 | more than 2.0 |", "stopped too soon |")]
    public void JudgesARowByItsRatio(double plainSeconds, bool wasStopped, string ratios, string verdict)
    {
        var plain = new Measurement("plain", plainSeconds, 400) { WasStopped = wasStopped };

        var result = new RowResult(RowNamed("ontario-hot"), Fast, plain);

        Assert.That(Table.Lines(result).Last(), Does.EndWith(ratios));
        Assert.That(Table.Verdicts([result]).Last(), Does.EndWith(verdict));
    }

    [Test]
    public void AFastRunThatFallsShortOfItsGapMeetsNoTarget()
    {
        var result = new RowResult(RowNamed("ontario-hot"), Fast with { WasStopped = true }, new("plain", 99, 400));

        Assert.That(Table.Verdicts([result]).Last(), Does.EndWith("| missed |"));
    }

    [TestCase(1000, 999.5, 0)]
    [TestCase(998, 997, 1)]
    [TestCase(1002, 1001, 1)]
    public void ABoundAboveTheOtherProgramsCostIsAFault(double cost, double bound, int faults)
    {
        var row = RowNamed("ontario-hot") with { Rival = Rival.Egret };

        var result = new RowResult(row, Fast, new("Egret", 99, 400) { Cost = cost, Bound = bound });

        Assert.That(result.Faults.Count(), Is.EqualTo(faults));
    }

    [Test]
    public void ChoosesRowsByTheBeginningOfTheirNames()
    {
        using var shared = new TempFolder();
        shared.Write("data/pglib-uc/ca/a.json", "");
        shared.Write("data/pglib-uc/ca/b.json", "");

        var rows = Rows.Choose(Rows.All(shared.Root), ["pglib-ca", "three"]);

        Assert.That(string.Join(' ', rows.Select(row => row.Name)), Is.EqualTo("pglib-ca-a pglib-ca-b three-bus"));
        Assert.That(() => Rows.Choose(rows, ["nothing"]), Throws.TypeOf<BenchmarkException>());
    }

    private static Row RowNamed(string name) => Rows.Choose(Rows.All("shared"), [name]).Single();

    private static EdacRunner Edac(TempFolder work) =>
        new(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "edac.exe" : "edac"), work.Root);
}
