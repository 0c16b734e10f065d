namespace Edac.Cli;

/// <summary>
/// Hands a batch's days to Slurm: as job arrays, or as single jobs for a chain and where the cluster allows no arrays.
/// A limit on the days at once is shared among lanes, in each of which a job waits for the one before.
/// </summary>
internal sealed class SlurmSubmission(Batch batch, SbatchOptions userOptions, int? daysAtOnce)
{
    private const string JobsName = "slurm-jobs";

    /// <summary>The first argument is the first day's index, and the rest is the worker's command line.</summary>
    private const string ArrayScript = "#!/bin/sh\nfirst=$1\nshift\nexec \"$@\" $((first + SLURM_ARRAY_TASK_ID))\n";

    private const string SingleScript = "#!/bin/sh\nexec \"$@\"\n";

    private readonly Dictionary<int, SlurmJob> _jobs = [];

    /// <summary>The job of each day that was last submitted from <paramref name="folder"/>.</summary>
    public static Dictionary<int, SlurmJob> JobsOf(BatchFolder folder) =>
        folder.Load<Dictionary<int, SlurmJob>>(JobsName) ?? [];

    public static void Forget(BatchFolder folder) => folder.Save(JobsName, new Dictionary<int, SlurmJob>());

    /// <summary>All of the days are submitted, or none is left in the queue.</summary>
    public void Submit(IReadOnlyList<int> days, CancellationToken stop)
    {
        try
        {
            SubmitInLanes(days, stop);
        }
        catch (CommandException)
        {
            SlurmQueue.Cancel([.. _jobs.Values]);
            throw;
        }
    }

    /// <summary>As <c>0-3,7</c>, since a list of every task can outgrow a command line.</summary>
    private static string TaskRanges(IEnumerable<int> tasks) => string.Join(
        ',',
        tasks.Index().GroupBy(task => task.Item - task.Index, task => task.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private void SubmitInLanes(IReadOnlyList<int> days, CancellationToken stop)
    {
        if (days.Count == 0)
        {
            return;
        }

        var arraySize = batch.Plan.IsChain ? 0 : SlurmQueue.ArraySize(userOptions.Clusters);
        var daysPerJob = Math.Max(1, arraySize);
        var parts = days.GroupBy(day => day - (day % daysPerJob)).ToList();
        var limit = batch.Plan.IsChain ? 1 : daysAtOnce;
        var lastOfLane = new SlurmJob?[Math.Min(parts.Count, ((limit - 1) / daysPerJob) + 1 ?? parts.Count)];
        var script = arraySize > 0
            ? batch.Folder.SaveScript("array.sh", ArrayScript)
            : batch.Folder.SaveScript("chain.sh", SingleScript);
        foreach (var (index, part) in parts.Index().TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var (lane, lanes) = (index % lastOfLane.Length, lastOfLane.Length);
            var shareOfLimit = (limit / lanes) + (lane < limit % lanes ? 1 : 0);
            lastOfLane[lane] = arraySize > 0
                ? SubmitArray(script, part, shareOfLimit, after: lastOfLane[lane])
                : SubmitSingle(script, part.Key, after: lastOfLane[lane]);
        }
    }

    private SlurmJob SubmitSingle(string script, int day, SlurmJob? after)
    {
        var job = SlurmQueue.Submit(Options("%j", after), script, [.. BatchDayCommand.CommandLineFor(batch), $"{day}"]);
        Remember([(day, job)]);
        return job;
    }

    private SlurmJob SubmitArray(string script, IGrouping<int, int> days, int? tasksAtOnce, SlurmJob? after)
    {
        var tasks = TaskRanges(days.Select(day => day - days.Key)) + (tasksAtOnce is null ? "" : $"%{tasksAtOnce}");
        var job = SlurmQueue.Submit(
            [.. Options("%A_%a", after), $"--array={tasks}"],
            script,
            [$"{days.Key}", .. BatchDayCommand.CommandLineFor(batch)]);
        Remember(days.Select(day => (day, job with { Id = $"{job.Id}_{day - days.Key}" })));
        return job;
    }

    /// <summary>The user's override those before them.</summary>
    private string[] Options(string jobIdPattern, SlurmJob? after) =>
    [
        "--job-name=edac",
        $"--output={Path.Combine(batch.Folder.Logs.Replace("%", "%%"), $"slurm-{jobIdPattern}.out")}",
        .. batch.Plan.Threads is { } threads ? new[] { $"--cpus-per-task={threads}" } : [],
        .. userOptions.Words,

        // Given again later. A last option of the user's that lacks its value takes this, and not one that matters.
        "--parsable",
        .. SlurmQueue.On(_jobs.Values.FirstOrDefault()?.Cluster),

        // Not afterok: one bad day does not stop the others.
        .. after is null ? [] : new[] { $"--dependency=afterany:{after.Id}" },
    ];

    private void Remember(IEnumerable<(int Day, SlurmJob Job)> jobs)
    {
        foreach (var (day, job) in jobs)
        {
            _jobs[day] = job;
        }

        batch.Folder.Save(JobsName, _jobs);
    }
}
