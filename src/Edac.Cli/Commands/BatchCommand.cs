using System.CommandLine;

namespace Edac.Cli;

internal sealed class BatchCommand : EdacCommand
{
    private readonly Argument<string[]> _days = new("DAYS")
    {
        Description = "Days' JSON files, days' folders, or folders of either, which are taken in the order of names.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _out = Flag.Path(
        "--out", "DIR", "The folder for batch.csv, the logs and each day's results. [default: batch-results]");

    private readonly Option<bool> _chain = new("--chain")
    {
        Description = "Run the days in order, each beginning where the one before ended.",
    };

    private readonly Option<int?> _jobs = Flag.Count(
        "--jobs", "Days to run at once. [default: one to a core; on Slurm, no limit]");

    private readonly Option<bool> _force = new("--force") { Description = "Also run the days that have not changed." };

    private readonly Option<bool> _slurm = new("--slurm")
    {
        Description = "Submit the days to Slurm. edac, the days and --out must be on a shared file system.",
    };

    private readonly Option<string[]> _sbatch = new("--sbatch")
    {
        HelpName = "OPTIONS",
        Description = "Options for sbatch, in quotes. May be given more than once.",
    };

    private readonly Option<bool> _noWait = new("--no-wait")
    {
        Description = "Leave the jobs to Slurm, and return at once.",
    };

    private readonly Option<bool> _collect = new("--collect")
    {
        Description = "Submit nothing: wait for the Slurm jobs of the batch in --out, and write its batch.csv.",
    };

    private readonly RunFlags _flags;

    public BatchCommand()
        : base(
            "batch",
            "Clear many days, side by side or as a chain, on this machine or on Slurm.",
            "edac batch days --out year",
            "edac batch days --chain --previous results/2026-06-30 --out july",
            "edac batch days --slurm --sbatch \"--partition=short --time=30\" --out year")
    {
        Add(_days);
        Array.ForEach<Option>([_out, _chain, _jobs, _force, _slurm, _sbatch, _noWait, _collect], Add);
        _flags = new RunFlags(this);
    }

    public override ExitCode Execute(Invocation call)
    {
        RequireSense(call);
        var folder = new BatchFolder(call.Get(_out) ?? "batch-results");
        using var interrupts = new Interrupts(listen: call.OwnsProcess);
        return call.Get(_collect) ? Collect(folder, call, interrupts) : Run(folder, call, interrupts);
    }

    private ExitCode Collect(BatchFolder folder, Invocation call, Interrupts interrupts)
    {
        var batch = Batch.Open(folder);
        using var claim = folder.Claim();
        var progress = new BatchProgress(batch, call);
        new SlurmBatch(batch, progress, interrupts).Collect(wait: !call.Get(_noWait));
        return progress.Close();
    }

    private ExitCode Run(BatchFolder folder, Invocation call, Interrupts interrupts)
    {
        var days = BatchDays.Find(DaysGiven(call), folder.Root, call.Error);
        var sbatchOptions = new SbatchOptions(call.Get(_sbatch) ?? []);
        var cores = Environment.ProcessorCount;
        var threads = _flags.Threads(call);
        var daysAtOnce = call.Get(_chain) ? 1 : Math.Clamp(call.Get(_jobs) ?? (cores / (threads ?? 1)), 1, days.Count);
        var plan = new BatchPlan(
            Guid.NewGuid(),
            days,
            _flags.Choices(call),
            call.Get(_chain),
            _flags.PreviousFolder(call) is { } previous ? Paths.Real(previous) : null,
            call.Get(_slurm) ? threads : threads ?? Math.Max(1, cores / daysAtOnce),
            call.Get(_force));

        using var claim = folder.Claim();
        SlurmBatch.RequireNoJobsIn(folder);
        var batch = Batch.Begin(folder, plan);
        var progress = new BatchProgress(batch, call);
        progress.WriteTable();
        if (call.Get(_slurm))
        {
            var slurm = new SlurmBatch(batch, progress, interrupts);
            slurm.Submit(sbatchOptions, call.Get(_jobs));
            slurm.Collect(wait: !call.Get(_noWait));
        }
        else
        {
            new LocalBatch(batch, progress, interrupts).Run(daysAtOnce);
        }

        return progress.Close();
    }

    private string[] DaysGiven(Invocation call) => call.Parsed.GetValue(_days) ?? [];

    private void RequireSense(Invocation call)
    {
        var isCollecting = call.Get(_collect);
        var othersGiven = Options.Except([_out, _collect, _noWait])
            .Any(option => call.Parsed.GetResult(option) is { Implicit: false });
        (bool IsMade, string Message)[] mistakes =
        [
            (!isCollecting && DaysGiven(call).Length == 0, "Name the days to run."),
            (isCollecting && (othersGiven || DaysGiven(call).Length > 0), "--collect takes only --out and --no-wait."),
            (!call.Get(_slurm) && call.Get(_sbatch) is [_, ..], "--sbatch needs --slurm."),
            (!call.Get(_slurm) && !isCollecting && call.Get(_noWait), "--no-wait needs --slurm or --collect."),
            (!call.Get(_chain) && _flags.PreviousFolder(call) is not null, "--previous needs --chain."),
            (call.Get(_chain) && call.Get(_jobs) > 1, "A chain runs one day at a time: leave out --jobs."),
        ];
        if (Array.Find(mistakes, mistake => mistake.IsMade).Message is { } message)
        {
            throw new CommandException(message);
        }
    }
}
