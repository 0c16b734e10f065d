using Edac.Engine;
using Edac.Market;

namespace Edac.Cli;

/// <summary>One day, from its files to its published results.</summary>
internal sealed class DayRun(RunRequest request, Invocation call, RunDisplay display, Interrupts interrupts)
{
    private const int MostAuditWarnings = 5;

    private readonly StepTimer _timer = new();

    /// <exception cref="CommandException">Nothing was published.</exception>
    public RunOutcome Execute()
    {
        using var stopping = interrupts.Stopping.Register(() =>
        {
            display.RestoreTerminal();
            display.Log.Error("Stopped. Earlier results are untouched.");
        });
        using var finishing = interrupts.FinishEarly.Register(
            () => display.Log.Warning("Finishing with the best schedule so far. A second Ctrl-C stops at once."));
        try
        {
            var results = ClearAndPublish();
            display.ShowClosingTable(results, request.OutFolder);
            return new RunOutcome(results, ExitCodeOf(results));
        }
        catch (Exception exception)
        {
            display.FileLog.Error("{Message:l}", exception.Message);
            throw;
        }
    }

    private DayResults ClearAndPublish()
    {
        var input = _timer.Time("read", () => RunInput.Read(request, call));
        using var folder = OutputFolder.Claim(request.OutFolder);
        if (request.ModelFolder is { } models)
        {
            // Fails now, and not after Pass 1.
            Directory.CreateDirectory(models);
        }

        var day = input.Day;
        display.Log.Information(
            "Read {Day:l}: {Hours} hours, {Generators} generators, {Buses} buses, {Contingencies} contingencies",
            day.Name ?? request.DayPath, day.HourCount, day.Generators.Count, day.Buses.Count, day.Contingencies.Count);
        Warn(input.Warnings);

        var results = Clear(day);
        Warn(results.Warnings);
        _timer.Add(results.Timings);
        results = results with
        {
            Warnings = [.. input.Warnings, .. results.Warnings],
            Versions = Versions.All(),
            InputHashes = input.Hashes,
        };

        display.Log.Information("Writing and auditing the results");
        results = new Publisher(folder, _timer, request.Threads).Draft(day, results, request.Choices.WritesWorkbook);
        WarnOfAudit(results.Audit!);
        interrupts.Commit(folder.Publish);
        display.Log
            .ForContext("Status", results.Status)
            .ForContext("TotalCost", results.TotalCost)
            .Information("Published {Folder:l} after {Seconds:0.0} s", request.OutFolder, _timer.Elapsed.TotalSeconds);
        return results;
    }

    private DayResults Clear(Day day)
    {
        var afterwards = AfterThePasses.Estimate(day, request, _timer.Slowness);
        var options = new RunOptions
        {
            Passes = request.Choices.Passes,
            Strategy = request.Choices.Strategy,
            MaxRounds = request.Choices.MaxRounds ?? RunOptions.DefaultMaxRounds,
            HullPrices = request.Choices.HullPrices,
            Threads = request.Threads,
            ModelFolder = request.ModelFolder,
            TimeReserved = _timer.Elapsed + afterwards,
            TimeToBorrow = afterwards,
            FinishEarly = interrupts.FinishEarly,
        };
        try
        {
            return display.WithProgress(progress => DayAheadEngine.Run(day, options with { Progress = progress }));
        }
        catch (NoScheduleException stop) when (_timer.Elapsed.TotalSeconds >= day.Settings.TimeLimitS)
        {
            throw new CommandException(
                $"{stop.Message} Its time limit is {day.Settings.TimeLimitS} s: raise it with --time-limit.",
                ExitCode.CouldNotFinish);
        }
    }

    private void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            display.Log.Warning("{Warning:l}", warning);
        }
    }

    private void WarnOfAudit(AuditRecord audit)
    {
        Warn(audit.Warnings.Take(MostAuditWarnings).Select(warning => $"Audit: {warning}"));
        if (audit.Warnings.Count > MostAuditWarnings)
        {
            Warn(["Audit: there are more warnings, which edac verify lists."]);
        }
    }

    private ExitCode ExitCodeOf(DayResults results)
    {
        if (request.Choices.FailOnViolation && results.Passes[^1] is { Violations.Count: > 0 } last)
        {
            display.Log.Error(
                "Pass {Pass} has {Violations:l}, and --fail-on-violation is set.",
                last.Pass, Wording.Count(last.Violations.Count, "violation"));
            return ExitCode.CheckFailed;
        }

        return results.Status == RunStatus.Optimal ? ExitCode.Done : ExitCode.StoppedShort;
    }
}

internal sealed record RunOutcome(DayResults Results, ExitCode ExitCode);
