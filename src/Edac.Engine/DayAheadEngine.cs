using System.Diagnostics;
using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Money;
using Edac.Engine.Passes;
using Edac.Engine.Results;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine;

/// <summary>
/// Clears a day: commitment for average demand, commitment for the peak, then the schedule of record (2.1).
/// </summary>
public static class DayAheadEngine
{
    /// <summary>HiGHS's version.</summary>
    /// <exception cref="NoScheduleException">HiGHS cannot be loaded.</exception>
    public static string SolverVersion => WithSolver(() => HighsLibrary.Version);

    /// <exception cref="NoScheduleException">
    /// The run was stopped before it had a schedule, or the solver failed.
    /// </exception>
    public static DayResults Run(Day day, RunOptions options) => WithSolver(() => RunPasses(day, options));

    private static DayResults RunPasses(Day day, RunOptions options)
    {
        var budget = new TimeBudget(day.Settings.TimeLimitS, options);
        var (workers, clock) = (new Workers(options.Threads), new StepClock());
        var limits = clock.Time("widening and conflicts", () => DayLimits.Of(day, workers));
        var security = day.Branches.Count == 0 ? null : clock.Time("network", () => new SecurityAssessor(day, workers));
        var steps = new NetworkSteps(security, workers);
        var dispatcher = new Dispatcher(steps, workers, budget);
        var run = new RunContext(options, workers, security, steps, dispatcher, budget, clock);
        var results = new DayReport(day, limits, security, workers);
        FinishedPass? first = null, previous = null;
        for (var number = 1; number <= options.Passes; number++)
        {
            var start = Stopwatch.GetTimestamp();
            clock.Pass = number;
            var pass = clock.Time("offers", () => new PassDefinition(number, day, limits, previous?.Outcome));

            // Pass 3 has Pass 1's demand, so its schedule is more like that pass's than the peak's.
            run.Dispatcher.StartFrom(number == 3 ? first!.Outcome : null);
            var like = number == 3 ? first : previous;
            var network = new Linearisation(pass, like?.Search.Network.Tangents
                ?? [.. day.Hours.Select(hour => HourLinearisation.Initial(hour, pass.Coordinates))]);
            var incumbent = new Incumbent(pass, network, budget.For(number));
            var fallback = like?.Assessment is { IsSecure: false } ? like.Outcome.Network : null;
            var finished = new PassRunner(incumbent, run, fallback).Run(SearchFor(pass, run, previous?.Outcome));
            clock.Time("results", () => results.Add(finished, Stopwatch.GetElapsedTime(start).TotalSeconds));
            if (options.ModelFolder is { } folder)
            {
                ModelFile.Write(pass, finished.Search.Network.Hours, folder);
            }

            (first, previous) = (first ?? finished, finished);
        }

        clock.Pass = null;
        var cleared = results.Finish(previous!);
        var settled = clock.Time("settlement", () => DayMoney.Settle(cleared, previous!, workers, budget.Overtime));
        var whole = !options.HullPrices ? settled
            : clock.Time("hull prices", () => DayMoney.AddHull(settled, first!, previous!, run, budget.Run));
        return whole with { Timings = clock.Totals };
    }

    private static ICommitmentSearch SearchFor(PassDefinition pass, RunContext run, Outcome? before) =>
        !pass.HasChoices || run.Options.Strategy == Strategy.Plain || pass.OpenCount <= run.Options.FewCommitments
            ? new PlainSearch()
            : new FallingBack(new FastSearch(run, before));

    private static T WithSolver<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SolverException failure)
        {
            throw new NoScheduleException(failure.Message, failure);
        }
    }
}
