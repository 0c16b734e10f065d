using System.CommandLine.Parsing;

namespace Edac.Cli;

/// <summary>Hands a batch's days to Slurm: as job arrays, or as a chain of dependent jobs.</summary>
internal sealed class SlurmSubmission(Batch batch, IReadOnlyList<string> userOptions, int? daysAtOnce)
{
    private const string JobsName = "slurm-jobs";

    /// <summary>Slurm's default <c>MaxArraySize</c> allows no larger index.</summary>
    private const int ArraySize = 1000;

    /// <summary>The first argument is the first day's index, and the rest is the worker's command line.</summary>
    private const string ArrayScript = "#!/bin/sh\nfirst=$1\nshift\nexec \"$@\" $((first + SLURM_ARRAY_TASK_ID))\n";

    private const string ChainScript = "#!/bin/sh\nexec \"$@\"\n";

    private static readonly string[] OwnOptions = ["--array", "-a", "--wrap", "--wait", "-W", "--test-only"];

    private readonly Dictionary<int, SlurmJob> _jobs = [];

    /// <summary>The job of each day that was last submitted from <paramref name="folder"/>.</summary>
    public static Dictionary<int, SlurmJob> JobsOf(BatchFolder folder) =>
        folder.Load<Dictionary<int, SlurmJob>>(JobsName) ?? [];

    public static void Forget(BatchFolder folder) => folder.Save(JobsName, new Dictionary<int, SlurmJob>());

    /// <param name="given">Each holds options as they would be typed, with double quotes around spaces.</param>
    public static List<string> SplitOptions(IEnumerable<string> given)
    {
        var options = given.SelectMany(CommandLineParser.SplitCommandLine).ToList();
        return options.Find(option => OwnOptions.Contains(option.Split('=')[0])) is { } own
            ? throw new CommandException($"--sbatch cannot pass on {own}: edac lays out the jobs itself.")
            : options;
    }

    /// <summary>All of the days are submitted, or none is left in the queue.</summary>
    public void Submit(IReadOnlyList<int> days, CancellationToken stop)
    {
        try
        {
            if (batch.Plan.IsChain)
            {
                SubmitChain(days.TakeWhile(_ => !stop.IsCancellationRequested));
            }
            else
            {
                SubmitArrays(days);
            }
        }
        catch (CommandException)
        {
            SlurmQueue.Cancel([.. _jobs.Values]);
            throw;
        }
    }

    private void SubmitChain(IEnumerable<int> days)
    {
        var script = batch.Folder.SaveScript("chain.sh", ChainScript);
        string[] dependency = [];
        foreach (var day in days)
        {
            var job = SlurmQueue.Submit(
                [.. Options("%j"), .. dependency], script, [.. BatchDayCommand.CommandLineFor(batch), $"{day}"]);
            Remember([(day, job)]);

            // Not afterok: one bad day does not stop the others.
            dependency = [$"--dependency=afterany:{job.Id}"];
        }
    }

    private void SubmitArrays(IReadOnlyList<int> days)
    {
        var script = batch.Folder.SaveScript("array.sh", ArrayScript);
        foreach (var array in days.GroupBy(day => day - (day % ArraySize)))
        {
            var tasks = string.Join(',', array.Select(day => day - array.Key));
            var job = SlurmQueue.Submit(
                [.. Options("%A_%a"), $"--array={tasks}{(daysAtOnce is null ? "" : $"%{daysAtOnce}")}"],
                script,
                [$"{array.Key}", .. BatchDayCommand.CommandLineFor(batch)]);
            Remember(array.Select(day => (day, job with { Id = $"{job.Id}_{day - array.Key}" })));
        }
    }

    /// <summary>The user's come last, and so override these.</summary>
    private string[] Options(string jobIdPattern) =>
    [
        "--job-name=edac",
        $"--output={Path.Combine(batch.Folder.Logs.Replace("%", "%%"), $"slurm-{jobIdPattern}.out")}",
        .. batch.Plan.Threads is { } threads ? new[] { $"--cpus-per-task={threads}" } : [],
        .. userOptions,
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
