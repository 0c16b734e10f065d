using System.CommandLine;

namespace Edac.Cli;

/// <summary>The process that <c>batch</c> starts for each day, here or on a cluster. Not for users.</summary>
internal sealed class BatchDayCommand : EdacCommand
{
    public const string CommandName = "batch-day";

    private readonly Argument<string> _folder = new("DIR");
    private readonly Argument<Guid> _batchId = new("BATCH");
    private readonly Argument<int> _day = new("INDEX");
    private readonly Option<bool> _followParent = new(WorkerProcess.FollowParentFlag);

    public BatchDayCommand()
        : base(CommandName, "Run one day of a batch.", $"edac {CommandName} results {Guid.Empty} 0")
    {
        Hidden = true;
        Add(_folder);
        Add(_batchId);
        Add(_day);
        Add(_followParent);
    }

    /// <summary>The program and its arguments, but for the day's index, which comes last.</summary>
    public static List<string> CommandLineFor(Batch batch)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet"
            ? [host, typeof(BatchDayCommand).Assembly.Location]
            : [host];
        return [.. program, CommandName, batch.Folder.Root, batch.Plan.Id.ToString()];
    }

    public override ExitCode Execute(Invocation call)
    {
        var batch = Batch.Open(new BatchFolder(call.Get(_folder)));
        if (batch.Plan.Id != call.Get(_batchId) || !batch.Days.Contains(call.Get(_day)))
        {
            throw new CommandException($"This day is not of the batch that is now in {batch.Folder.Root}.");
        }

        using var interrupts = new Interrupts(listen: call.OwnsProcess);
        if (call.OwnsProcess)
        {
            Posix.SilenceNativeOutput();
        }

        if (call.Get(_followParent))
        {
            WorkerProcess.FollowParent(interrupts);
        }

        return new BatchWorker(batch, call.Get(_day), interrupts).Execute(call);
    }
}
