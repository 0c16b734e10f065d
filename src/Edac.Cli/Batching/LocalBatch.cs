using System.Collections.Concurrent;

namespace Edac.Cli;

/// <summary>Runs a batch on this machine, each day in its own process so that none can bring down another.</summary>
internal sealed class LocalBatch(Batch batch, BatchProgress progress, Interrupts interrupts)
{
    public void Run(int daysAtOnce)
    {
        using var stopping = interrupts.Stopping.Register(progress.CancelTheRest);
        var waiting = new ConcurrentQueue<int>(batch.Days);
        var lanes = Enumerable.Range(0, daysAtOnce).Select(_ => Task.Factory.StartNew(
            () =>
            {
                while (!interrupts.FinishEarly.IsCancellationRequested && waiting.TryDequeue(out var day))
                {
                    RunDay(day);
                }
            },
            TaskCreationOptions.LongRunning));
        Task.WhenAll(lanes).GetAwaiter().GetResult();
        progress.CancelTheRest();
    }

    private void RunDay(int day)
    {
        if (batch.TrySkip(day))
        {
            progress.Ended(day, batch.RecordOf(day)!);
            return;
        }

        var (exitCode, complaint) = WorkerProcess.Run(batch, day, interrupts.FinishEarly);
        var status = interrupts.FinishEarly.IsCancellationRequested ? DayStatus.Cancelled : DayStatus.Failed;
        var cause = $"Its process ended with code {exitCode}, and no result. {complaint}".TrimEnd();
        progress.Ended(day, batch.RecordOf(day) ?? DayRecord.Lost(batch.Plan.Id, status, cause));
    }
}
