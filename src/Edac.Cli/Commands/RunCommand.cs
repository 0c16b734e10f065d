using System.CommandLine;

namespace Edac.Cli;

internal sealed class RunCommand : EdacCommand
{
    private readonly DayArgument _day = new();

    private readonly Option<string?> _out = Flag.Path(
        "--out", "DIR", "The folder for the results, which replace any earlier ones there. [default: results]");

    private readonly Option<string?> _logFile = Flag.Path(
        "--log-file", "FILE", "Also add the log to this file, one JSON object to a line.");

    private readonly Option<string?> _writeModel = Flag.Path(
        "--write-model", "DIR", "Write each pass's model there as pass1.mps and so on.");

    private readonly Option<bool> _quiet = new("--quiet")
    {
        Description = "Print only violations, warnings and errors.",
    };

    private readonly RunFlags _flags;

    public RunCommand()
        : base(
            "run",
            "Clear a day: commit, schedule and price it in three passes, then audit and report it.",
            "edac run day.json --out results",
            "edac run tuesday/day.json --previous results/monday --out results/tuesday --time-limit 900")
    {
        Add(_day);
        Add(_out);
        _flags = new RunFlags(this);
        Add(_logFile);
        Add(_writeModel);
        Add(_quiet);
    }

    public override ExitCode Execute(Invocation call)
    {
        var threads = _flags.Threads(call) ?? Environment.ProcessorCount;
        var request = new RunRequest(call.Get(_day), call.Get(_out) ?? "results", _flags.Choices(call), threads)
        {
            PreviousFolder = _flags.PreviousFolder(call),
            ModelFolder = call.Get(_writeModel),
        };
        RequireOutside(request.OutFolder, _logFile, call);
        RequireOutside(request.OutFolder, _writeModel, call);

        using var interrupts = new Interrupts(listen: call.OwnsProcess);
        using var display = new RunDisplay(call, call.Get(_logFile), call.Get(_quiet));
        if (call.OwnsProcess)
        {
            Posix.SilenceNativeOutput();
        }

        return new DayRun(request, call, display, interrupts).Execute().ExitCode;
    }

    private static void RequireOutside(string outFolder, Option<string?> option, Invocation call)
    {
        if (call.Get(option) is { } path && Paths.IsWithin(path, outFolder))
        {
            throw new CommandException(
                $"{option.Name} must lie outside {outFolder}, which each run replaces as a whole.");
        }
    }
}
