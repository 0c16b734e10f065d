using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Passes;

/// <summary>
/// One pass: the scheduling function and the security assessment by turns, until the schedule is secure and proven
/// (4.4). Every assessment adds to the one linearisation in which the search goes on.
/// </summary>
/// <param name="fallback">
/// Where the pass before was cut short, the network in which it was last dispatched. What it learnt after that can make
/// a program many times slower, so this one serves where the first dispatch has no time for both.
/// </param>
internal sealed class PassRunner(Incumbent pass, RunContext run, HourLinearisation[]? fallback)
{
    // A schedule that has not come to rest in so many rounds will not, and the later ones ask only for the rulings'
    // tolerances. The ten worst contingencies depend on the schedule, which depends on the ten, so they too are fixed.
    private const int MostRoundsOfSchedule = 40;
    private const int RoundsOfRefining = 15;
    public const int RoundsOfDisplacing = 8;

    private readonly List<string> _warnings = [];

    // Steps that come to no rest go to and fro over a corner, and a bound needs the tangents of both its sides.
    private readonly List<Witness> _lateSteps = [];
    private int _rounds;

    private bool HasRoundsLeft => _rounds < run.Options.MaxRounds;

    public FinishedPass Run(ICommitmentSearch search)
    {
        using var proposals = search.Propose(pass).GetEnumerator();
        while (!pass.IsDone && (HasRoundsLeft || pass.Best is null) && run.Clock.Time("commitment", proposals.MoveNext))
        {
            var proposal = proposals.Current;
            pass.Raise(proposal.Bound, proposal.BoundPrices);
            if (proposal.Sketch is { } sketch && HasRoundsLeft)
            {
                Learn(sketch);
            }

            if (proposal.Commitments is { } commitments && !pass.IsProven && pass.IsWorthSettling(proposal)
                && run.Budget.Schedule(() => Settle(commitments, proposal.Near)) is { } schedule)
            {
                pass.Consider(commitments, schedule, _rounds, run.Security);
                _lateSteps.ForEach(pass.Learn);
            }

            _warnings.AddRange(proposal.Warning is { } warning ? [warning] : []);
            Report(proposal.Source);
        }

        var best = pass.Best ?? throw new NoScheduleException("The run was stopped before Pass 1 had a schedule.");
        var priced = best with { Dispatch = Price(best.Dispatch) };
        if (pass.LacksRelaxation
            && run.Clock.Time("relaxation", () => Root.Last(pass, run, priced.Dispatch.Outcome)) is { } last)
        {
            pass.Raise(last.Bound, last.AtBound);
        }

        return new FinishedPass(priced, pass, _rounds, WhyStopped(best), _warnings);
    }

    /// <summary>
    /// Schedules and assesses by turns with the commitments fixed, until at rest or plainly not the best.
    /// </summary>
    /// <returns>Null where the time ran out before there was a schedule.</returns>
    private PassState? Settle(Commitments commitments, Outcome? near)
    {
        run.Dispatcher.StartFrom(near);
        _lateSteps.Clear();
        var (network, state) = (pass.Network.Tangents, (PassState?)null);
        PassState? lastSecure = null;
        for (var round = 1; ; round++)
        {
            if (run.Clock.Time("dispatch", () => Dispatch(commitments, network, state)) is not { } dispatch)
            {
                return state is { IsSecure: false } ? lastSecure ?? state : state;
            }

            state = new PassState(pass.Pass, dispatch, Assess(dispatch.Outcome, state?.Assessment, round));
            if (pass.Best is { IsSecure: true } best && state.LeastCost >= best.Cost
                && (round > 1 || pass.Pass.IsLinear) && !pass.Refines(commitments))
            {
                return state;
            }

            var isLast = round == MostRoundsOfSchedule || !HasRoundsLeft;
            if (!pass.Pass.IsLinear && (isLast || HasEnded(state, round)))
            {
                dispatch = Price(dispatch);
                state = new PassState(
                    pass.Pass, dispatch, run.Security!.Reprice(pass.Pass, dispatch.Outcome, state.Assessment!));
            }

            if (isLast || HasEnded(state, round))
            {
                _lateSteps.RemoveAll(_ => state.IsAtRest);
                return state.IsSecure ? state : lastSecure ?? state;
            }

            lastSecure = state.IsSecure ? state : lastSecure;
            if (round > RoundsOfDisplacing && !pass.Pass.IsLinear && state.Assessment!.HasTrueRows)
            {
                _lateSteps.Add(state.Assessment.AsWitness(_rounds, dispatch.Patterns));
            }

            // New limits call for the ramp ranges and directions to be chosen again.
            network = state.Assessment!.Next;
            commitments = state.Assessment.LimitsAdded > 0 ? commitments with { Choices = null }
                : dispatch.Commitments.Choices is null ? commitments
                : dispatch.Commitments;
            Report("assessed the schedule");
        }

        static bool HasEnded(PassState state, int round) =>
            state.IsAtRest || (round > RoundsOfRefining && state.IsSettled);
    }

    private Dispatch? Dispatch(Commitments commitments, HourLinearisation[] network, PassState? before)
    {
        var (deadlines, isFirst) = (pass.Deadlines, before is null && pass.Best is null);
        return !isFirst ? Solve(network, deadlines.Pass)
            : fallback is null ? Solve(network, deadlines.FirstSchedule)
            : (deadlines.Pass.RemainingS > 2 * run.Budget.LeastS ? Solve(network, deadlines.Pass) : null)
                ?? Solve(fallback, deadlines.FirstSchedule);

        Dispatch? Solve(HourLinearisation[] rows, Deadline deadline) => deadline.HasPassed ? null
            : run.Dispatcher.Solve(
                pass.Pass, commitments, rows, before, new(deadline, deadlines.Pass), pass.CostToBeat);
    }

    private void Learn(Outcome sketch)
    {
        if (pass.Best is null)
        {
            pass.Learn(Assess(sketch, pass.Sketch, round: 1)!, _rounds);
            return;
        }

        var hours = run.Clock.Time(
            "security assessment", () => run.Security!.Observe(pass.Pass, sketch, pass.Best.Dispatch.Patterns));
        pass.Learn(new Witness(++_rounds, hours, Patterns: null));
    }

    private Assessment? Assess(Outcome outcome, Assessment? before, int round)
    {
        _rounds += run.Security is null ? 0 : 1;
        return run.Security is null ? null : run.Clock.Time("security assessment", () => run.Security.Assess(
            pass.Pass, outcome, before, round <= RoundsOfDisplacing, pass.BoundPrices, !run.Budget.Run.HasPassed));
    }

    private Dispatch Price(Dispatch dispatch) => run.Clock.Time("pricing", () => dispatch.Priced(pass.Deadlines.Pass));

    private StopReason? WhyStopped(PassState best) => pass.IsProven && best.IsSettled ? null
        : run.Options.FinishEarly.IsCancellationRequested ? StopReason.Interrupted
        : pass.Deadlines.Search.HasPassed ? StopReason.TimeLimit
        : !HasRoundsLeft ? StopReason.IterationLimit
        : StopReason.LossesNotSettled;

    private void Report(string step) => run.Options.Progress?.Invoke(
        new RunProgress(pass.Pass.Number, _rounds, step, pass.Best?.Cost, pass.GapShare, pass.Network.LimitCount));
}
