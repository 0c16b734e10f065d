namespace Edac.Cli.Tests;

/// <summary>Real processes, stopped in each way, over the results of an earlier run.</summary>
[Platform(Exclude = "Win")]
internal sealed class InterruptionTests : ScratchTests
{
    private Dictionary<string, string> _earlier = [];

    private string Endless => Scratch.PathOf("endless.json");

    [SetUp]
    public void PublishEarlierResults()
    {
        Scratch.Write("endless.json", Days.Endless());
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out).Expect(0);
        _earlier = Files.Contents(Out);
    }

    [Test]
    public void CtrlCPublishesTheBestScheduleSoFar()
    {
        using var run = StartEndless();

        run.Signal("INT");

        Assert.That(run.Finish().Expect(3).Out, Does.Contain("stopped by a limit"));
        AssertEndlessDayIsPublished();
    }

    [Test]
    public void TheTimeLimitLeavesAWholeResult()
    {
        // On a busy machine a short limit may pass before there is any schedule.
        string[] limits = ["3", "12", "48"];
        limits.Select(limit => EdacProcess.Run("run", Endless, "--out", Out, "--time-limit", limit))
            .First(outcome => outcome.ExitCode != 4)
            .Expect(3);

        AssertEndlessDayIsPublished();
    }

    [Test]
    public void ALimitReachedBeforeAnyScheduleLeavesTheEarlierResults()
    {
        EdacProcess.Run("run", Checkout.PathOf("data/ontario/hot"), "--out", Out, "--time-limit", "0.001").Expect(4);

        AssertUntouchedAndCleanedUp();
    }

    [Test]
    public void SigtermStopsTheRun()
    {
        using var run = StartEndless();

        run.Signal("TERM");

        Assert.That(run.Finish().Expect(4).Error, Does.Contain("Stopped"));
        AssertUntouchedAndCleanedUp();
    }

    [Test]
    public void ASecondCtrlCStopsARunThatTheFirstCouldNot()
    {
        // The day is a pipe that no one writes to, so that the first Ctrl-C has nothing to finish.
        var pipe = Scratch.PathOf("pipe.json");
        ChildProcess.Run(new("mkfifo", [pipe])).Expect(0);
        var log = Scratch.PathOf("log.jsonl");
        using var run = EdacProcess.Start("run", pipe, "--out", Out, "--log-file", log);
        run.WaitUntil(() => File.Exists(log));
        run.Signal("INT");
        run.WaitFor("A second Ctrl-C");
        Thread.Sleep(100);

        run.Signal("INT");

        run.Finish().Expect(4);
        AssertUntouchedAndCleanedUp();
    }

    [Test]
    public void ASecondRunIntoTheFolderIsRefusedUntilTheFirstIsKilled()
    {
        using var first = StartEndless();

        Assert.That(EdacProcess.Run("run", Days.ThreeBus, "--out", Out).Expect(2).Error, Does.Contain("Another run"));
        first.Signal("KILL");

        first.Finish().Expect(137);
        AssertUntouchedAndCleanedUp();
    }

    [Test]
    public void AKillAtAnyPointOfTheWritingLeavesOneWholeResult(
        [Values("pass1", "pass2", "schedules.csv", "summary.json", "report.html", "never")] string lastWritten)
    {
        var other = Scratch.Write("other.json", Days.Flat(demandMw: 10));
        using (var run = EdacProcess.Start("run", other, "--out", Out))
        {
            SpinWait.SpinUntil(() => Path.Exists(Scratch.PathOf($".out.edac-new/{lastWritten}")) || run.HasExited);
        }

        if (Files.TotalCost(Out) == 200)
        {
            EdacProcess.RunInProcess("verify", other, Out).Expect(0);
            var undisturbed = Scratch.PathOf("undisturbed");
            EdacProcess.RunInProcess("run", other, "--out", undisturbed).Expect(0);
            Assert.That(Files.Contents(Out).Keys, Is.EquivalentTo(Files.Contents(undisturbed).Keys));
            _earlier = Files.Contents(Out);
        }

        AssertUntouchedAndCleanedUp();
    }

    private ChildProcess StartEndless()
    {
        var run = EdacProcess.Start("run", Endless, "--out", Out);
        run.WaitFor(Days.HasSchedule);
        return run;
    }

    private void AssertEndlessDayIsPublished()
    {
        Assert.That(Files.Summary(Out).GetProperty("status").GetString(), Is.EqualTo("limit"));
        Assert.That(Files.Rows(Out, "schedules.csv"), Has.Count.EqualTo(41 * 24));
        EdacProcess.RunInProcess("verify", Endless, Out).Expect(0);
    }

    private void AssertUntouchedAndCleanedUp()
    {
        Assert.That(Files.Contents(Out), Is.EqualTo(_earlier));
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out).Expect(0);
        Assert.That(Files.Entries(Scratch.Root), Has.None.StartWith(".out"));
    }
}
