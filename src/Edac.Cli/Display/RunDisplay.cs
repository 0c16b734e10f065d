using Edac.Audit.Documents;
using Edac.Engine;
using Edac.Market;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Spectre.Console;

namespace Edac.Cli;

/// <summary>What an operator sees of a run: its log, its progress and its closing table.</summary>
internal sealed class RunDisplay : IDisposable
{
    private readonly Invocation _call;
    private readonly bool _isQuiet;
    private readonly Logger _logger;
    private readonly IAnsiConsole? _liveError;
    private readonly IAnsiConsole? _colouredOut;
    private readonly HashSet<(int Pass, int Round, string Step, string Gap, int Limits)> _progressLogged = [];

    public RunDisplay(Invocation call, string? logFile, bool isQuiet)
    {
        _call = call;
        _isQuiet = isQuiet;
        if (call.OwnsProcess && !isQuiet)
        {
            _liveError = Console.IsErrorRedirected ? null : Consoles.Terminal(call.Error);
            _colouredOut = Console.IsOutputRedirected ? null : Consoles.Terminal(call.Out);
        }

        var lines = new LogLines(_liveError is null ? call.Error.WriteLine : _liveError.WriteLine, _liveError is null);
        var configuration = new LoggerConfiguration()
            .WriteTo.Sink(lines, isQuiet ? LogEventLevel.Warning : LogEventLevel.Information);
        if (logFile is not null)
        {
            RequireAppendable(logFile);
            configuration.WriteTo.File(new RenderedCompactJsonFormatter(), logFile, shared: true);
        }

        _logger = configuration.CreateLogger();
        FileLog = _logger.ForContext(LogLines.FileOnly, true);
    }

    public ILogger Log => _logger;

    /// <summary>For what the operator is shown in another form.</summary>
    public ILogger FileLog { get; }

    /// <summary>Does <paramref name="work"/>, showing the progress that it reports.</summary>
    public T WithProgress<T>(Func<Action<RunProgress>, T> work) => _liveError is null
        ? work(progress => LogProgress(Log, progress))
        : LiveProgress.Show(_liveError, show => work(progress =>
        {
            show(progress);
            LogProgress(FileLog, progress);
        }));

    /// <summary>A process that ends in mid-progress would leave the terminal without its cursor.</summary>
    public void RestoreTerminal() => _liveError?.Cursor.Show();

    public void ShowClosingTable(DayResults results, string folder)
    {
        // What leads the table must reach those who do not get the table.
        var log = _isQuiet ? Log : FileLog;
        ViolationLines.Of(results).ForEach(line => log.Warning("Violations: {Violations:l}.", line));
        foreach (var stop in RunNotes.Stops(results))
        {
            log.Warning("{Stop:l}", stop);
        }

        if (_colouredOut is not null)
        {
            _colouredOut.Write(ClosingTable.ForTerminal(results, folder));
        }
        else if (!_isQuiet)
        {
            _call.Out.WriteLine(string.Join(_call.Out.NewLine, ClosingTable.ForLog(results, folder)));
        }
    }

    public void Dispose() => _logger.Dispose();

    private void LogProgress(ILogger log, RunProgress progress)
    {
        var gap = Wording.Gap(progress.Gap);
        if (_progressLogged.Add((progress.Pass, progress.Round, progress.Step, gap, progress.LimitsAdded)))
        {
            log.ForContext("Objective", progress.Objective).ForContext("Gap", progress.Gap).Information(
                "Pass {Pass}, round {Round}: {Step:l}; gap {GapText:l}, {LimitsAdded} limits added",
                progress.Pass, progress.Round, progress.Step, gap, progress.LimitsAdded);
        }
    }

    /// <summary>Serilog would drop the log in silence, or add it to a mistyped name's day or table.</summary>
    private static void RequireAppendable(string logFile)
    {
        try
        {
            if (new FileInfo(Paths.Real(logFile)) is { Exists: true, Length: > 0 }
                && Path.GetExtension(logFile).ToLowerInvariant() is ".json" or ".csv" or ".xlsx"
                    or ".m" or ".raw" or ".rawx"
                && !File.ReadLines(logFile).First().StartsWith("{\"@t\":", StringComparison.Ordinal))
            {
                throw new CommandException($"--log-file names {logFile}, which is not a log.");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(logFile))!);
            File.Open(logFile, FileMode.Append, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"--log-file cannot be written: {exception.Message}");
        }
    }
}
