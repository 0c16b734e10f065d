using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <param name="Patterns">Null where the solver found no schedule.</param>
/// <param name="Bound">No schedule of the whole pass costs less.</param>
/// <param name="Work">In simplex iterations, with setting up counted as one for each row.</param>
internal sealed record MipOutcome(bool[][]? Patterns, double Cost, double Bound, int Work);

/// <summary>A pass, or a part of it, as a MIP for HiGHS.</summary>
/// <param name="Status">
/// By unit and hour; it may fix more than the pass does, but not against the best schedule.
/// </param>
/// <param name="BoundOfTheRest">No schedule that <paramref name="Status"/> rules out costs less.</param>
internal sealed record CommitmentMip(bool?[][] Status, double BoundOfTheRest)
{
    private const int MostAttempts = 4;

    public int OpenCount => PassDefinition.CountOpen(Status);

    public static CommitmentMip Whole(PassDefinition pass) => new(pass.Status, BoundOfTheRest: double.PositiveInfinity);

    /// <summary>Goes on from the best schedule so far until the gap is proven.</summary>
    public void Prove(Incumbent incumbent)
    {
        // The gap is a share of costs that only a schedule shows, so a better one can leave it just short of proven.
        // So can a row that is met only to the solver's tolerance, where breaking it has a violation's price.
        for (var attempt = 0; attempt < MostAttempts && !incumbent.IsDone; attempt++)
        {
            var allowance = incumbent.Allowance * (attempt == 0 ? 0.99 : 0.8 / attempt);
            var options = incumbent.Best is null
                ? new MipOptions { RelativeGap = incumbent.Pass.Day.Settings.Gap, Deadline = incumbent.FirstDeadline }
                : new MipOptions { AbsoluteGap = allowance, Deadline = incumbent.Deadline };
            var outcome = Solve(incumbent, options with { IsTight = attempt > 0 });
            incumbent.Offer(outcome, "solved the whole model");
            if (outcome.Patterns is null)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Starts from the best schedule, and stops at one that the bound so far proves. It changes nothing.
    /// </summary>
    public MipOutcome Solve(Incumbent incumbent, MipOptions options)
    {
        var model = MarketModel.ForSearch(incumbent.Pass, incumbent.Network, Status);
        var goodEnough = incumbent.Bound + (0.95 * incumbent.Allowance);
        var solution = Solver.SolveMip(model.Program, options with
        {
            Start = incumbent.Best is { } best ? model.StartFrom(best.Patterns) : null,
            ShouldStop = progress => progress.Objective <= goodEnough || options.ShouldStop?.Invoke(progress) == true
                || (double.IsFinite(progress.Objective) && incumbent.Deadline.HasPassed),
        });
        var work = solution.Iterations + model.Program.RowCount;
        return solution.ColumnValues is { } values
            ? new MipOutcome(model.Patterns(values), solution.Objective, Math.Min(solution.Bound, BoundOfTheRest), work)
            : new MipOutcome(null, double.PositiveInfinity, double.NegativeInfinity, work);
    }
}
