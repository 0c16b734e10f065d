using Edac.Benchmark;

namespace Edac.Scripts.Tests;

internal sealed class BenchmarkTests
{
    private static readonly Measurement Fast = new("edac fast", Seconds: 10, PeakMb: 200) { Cost = 1000, Bound = 999 };

    private static readonly string Executable =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "edac.exe" : "edac");

    private static Row SmallDay => RowNamed("ontario-hot") with { Source = Checkout.PathOf("data/three-bus/day.json") };

    [Test]
    public void RunsAndVerifiesWholeProcesses()
    {
        using var work = new TempFolder();

        var results = new Bench(Edac(work), work.Root) { Release = new(Executable, work.Root, verifies: false) }
            .Run(SmallDay).ToList();

        // Pass 1: 900 MWh of hydro at $20 and 300 of gas at $40, $1,400 to commit the gas, and $240 of reserve.
        using var all = Assert.EnterMultipleScope();
        Assert.That(
            results.Select(result => result.Kind), Is.EqualTo(new Rival?[] { null, Rival.Release, Rival.Plain }));
        Assert.That(results.SelectMany(result => result.Faults), Is.Empty);
        Assert.That(
            results.Select(Table.Line), Has.All.Contains("| 31,640.0 |").And.Exactly(2).Contains("| verified |"));
        Assert.That(results[0].Fast.PeakMb, Is.InRange(20, 2000));
    }

    [Test]
    public void ReadsWhatARunSpentAndWhatItsAuditProved()
    {
        using var work = new TempFolder();

        var run = Edac(work).Run(SmallDay, "fast", SmallDay.Source, []);

        using var all = Assert.EnterMultipleScope();
        Assert.That(run.AuditS, Is.Not.Null.And.LessThan(run.Seconds));
        Assert.That(run.SettlementS, Is.Not.Null.And.LessThan(run.Seconds));
        Assert.That(run.AuditGap, Is.Not.Null.And.InRange(0, 1));
    }

    [Test]
    public void RunsOnlyTheChosenRivalAndStopsItAtItsMultiple()
    {
        using var work = new TempFolder();
        var bench = new Bench(Edac(work), work.Root)
        {
            Release = Edac(work),
            Rivals = [Rival.Plain],
            StopMultiples = new Dictionary<Rival, double?> { [Rival.Plain] = 1e-9 },
        };

        var rival = bench.Run(SmallDay).Skip(1).Single().Rival;

        Assert.That(rival, Has.Property("WasStopped").True.And.Property("Cost").Null);
    }

    [Test]
    public void ARunThatFailsIsAFaultUnlessItIsTheEarlierReleases([Values(null, "ucjl")] string? format)
    {
        using var work = new TempFolder();
        var row = SmallDay with { Format = format };

        var run = Edac(work).Run(row, "fast", work.Write("day.json", "{}"), []);

        using var all = Assert.EnterMultipleScope();
        Assert.That(new RowResult(row, run).Faults, Has.One.Contains("ended with 2"));
        Assert.That(new RowResult(row, Fast, Rival.Release, run).Faults, Is.Empty);
        Assert.That(Table.Line(new(row, Fast, Rival.Release, run)), Does.Contain("cannot run it"));
    }

    [TestCase(35, false, "| 3.5 | 2.0 |", "| met; mean time ratio 3.5 |")]
    [TestCase(25, false, "| 2.5 | 2.0 |", "| missed by ontario-hot; mean time ratio 2.5 |")]
    [TestCase(35, true, "| more than 3.5 | more than 2.0 |", "| met; mean time ratio at least 3.5 |")]
    [TestCase(25, true, "| more than 2.5 | more than 2.0 |", "stopped too soon; mean time ratio at least 2.5 |")]
    public void JudgesARowByItsRatio(double plainSeconds, bool wasStopped, string ratios, string verdict)
    {
        var result =
            new RowResult(SmallDay, Fast, Rival.Plain, new("plain", plainSeconds, 400) { WasStopped = wasStopped });

        Assert.That(Table.Line(result), Does.EndWith(ratios));
        Assert.That(Verdict(Targets.ThricePlain, [SmallDay], result), Does.EndWith(verdict));
    }

    [Test]
    public void AFastRunThatFallsShortOfItsGapMeetsNoTarget() => Assert.That(
        Verdict(
            Targets.ThricePlain,
            [SmallDay],
            new RowResult(SmallDay, Fast with { WasStopped = true }, Rival.Plain, new("plain", 99, 400))),
        Does.EndWith("| missed by ontario-hot |"));

    [Test]
    public void AVerdictSaysWhatWasNotRun()
    {
        var (all, alone) = (Rows.All("shared"), new RowResult(SmallDay, Fast with { AuditWarnings = 0 }));

        using var scope = Assert.EnterMultipleScope();
        Assert.That(Verdict(Targets.NoSlowerDay, all, alone), Does.Contain("| 0 of 3 | not measured"));
        Assert.That(Verdict(Targets.Clean, all, alone), Does.EndWith("| met on those run |"));
        Assert.That(Verdict(Targets.AuditShare, all, alone), Does.Contain("missed"));
    }

    /// <summary>The geometric mean of 2 and 18 is 6, and that of 2 and 8 is 4.</summary>
    [TestCase(180, "| met; mean time ratio 6.0 |")]
    [TestCase(80, "| missed; mean time ratio 4.0 |")]
    public void ThePublishedFiguresAreARival(double secondTotalS, string verdict)
    {
        using var shared = new TempFolder();
        Array.ForEach(
            ["case2000x", "case1354", "case300", "case9000"],
            name => shared.Write($"data/ucjl-scuc/{name}.json.gz", ""));
        shared.Write(
            "data/ucjl-scuc/published.csv",
            "case,best_cost,bound,solve_s,total_s\n"
            + $"case300,998,,1,1\ncase1354,999,990,1,20\ncase2000x,1200,990,1,{secondTotalS}\n");
        var rows = Rows.Choose(Rows.All(shared.Root), ["ucjl"]);

        RowResult[] results =
            [.. rows.SkipLast(1).Select(row => new RowResult(row, Fast, Rival.Published, row.Published))];

        using var all = Assert.EnterMultipleScope();
        Assert.That(Verdict(Targets.PublishedTime, rows, results), Does.EndWith(verdict));
        Assert.That(Verdict(Targets.PublishedCost, rows, results), Does.Contain("| missed by ucjl-case300;"));
        Assert.That(rows[^1].Targets, Does.Contain(Targets.NationalGrid));
    }

    [TestCase(1000, 999.5, 0)]
    [TestCase(998, 997, 1)]
    [TestCase(1002, 1001, 1)]
    public void ABoundAboveTheOtherProgramsCostIsAFault(double cost, double bound, int faults)
    {
        var egret = new Measurement("Egret", 99, 400) { Cost = cost, Bound = bound };

        var result = new RowResult(SmallDay with { Format = "pglib-uc" }, Fast, Rival.Egret, egret);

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
        Assert.That(Rows.Choose(rows, [], "pglib").Single().Name, Is.EqualTo("three-bus"));
        Assert.That(() => Rows.Choose(rows, ["nothing"]), Throws.TypeOf<BenchmarkException>());
    }

    private static Row RowNamed(string name) => Rows.Choose(Rows.All("shared"), [name]).Single();

    private static EdacRunner Edac(TempFolder work) => new(Executable, work.Root);

    private static string Verdict(Target target, List<Row> all, params RowResult[] results) =>
        Verdicts.Lines(all, results).Single(line => line.StartsWith($"| {target.Wording} |", StringComparison.Ordinal));
}
