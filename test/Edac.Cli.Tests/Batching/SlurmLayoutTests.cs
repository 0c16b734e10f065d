using System.Runtime.Versioning;

namespace Edac.Cli.Tests;

/// <summary>How five days are laid out on clusters that limit arrays.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
internal sealed class SlurmLayoutTests : ScratchTests
{
    /// <summary>The one layout whose days are also run: each task must find its own day.</summary>
    private const string Mixed = "0-1%2 | 0-1%1 | 0%2 after 1";

    /// <summary>
    /// Each job is its tasks, or N/A where it is no array, and the job that it waits for. Ids begin at 1.
    /// </summary>
    [TestCase("MaxArraySize=2", "", null, "0-1 | 0-1 | 0")]
    [TestCase("MaxArraySize=2", "", "3", Mixed)]
    [TestCase("", ",max_array_tasks=3", "2", "0-2%2 | 0-1%2 after 1")]
    [TestCase("MaxArraySize=0", "", "2", "N/A | N/A | N/A after 1 | N/A after 2 | N/A after 3")]
    public void TheClustersLimitAndJobsHoldAcrossAllArrays(
        string settings, string schedulerParameters, string? jobs, string layout)
    {
        using var cluster = new SlurmCluster(settings, schedulerParameters);
        cluster.Start();
        Array.ForEach([1, 2, 3, 4, 5], day => Scratch.Write($"days/{day}.json", Days.Flat(demandMw: day)));
        string[] batch = ["batch", Scratch.PathOf("days"), "--out", Out, "--slurm", "--no-wait", "--sbatch=--hold"];
        var start = cluster.Command(EdacProcess.Executable, jobs is null ? batch : [.. batch, "--jobs", jobs]);
        (start.Environment["SBATCH_WAIT"], start.Environment["SBATCH_ARRAY_INX"]) = ("1", "0-1");

        ChildProcess.Run(start).Expect(0);

        var queue =
            cluster.Run("squeue", "-h", "--sort=i", "-o%F|%K|%E").Split('\n').Select(job => job.Split('|')).ToList();
        Assert.That(string.Join(" | ", queue.Select(job => job[1] + Wait(job[2]))), Is.EqualTo(layout));
        if (layout != Mixed)
        {
            return;
        }

        cluster.Run("scontrol", "release", string.Join(',', queue.Select(job => job[0])));
        cluster.Run(EdacProcess.Executable, "batch", "--collect", "--out", Out);
        Assert.That(Files.Column(Out, "batch.csv", "total_cost"), Is.EqualTo(new[] { "20", "40", "60", "80", "100" }));
    }

    /// <param name="dependency">As <c>afterany:1_*(unfulfilled)</c>.</param>
    private static string Wait(string dependency) =>
        dependency.Split(':', '_', '(') is ["afterany", var job, ..] ? $" after {job}" : "";
}
