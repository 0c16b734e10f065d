using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <param name="Commitments">Null where the solver found no schedule.</param>
/// <param name="Cost">In the linearised network, which may be less than the true one's.</param>
/// <param name="Bound">No schedule of the whole pass costs less.</param>
/// <param name="Work">In simplex iterations, with setting up counted as one for each row.</param>
internal sealed record MipOutcome(Commitments? Commitments, double Cost, double Bound, int Work)
{
    /// <param name="bestCost">Commitments that cost no less even here are not worth scheduling.</param>
    public Proposal AsProposal(string source, double bestCost) =>
        new(source) { Bound = Bound, Cost = Cost, Commitments = Cost < bestCost ? Commitments : null };
}

/// <summary>A pass, or a part of it, as a MIP for HiGHS.</summary>
/// <param name="Status">
/// By unit and hour; it may fix more than the pass does, but not against the best schedule.
/// </param>
/// <param name="BoundOfTheRest">No schedule that <paramref name="Status"/> rules out costs less.</param>
internal sealed record CommitmentMip(bool?[][] Status, double BoundOfTheRest)
{
    /// <summary>After so many tries at the proof that have taught nothing new, none will.</summary>
    public const int MostAttempts = 4;

    // Branching lifts the bound so slowly that a better schedule is mostly the quicker way to the gap.
    private const double HeuristicEffort = 0.3;

    public int OpenCount => PassDefinition.CountOpen(Status);

    public static CommitmentMip Whole(PassDefinition pass) => new(pass.Status, BoundOfTheRest: double.PositiveInfinity);

    /// <summary>
    /// Goes on from the best schedule until the gap is proven. The gap is a share of costs that only a schedule shows,
    /// so a better one can leave it just short of proven. So can a row that is met only to the solver's tolerance,
    /// where breaking it has a violation's price. Each further attempt therefore asks for more.
    /// </summary>
    /// <param name="firstSchedule">The deadline where there is no schedule yet.</param>
    public MipOutcome Prove(Standing now, int attempt, Deadline firstSchedule)
    {
        var share = attempt == 0 ? 0.99 : 0.8 / attempt;
        var options = now.Best is null
            ? new MipOptions { RelativeGap = now.Pass.Day.Settings.Gap, Deadline = firstSchedule }
            : new MipOptions { AbsoluteGap = share * now.Allowance, Deadline = now.Deadline };
        return Solve(now, options with { IsTight = attempt > 0 });
    }

    /// <summary>
    /// A long proof, against the cutoff. It hands over each notably better schedule as it goes, and goes on where that
    /// fails in the true network.
    /// </summary>
    public IEnumerable<MipOutcome> ProveAtLength(Standing now)
    {
        var model = MarketModel.ForSearch(now.Pass, now.Network, Status, now.Rejected);
        var options = new MipOptions
        {
            AbsoluteGap = 0.99 * now.Allowance,
            Cutoff = now.Cutoff,
            HeuristicEffort = HeuristicEffort,
            Deadline = now.Deadline,
        };
        return PausingMip.Solve(model.Program, options, now.Cost - (Polisher.NotableShare * now.Allowance))
            .Select(solution => Read(now, model, options, solution));
    }

    /// <summary>
    /// Starts from the best schedule unless there is a cutoff, and stops at a new one that the bound is likely to
    /// prove.
    /// </summary>
    public MipOutcome Solve(Standing now, MipOptions options)
    {
        var model = MarketModel.ForSearch(now.Pass, now.Network, Status, now.Rejected);
        var goodEnough =
            now.Excess > 0 && !options.IsTight ? now.LikelyBound + (0.95 * now.Allowance) : double.NegativeInfinity;
        var solution = Solver.SolveMip(model.Program, options with
        {
            Start = now.Best is { } best && double.IsInfinity(options.Cutoff) ? model.StartFrom(best) : null,
            ShouldStop = progress => progress.Objective <= goodEnough || options.ShouldStop?.Invoke(progress) == true
                || (double.IsFinite(progress.Objective) && now.Deadline.HasPassed),
        });
        return Read(now, model, options, solution);
    }

    private MipOutcome Read(Standing now, MarketModel model, MipOptions options, MipSolution solution)
    {
        var commitments = solution.ColumnValues is { } values
            ? new Commitments(model.Patterns(values), model.Choices(values))
            : null;
        var bound = commitments is null && double.IsInfinity(options.Cutoff)
            ? double.NegativeInfinity
            : now.Rejected.Select(own => own.Bound).Concat([solution.Bound, BoundOfTheRest, options.Cutoff]).Min();
        return new MipOutcome(commitments, solution.Objective, bound, solution.Iterations + model.Program.RowCount);
    }
}
