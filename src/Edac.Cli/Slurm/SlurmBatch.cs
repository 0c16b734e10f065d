namespace Edac.Cli;

/// <summary>Runs a batch on a cluster, and collects what its jobs leave in the shared folder.</summary>
internal sealed class SlurmBatch(Batch batch, BatchProgress progress, Interrupts interrupts)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>A controller that is being restarted answers again well within this.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    /// <summary>Two batches must not write into one folder, even where the first one's own process is gone.</summary>
    public static void RequireNoJobsIn(BatchFolder folder)
    {
        var jobs = SlurmSubmission.JobsOf(folder).Values.ToList();
        if (jobs.Count == 0)
        {
            return;
        }

        var states = SlurmQueue.States(jobs[0].Cluster);
        var live = jobs.Select(job => job.Id).Where(id => !SlurmQueue.HasEnded(states.GetValueOrDefault(id))).ToList();
        if (live.Count > 0)
        {
            throw new CommandException(
                $"Slurm still has jobs of the batch in {folder.Root}: {Wording.Few(live)}. Wait for them with "
                + "--collect, or cancel them with scancel.");
        }

        SlurmSubmission.Forget(folder);
    }

    public void Submit(SbatchOptions sbatchOptions, int? daysAtOnce)
    {
        // Past a chain's first changed day, only each day's own job can tell whether it is to be skipped.
        var days = batch.Plan.IsChain
            ? batch.Days.SkipWhile(batch.TrySkip).ToList()
            : batch.Days.Where(day => !batch.TrySkip(day)).ToList();
        new SlurmSubmission(batch, sbatchOptions, daysAtOnce).Submit(days, interrupts.FinishEarly);
        var jobs = SlurmSubmission.JobsOf(batch.Folder);
        if (jobs.Count > 0)
        {
            var ids = jobs.Values.Select(job => job.Id.Split('_')[0]).Distinct().ToList();
            progress.Say($"Submitted {Wording.Count(jobs.Count, "day")} to Slurm as job {Wording.Few(ids)}");
        }
    }

    /// <param name="wait">False takes one look, and leaves the days that have not ended pending.</param>
    public void Collect(bool wait)
    {
        var jobs = SlurmSubmission.JobsOf(batch.Folder);
        using var stopping = interrupts.Stopping.Register(
            () => progress.Say("The jobs go on. edac batch --collect waits for them again."));
        var lastAnswer = DateTime.UtcNow;
        for (var pause = FirstPause; ; pause = pause * 1.2 < LongestPause ? pause * 1.2 : LongestPause)
        {
            if (interrupts.FinishEarly.IsCancellationRequested)
            {
                SlurmQueue.Cancel([.. jobs.Values]);
                progress.CancelTheRest();
                return;
            }

            try
            {
                Look(jobs);
                lastAnswer = DateTime.UtcNow;
            }
            catch (CommandException exception)
                when (wait && exception.ExitCode != ExitCode.BadInput && DateTime.UtcNow - lastAnswer < LongestSilence)
            {
                progress.Say($"{exception.Message} Trying again.");
            }

            if (batch.Days.All(progress.HasEnded))
            {
                SlurmSubmission.Forget(batch.Folder);
                return;
            }

            if (!wait)
            {
                return;
            }

            interrupts.FinishEarly.WaitHandle.WaitOne(pause);
        }
    }

    private void Look(Dictionary<int, SlurmJob> jobs)
    {
        var states = jobs.Count == 0 ? [] : SlurmQueue.States(jobs.Values.First().Cluster);
        foreach (var day in batch.Days.Where(day => !progress.HasEnded(day)))
        {
            var id = jobs.GetValueOrDefault(day)?.Id;
            var state = id is null ? null : states.GetValueOrDefault(id);
            if (!SlurmQueue.HasEnded(state))
            {
                continue;
            }

            if (batch.RecordOf(day) is not { } record)
            {
                // Kept for a later --collect, by when Slurm will have forgotten why.
                batch.Record(day, record = Lost(id, state));
            }

            progress.Ended(day, record);
        }
    }

    private DayRecord Lost(string? id, string? state) => DayRecord.Lost(
        batch.Plan.Id,
        state is null or "CANCELLED" ? DayStatus.Cancelled : DayStatus.Failed,
        id is null ? "The batch was stopped."
        : state is null ? $"Slurm job {id} left the queue with no result."
        : $"Slurm job {id} ended as {state}, with no result.");
}
