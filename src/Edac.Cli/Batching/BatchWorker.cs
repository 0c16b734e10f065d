using System.Diagnostics;

namespace Edac.Cli;

/// <summary>Runs one day of a batch in this process, and leaves its record and its log.</summary>
internal sealed class BatchWorker(Batch batch, int day, Interrupts interrupts)
{
    public ExitCode Execute(Invocation call)
    {
        if (!batch.TrySkip(day))
        {
            using var log = new StreamWriter(batch.Folder.LogOf(batch.Plan.Days[day])) { AutoFlush = true };
            var shared = TextWriter.Synchronized(log);
            var clock = Stopwatch.StartNew();
            var record = Run(call with { Out = shared, Error = shared, OwnsProcess = false });
            batch.Record(day, record with { Seconds = clock.Elapsed.TotalSeconds });
        }

        return batch.RecordOf(day)!.ExitCode;
    }

    private DayRecord Run(Invocation call)
    {
        var request = Request();
        try
        {
            using var display = new RunDisplay(call, logFile: null, isQuiet: false);
            var outcome = new DayRun(request, call, display, interrupts).Execute();
            var wasCutShort = interrupts.FinishEarly.IsCancellationRequested;
            return DayRecord.Of(batch.Plan.Id, outcome) with
            {
                PreviousFolder = request.PreviousFolder,
                Message = request.Warnings.SingleOrDefault(),
                Fingerprint = wasCutShort ? null : Fingerprint.Of(batch, day, outcome.Results.InputHashes),
            };
        }
        catch (Exception exception)
        {
            var exitCode = Failures.Report(exception, call.Error);
            var status = exitCode == ExitCode.BadInput ? DayStatus.Invalid
                : interrupts.FinishEarly.IsCancellationRequested ? DayStatus.Cancelled
                : DayStatus.Failed;
            return new DayRecord(batch.Plan.Id, status, exitCode) { Message = Failures.FirstLine(exception) };
        }
    }

    private RunRequest Request()
    {
        var plan = batch.Plan;
        var threads = plan.Threads ?? SlurmQueue.CoresOfThisTask ?? Environment.ProcessorCount;
        return new RunRequest(plan.Days[day].Path, batch.Folder.ResultsOf(plan.Days[day]), plan.Choices, threads)
        {
            PreviousFolder = batch.PreviousFolderOf(day),
            Warnings = batch.BreaksChain(day)
                ? [$"The chain is broken: {plan.Days[day - 1].Name} has no results, so this day begins from its own "
                    + "initial state."]
                : [],
        };
    }
}
