using Edac.Engine.Commitment;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Passes;

/// <summary>
/// One pass: scheduling and security assessment by turns, until the schedule is secure and proven (4.4).
/// </summary>
internal sealed class PassRunner(PassDefinition pass, RunContext run, PassDeadlines deadlines, PassState? previous)
{
    private const int MostSketches = 15;
    private const int MostDrafts = 8;
    private const int RoundsThatConfirmAViolation = 2;
    private const int MostFastCommitments = 16;
    private const int MostPlainCommitments = 60;

    // The last few limits are as quickly found on a schedule.
    private const double FewLimitsShare = 0.02;

    private readonly SecurityLoop _loop = new(pass, run, deadlines.Pass);

    // The latest commitments that were settled with no new violation, which may still be the best.
    private bool[][]? _lastSound;

    public PassState Run()
    {
        var network = previous?.Dispatch.Network ?? [.. pass.Day.Hours.Select(HourLinearisation.Initial)];
        run.Security?.Thaw();
        return !pass.HasChoices ? _loop.Settle(DispatchAsFixed(network), stopEarly: _ => false)
            : run.Options.Strategy == Strategy.Plain || pass.OpenCount <= run.Options.FewCommitments ? RunPlain(network)
            : RunFast(network);
    }

    private static NoScheduleException OutOfTime() => new("The run was stopped before Pass 1 had a schedule.");

    private PassState DispatchAsFixed(HourLinearisation[] network)
    {
        var patterns = pass.GivenPatterns();
        var dispatch = run.Clock.Time(
            "dispatch", () => run.Dispatcher.Solve(pass, patterns, network, deadlines.FirstSchedule, deadlines.Pass));
        return new PassState(pass, dispatch ?? throw OutOfTime(), dispatch.Bound);
    }

    /// <summary>Commits anew in every round that adds a limit or moves the losses.</summary>
    private PassState RunPlain(HourLinearisation[] network)
    {
        PassState? state = null;
        for (var commitments = 1; ; commitments++)
        {
            var committed = Commit(state, network, incumbent =>
            {
                KeepInherited(incumbent);
                CommitmentMip.Whole(pass).Prove(incumbent);
            });
            state = _loop.Settle(committed, MustCommitAgain);
            if (!MustCommitAgain(state))
            {
                return state;
            }

            network = state.Assessment!.Next;

            bool MustCommitAgain(PassState now) => commitments < MostPlainCommitments && !deadlines.Search.HasPassed
                && now.Assessment is { } assessment
                && (assessment.FindsOverloads || !(now.IsSecure || run.Security!.LossFactorsAreFrozen)
                    || (committed.IsProven && !now.IsProven) || HasNewViolations(committed, now));
        }
    }

    /// <summary>
    /// The proof is what costs most, and new limits or losses would waste it. So the first commitments are drafts, and
    /// it waits until some have been settled without new violations. Meanwhile the loss factors stay the relaxation's:
    /// those of one schedule make every other look cheaper than it is.
    /// </summary>
    private PassState RunFast(HourLinearisation[] network)
    {
        if (previous is not null && deadlines.Search.HasPassed)
        {
            return _loop.Settle(Commit(null, network, KeepInherited), stopEarly: _ => false);
        }

        var search = run.Clock.Time("relaxation", () => new FastSearch(pass, run.Workers, previous?.Dispatch.Outcome));
        network = Sketch(search, network);
        run.Security?.Freeze();
        PassState? state = null;
        for (var commitments = 1; ; commitments++)
        {
            var mayDraft = run.Security is not null && commitments <= MostDrafts;
            var committed = Commit(state, network, incumbent => search.Solve(incumbent, mayDraft));
            if (committed.Dispatch == state?.Dispatch && state.IsSecure)
            {
                return Refine(state with { Bound = committed.Bound });
            }

            var (canCommit, roundsInViolation) = (commitments < MostFastCommitments, 0);
            state = _loop.Settle(committed, now => canCommit && !deadlines.Search.HasPassed
                && HasNewViolations(committed, now) && ++roundsInViolation == RoundsThatConfirmAViolation);
            var hasNewViolations = HasNewViolations(committed, state);
            var isDone = !hasNewViolations && (state.IsProven || !(mayDraft || committed.IsProven));
            if (isDone || !canCommit || deadlines.Search.HasPassed)
            {
                return Refine(state);
            }

            _lastSound = hasNewViolations ? _lastSound : state.Dispatch.Patterns;
            network = hasNewViolations ? state.Assessment!.Next : state.Dispatch.Network;
        }
    }

    /// <summary>
    /// Brings the loss factors from the relaxation's to the schedule's own, unless that does it harm.
    /// </summary>
    private PassState Refine(PassState state)
    {
        if (run.Security is null || (state.IsSecure && pass.Day.Settings.Losses == LossMode.Fixed)
            || deadlines.Pass.HasPassed)
        {
            return state;
        }

        run.Security.Thaw();
        var refined = _loop.Settle(state, stopEarly: _ => false);
        var isWorse = !refined.IsSecure || HasNewViolations(state, refined) || (state.IsProven && !refined.IsProven);
        return state.IsSecure && isWorse ? state with { Rounds = refined.Rounds } : refined;
    }

    // A violation that the commitments were not chosen for is one that other commitments may avoid.
    private bool HasNewViolations(PassState committed, PassState now) =>
        now.Dispatch.Outcome.ViolationCost - (1.01 * committed.Dispatch.Outcome.ViolationCost)
            > Gap.Allowance(pass.Day.Settings.Gap, now.Dispatch.Outcome);

    /// <summary>Finds most of the limits and losses on the relaxation, where a round costs little.</summary>
    private HourLinearisation[] Sketch(FastSearch search, HourLinearisation[] network)
    {
        // A sketch that is cut short is of no use, so one that has begun may go on.
        var lastStart = deadlines.Search.Share(0.5);
        for (var sketch = 0; run.Security is not null && sketch < MostSketches && !lastStart.HasPassed; sketch++)
        {
            if (run.Clock.Time("relaxation", () => search.Sketch(network, deadlines.Search)) is not { } outcome)
            {
                break;
            }

            var assessment = _loop.Assess(outcome, network);
            network = assessment.Next;
            _loop.Report("assessed the relaxation", outcome.Objective, null, network);
            var mismatchMw = assessment.Hours.Sum(hour => Math.Abs(hour.MismatchMw));
            var findsFew = assessment.LimitsAdded <= FewLimitsShare * network.Sum(hour => hour.Limits.Count);
            if (findsFew && mismatchMw <= 0.001 * pass.DemandMw.Sum())
            {
                break;
            }
        }

        return network;
    }

    private void KeepInherited(Incumbent incumbent)
    {
        if (incumbent.Best is null && previous is not null)
        {
            incumbent.Offer(previous.Dispatch.Patterns, "kept the commitments");
        }
    }

    /// <summary>One commitment solve, which begins from the pass's commitments so far.</summary>
    private PassState Commit(PassState? state, HourLinearisation[] network, Action<Incumbent> search)
    {
        var own = state is null ? deadlines : deadlines with { FirstSchedule = deadlines.Pass };
        var incumbent = new Incumbent(pass, network, run.Dispatcher, own, (step, now) =>
            _loop.Report(step, now.Best?.Outcome.Objective, now.GapShare, network));
        run.Clock.Time("commitment", () =>
        {
            if (state?.Dispatch.Network == network)
            {
                incumbent.Offer(state.Dispatch, "kept the commitments");
            }
            else if (state?.Dispatch is { } start)
            {
                incumbent.Offer(start.Patterns, "kept the commitments");
            }

            if (_lastSound is { } sound)
            {
                incumbent.Offer(sound, "kept the commitments");
            }

            // With the input's losses and DC flows a new round only adds rows, so the old bound stands.
            if (pass.Day.Settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed }
                && state?.Assessment is { DropsLimits: false })
            {
                incumbent.Raise(state.Bound, "kept the bound");
            }

            search(incumbent);
            return incumbent;
        });
        if (incumbent.Best is not { } best)
        {
            return state ?? throw OutOfTime();
        }

        // A search that was cut short, and changed nothing, leaves the bound that these commitments had.
        return best == state?.Dispatch && deadlines.Search.HasPassed
            ? state with { Bound = Math.Max(state.Bound, incumbent.Bound) }
            : new PassState(pass, best, incumbent.Bound);
    }
}
