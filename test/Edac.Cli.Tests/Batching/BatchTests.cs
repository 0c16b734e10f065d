namespace Edac.Cli.Tests;

internal sealed class BatchTests : ScratchTests
{
    private string DaysFolder => Scratch.PathOf("days");

    [Test]
    public void OneBadDayDoesNotStopTheOthers()
    {
        Scratch.Write("days/d1/day.json", Days.Flat(demandMw: 10));
        Scratch.Write("days/d2/day.json", Days.Invalid);
        Scratch.Write("days/d10/day.json", Days.Flat(demandMw: 30));

        Assert.That(Batch().Expect(2).Out, Does.Contain("3 days: 2 optimal, 1 invalid"));

        Assert.That(Column("day"), Is.EqualTo(new[] { "d1", "d2", "d10" }));
        Assert.That(Column("status"), Is.EqualTo(new[] { "optimal", "invalid", "optimal" }));
        Assert.That(Column("total_cost"), Is.EqualTo(new[] { "200", "", "600" }));
        Assert.That(Column("gap"), Is.EqualTo(new[] { "0", "", "0" }));
        Assert.That(Column("seconds").Select(double.Parse), Is.All.Positive);
        Assert.That(Column("message")[1], Does.Contain("plenty"));
        Assert.That(File.ReadAllText(Path.Combine(Out, "logs/d10.log")), Does.Contain("$600.00"));
    }

    [Test]
    public void ARerunRunsOnlyWhatHasChanged()
    {
        const string withTable = """{ "hours": 1, "demand": "demand.csv", "violation_prices": { "shortage": 100 } }""";
        Scratch.Write("days/a/day.json", withTable);
        Scratch.Write("days/a/demand.csv", "average_mw\n1\n");
        Scratch.Write("days/b/day.json", Days.Flat(demandMw: 10));
        Batch().Expect(0);
        var written = File.GetLastWriteTimeUtc(Path.Combine(Out, "b/summary.json"));

        Scratch.Write("days/a/demand.csv", "average_mw\n2\n");
        Assert.That(Skipped("--threads", "1"), Is.EqualTo("01"));
        Assert.That(Column("total_cost"), Is.EqualTo(new[] { "200", "200" }));
        Assert.That(File.GetLastWriteTimeUtc(Path.Combine(Out, "b/summary.json")), Is.EqualTo(written));

        File.Delete(Path.Combine(Out, "b/prices.csv"));
        Assert.That(Skipped(), Is.EqualTo("10"));
        Assert.That(Skipped("--force"), Is.EqualTo("00"));
        Assert.That(Skipped("--gap", "0.5"), Is.EqualTo("00"));
    }

    [Test]
    public void ABrokenChainSaysSoAndHealsOnARerun()
    {
        Scratch.Write("days/1.json", Days.WithPeak("2026-07-06", peakHour: 23));
        Scratch.Write("days/2.json", Days.Invalid);
        Scratch.Write("days/3.json", Days.WithPeak("2026-07-08", peakHour: null));
        Batch("--chain").Expect(2);
        Assert.That(Column("status"), Is.EqualTo(new[] { "optimal", "invalid", "optimal" }));
        Assert.That(Column("message")[2], Does.Contain("chain is broken"));
        Assert.That(Files.Summary(Path.Combine(Out, "3")).GetRawText(), Does.Contain("chain is broken"));

        Scratch.Write("days/2.json", Days.WithPeak("2026-07-07", peakHour: 23));
        Assert.That(Skipped("--chain"), Is.EqualTo("100"));
        Assert.That(Column("previous"), Is.EqualTo(new[] { "", "1", "2" }));
        Assert.That(Files.Schedule(Path.Combine(Out, "3"), "PEAK", "committed")[..3], Is.EqualTo(new[] { 1, 1, 0 }));

        // A comment changes the first day's input, but not how it ends.
        File.AppendAllText(Scratch.PathOf("days/1.json"), "// checked");
        Assert.That(Skipped("--chain"), Is.EqualTo("011"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void CtrlCFinishesTheRunningDayAndCancelsTheRest()
    {
        using var batch = StartEndlessBatch();

        batch.Signal("INT");

        batch.Finish().Expect(4);
        Assert.That(Column("status"), Is.EqualTo(new[] { "limit", "cancelled" }));

        // A day that was cut short is not taken for done.
        using var again = StartEndlessBatch();
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void WorkersDoNotOutliveAKilledBatch()
    {
        using var batch = StartEndlessBatch();
        Assert.That(Batch().Expect(2).Error, Does.Contain("Another batch"));

        batch.Signal("KILL");

        // The worker holds the batch's standard output, and this waits for the end of it.
        batch.Finish().Expect(137);
        Assert.That(File.ReadAllText(Path.Combine(Out, "logs/a.log")), Does.Contain("Stopped"));
        Assert.That(Column("status"), Is.All.EqualTo("pending"));
    }

    [Test]
    public void ANameIsNeverAFormula()
    {
        Scratch.Write("days/=SUM(1,2).json", Days.Flat(demandMw: 10));

        Batch().Expect(0);

        Assert.That(Column("day"), Is.EqualTo(new[] { "'=SUM(1,2)" }));
    }

    [Test]
    public void DaysOfOneNameAreToldApart()
    {
        string[] days = [Scratch.Write("2025/07-01/day.json", "{}"), Scratch.Write("2026/07-01.json", "{}")];

        var names = BatchDays.Find(days, Out, TextWriter.Null).Select(day => day.Name);

        Assert.That(names, Is.EqualTo(new[] { "2025-07-01", "2026-07-01" }));
    }

    [Test]
    public void AFolderOfTheUsersIsRefused()
    {
        Scratch.Write("days/a.json", Days.Flat(demandMw: 10));
        Scratch.Write("out/batch.csv", "mine");

        Batch().Expect(2);

        Assert.That(Files.Contents(Out).Values, Is.EqualTo(new[] { "mine" }));
    }

    [TestCase("--previous needs --chain", "--previous", "x")]
    [TestCase("--sbatch needs --slurm", "--sbatch", "--time=1")]
    [TestCase("--no-wait needs", "--no-wait")]
    [TestCase("--collect takes only", "--collect")]
    [TestCase("one day at a time", "--chain", "--jobs", "2")]
    [TestCase("cannot pass on --array", "--slurm", "--sbatch", "--time=1 --array=1-3")]
    [TestCase("no file or folder", "absent")]
    public void FlagsThatMakeNoSenseAreRefused(string message, params string[] flags)
    {
        var day = Scratch.Write("a.json", Days.Flat(demandMw: 10));

        var outcome = EdacProcess.RunInProcess(["batch", day, "--out", Out, .. flags]).Expect(2);

        Assert.That(outcome.Error, Does.Contain(message));
        Assert.That(Out, Does.Not.Exist);
    }

    private Outcome Batch(params string[] flags) => EdacProcess.Run(["batch", DaysFolder, "--out", Out, .. flags]);

    private List<string> Column(string name) => Files.Column(Out, "batch.csv", name);

    private string Skipped(params string[] flags)
    {
        Batch(flags).Expect(0);
        return string.Concat(Column("skipped"));
    }

    private ChildProcess StartEndlessBatch()
    {
        Scratch.Write("days/a.json", Days.Endless());
        Scratch.Write("days/b.json", Days.Flat(demandMw: 10));
        var log = Scratch.PathOf("out/logs/a.log");
        if (File.Exists(log))
        {
            File.Delete(log);
        }

        var batch = EdacProcess.Start("batch", DaysFolder, "--out", Out, "--jobs", "1");
        batch.WaitUntil(() => File.Exists(log) && File.ReadAllText(log).Contains(Days.HasSchedule));
        return batch;
    }
}
