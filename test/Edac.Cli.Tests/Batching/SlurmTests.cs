using System.Diagnostics;
using System.Runtime.Versioning;

namespace Edac.Cli.Tests;

[Platform("Linux")]
[SupportedOSPlatform("linux")]
internal sealed class SlurmTests : ScratchTests
{
    private static readonly SlurmCluster Cluster = new();

    /// <summary>Neither a shell nor Slurm's own file name patterns may read anything into it.</summary>
    private string Awkward => Scratch.PathOf("it's 100%j $(out)");

    [OneTimeSetUp]
    public static void StartCluster() => Cluster.Start();

    [OneTimeTearDown]
    public static void StopCluster() => Cluster.Dispose();

    [TearDown]
    public void EndEveryJob() => Cluster.EmptyTheQueue();

    [Test]
    public void AnArrayCollectsGoodFailedAndCancelledTasks()
    {
        Scratch.Write("days/0.json", Days.Flat(demandMw: 10));
        Scratch.Write("days/1.json", Days.Invalid);
        Scratch.Write("days/2.json", Days.Endless());
        Scratch.Write("days/3.json", Days.Endless());
        Scratch.Write("days/4.json", Days.Flat(demandMw: 30));
        using var batch = EdacProcess.Start(Batch("--sbatch", "--time=5 --comment=\"two words\""));
        batch.WaitUntil(() => HasStarted("2") && HasStarted("3"));
        var job = Cluster.Run("squeue", "-ho%F|%l|%k", "--states=running").Split('\n')[0].Split('|');

        Cluster.Run("scancel", $"{job[0]}_2");
        Cluster.Run("scancel", "--batch", "--signal=USR1", $"{job[0]}_3");

        batch.Finish().Expect(4);
        Assert.That(job[1..], Is.EqualTo(new[] { "5:00", "two words" }));
        Assert.That(Column("status"), Is.EqualTo(new[] { "optimal", "invalid", "cancelled", "failed", "optimal" }));
        Assert.That(Column("total_cost"), Is.EqualTo(new[] { "200", "", "", "", "600" }));
        Assert.That(Path.Combine(Awkward, $"logs/slurm-{job[0]}_2.out"), Does.Exist);

        Array.ForEach([1, 2, 3], day => Scratch.Write($"days/{day}.json", Days.Flat(demandMw: day)));
        Assert.That(ChildProcess.Run(Batch()).Expect(0).Error, Does.Contain("Submitted 3 days"));
        Assert.That(Column("total_cost"), Is.EqualTo(new[] { "200", "20", "40", "60", "600" }));
    }

    [Test]
    public void AChainGivesWhatItGivesHereAndCanBeCollectedLater()
    {
        Array.ForEach([6, 7, 8], day => Scratch.Write($"days/{day}.json", Days.WithPeak($"2026-07-0{day}", 23)));
        ChildProcess.Run(Batch("--chain", "--no-wait", "--sbatch=--hold")).Expect(0);
        Assert.That(Column("status"), Is.All.EqualTo("pending"));
        Assert.That(ChildProcess.Run(Batch()).Expect(2).Error, Does.Contain("Slurm still has jobs"));

        Cluster.Run("scontrol", "release", string.Join(',', Cluster.Run("squeue", "-ho%i").Split('\n')));
        Cluster.Run(EdacProcess.Executable, "batch", "--collect", "--out", Awkward);

        EdacProcess.Run("batch", Scratch.PathOf("days"), "--chain", "--out", Out).Expect(0);
        Assert.That(Column("previous"), Is.EqualTo(new[] { "", "6", "7" }));
        Assert.That(Column("total_cost"), Is.EqualTo(Files.Column(Out, "batch.csv", "total_cost")));
        Assert.That(
            Files.Contents(Path.Combine(Awkward, "8"), "*.csv"),
            Is.EqualTo(Files.Contents(Path.Combine(Out, "8"), "*.csv")));
    }

    [Test]
    public void CtrlCCancelsTheJobs()
    {
        Scratch.Write("days/0.json", Days.Flat(demandMw: 10));
        using var batch = EdacProcess.Start(Batch("--sbatch=--hold"));
        batch.WaitFor("Submitted");

        batch.Signal("INT");

        batch.Finish().Expect(4);
        Assert.That(Column("status"), Is.EqualTo(new[] { "cancelled" }));
        Assert.That(Cluster.Run("squeue", "--noheader"), Is.Empty);
    }

    [Test]
    public void SlurmsOwnRefusalIsPassedOn()
    {
        Scratch.Write("days/0.json", Days.Flat(demandMw: 10));

        var outcome = ChildProcess.Run(Batch("--sbatch=--partition=absent")).Expect(4);

        Assert.That(outcome.Error, Does.Contain("sbatch failed").And.Contain("absent"));
    }

    private ProcessStartInfo Batch(params string[] flags) => Cluster.Command(
        EdacProcess.Executable, ["batch", Scratch.PathOf("days"), "--out", Awkward, "--slurm", .. flags]);

    private bool HasStarted(string day) => File.Exists(Path.Combine(Awkward, $"logs/{day}.log"));

    private List<string> Column(string name) => Files.Column(Awkward, "batch.csv", name);
}
