using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Security;

namespace Edac.Engine.Passes;

/// <summary>Where a pass ended.</summary>
/// <param name="Assessment">Of the schedule; null on a day with no branches.</param>
internal sealed record FinishedPass(
    PassDefinition Pass,
    Dispatch Dispatch,
    double Bound,
    Assessment? Assessment,
    int Rounds)
{
    public bool IsProven => Gap.IsClosed(Pass.Day.Settings.Gap, Dispatch.Outcome, Bound);

    public bool IsSecure => Assessment?.IsSecure ?? true;
}

/// <summary>
/// One pass: scheduling and security assessment by turns, until the schedule is secure and proven (4.4).
/// </summary>
internal sealed class PassRunner(PassDefinition pass, RunContext run, PassDeadlines deadlines, FinishedPass? previous)
{
    private const int MostSketches = 15;
    private const int MostRoundsPerCommitment = 40;
    private const int MostFastCommitments = 8;
    private const int MostPlainCommitments = 60;

    private readonly bool _isPlain = run.Options.Strategy == Strategy.Plain;
    private readonly bool _hasChoices = pass.Status.Any(hours => Array.IndexOf(hours, null) >= 0);
    private FastSearch? _search;
    private Dispatch? _dispatch;
    private double _bound = double.NegativeInfinity;
    private Assessment? _assessment;
    private int _rounds;

    private bool IsProven => Gap.IsClosed(pass.Day.Settings.Gap, _dispatch!.Outcome, _bound);

    public FinishedPass Run()
    {
        var network = previous?.Dispatch.Network ?? [.. pass.Day.Hours.Select(HourLinearisation.Initial)];
        run.Security?.Thaw();
        if (!_hasChoices)
        {
            bool[][] patterns = [.. pass.Status.Select(hours => Array.ConvertAll(hours, on => on == true))];
            _dispatch = run.Clock.Time("dispatch", () =>
                run.Dispatcher.Solve(pass, patterns, network, deadlines.FirstSchedule, deadlines.Pass));
            _bound = (_dispatch ?? throw OutOfTime()).Bound;
            Settle(mayCommitAgain: false);
            return new FinishedPass(pass, _dispatch, _bound, _assessment, _rounds);
        }

        if (!_isPlain && !(previous is not null && deadlines.Search.HasPassed))
        {
            _search = run.Clock.Time("relaxation", () => new FastSearch(pass, run.Workers, previous?.Dispatch.Outcome));
            network = Sketch(_search, network);
            run.Security?.Thaw();
        }

        for (var commitments = 1; ; commitments++)
        {
            run.Clock.Time("commitment", () => Commit(network));
            var mayCommitAgain = commitments < (_isPlain ? MostPlainCommitments : MostFastCommitments);
            if (Settle(mayCommitAgain) is not { } next)
            {
                return new FinishedPass(pass, _dispatch!, _bound, _assessment, _rounds);
            }

            network = next;
        }
    }

    private static NoScheduleException OutOfTime() => new("The run was stopped before Pass 1 had a schedule.");

    /// <summary>Finds most of the limits and losses on the relaxation, where a round costs little.</summary>
    private HourLinearisation[] Sketch(FastSearch search, HourLinearisation[] network)
    {
        var deadline = deadlines.Search.Share(0.5);
        for (var sketch = 0; run.Security is not null && sketch < MostSketches; sketch++)
        {
            if (run.Clock.Time("relaxation", () => search.Sketch(network, deadline)) is not { } outcome)
            {
                break;
            }

            var assessment = Assess(outcome, network);
            network = assessment.Next;
            Report("assessed the relaxation", outcome.Objective, null, network);
            var mismatchMw = assessment.Hours.Sum(hour => Math.Abs(hour.MismatchMw));
            if (Array.TrueForAll(assessment.Hours, hour => hour.NewOverloads.Count == 0)
                && mismatchMw <= 0.001 * pass.DemandMw.Sum())
            {
                break;
            }
        }

        return network;
    }

    private Incumbent Commit(HourLinearisation[] network)
    {
        var own = _dispatch is null ? deadlines : deadlines with { FirstSchedule = deadlines.Pass };
        var incumbent = new Incumbent(pass, network, run.Dispatcher, own, (step, state) =>
            Report(
                step,
                state.Best?.Outcome.Objective,
                state.Best is { } best ? Gap.Of(best.Outcome, state.Bound) : null,
                network));
        if (_dispatch?.Network == network)
        {
            incumbent.Offer(_dispatch, "kept the commitments");
        }
        else if ((_dispatch ?? previous?.Dispatch) is { } start)
        {
            incumbent.Offer(start.Patterns, "kept the commitments");
        }

        if (_search is not null)
        {
            _search.Solve(incumbent);
        }
        else
        {
            CommitmentMip.Whole(pass).Prove(incumbent);
        }

        if (incumbent.Best is { } chosen)
        {
            // A search that was cut short keeps the bound that these rows had already.
            var known = _dispatch?.Network == network && deadlines.Search.HasPassed ? _bound : double.NegativeInfinity;
            (_dispatch, _bound) = (chosen, Math.Max(known, incumbent.Bound));
        }

        return _dispatch is null ? throw OutOfTime() : incumbent;
    }

    /// <summary>Assesses and schedules again with the commitments as they are.</summary>
    /// <returns>What to commit the units for once more; null where the pass is over.</returns>
    private HourLinearisation[]? Settle(bool mayCommitAgain)
    {
        var (violationCost, wasProven) = (_dispatch!.Outcome.ViolationCost, IsProven);
        for (var round = 1; run.Security is not null; round++)
        {
            _assessment = Assess(_dispatch.Outcome, _dispatch.Network);
            Report(
                "assessed the schedule",
                _dispatch.Outcome.Objective,
                Gap.Of(_dispatch.Outcome, _bound),
                _assessment.Next);
            var canCommit = mayCommitAgain && !deadlines.Search.HasPassed;
            var addsLimits = Array.Exists(_assessment.Hours, hour => hour.NewOverloads.Count > 0);
            if (canCommit && _isPlain && (addsLimits || !(_assessment.IsSecure || run.Security.LossFactorsAreFrozen)))
            {
                return _assessment.Next;
            }

            // A violation that the commitments were not chosen for is one that other commitments may avoid.
            var hasNewViolations = _dispatch.Outcome.ViolationCost - violationCost
                > Gap.Allowance(pass.Day.Settings.Gap, _dispatch.Outcome) + (0.01 * violationCost);
            if (canCommit && (hasNewViolations || (wasProven && !IsProven)) && (!addsLimits || hasNewViolations))
            {
                return _assessment.Next;
            }

            if (_assessment.IsFinal || round == MostRoundsPerCommitment
                || !run.Clock.Time("dispatch", () => Redispatch(_assessment)))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>
    /// Settling the losses moves the objective and the bound alike; a new limit moves only the objective.
    /// </summary>
    /// <returns>False where the time ran out.</returns>
    private bool Redispatch(Assessment assessment)
    {
        var changesLimits = assessment.LimitsAdded > 0 || assessment.DropsLimits;
        var settled = _hasChoices && changesLimits ? Solve(assessment.Settled) : null;
        if (Solve(assessment.Next) is not { } next)
        {
            return false;
        }

        var shift = (settled ?? next).Outcome.Objective - _dispatch!.Outcome.Objective;

        // Without a row, other commitments may gain more than these do.
        _bound = !_hasChoices ? next.Bound : assessment.DropsLimits ? double.NegativeInfinity : _bound + shift;
        _dispatch = next;
        return true;

        Dispatch? Solve(HourLinearisation[] network) =>
            run.Dispatcher.Solve(pass, _dispatch!.Patterns, network, deadlines.Pass, deadlines.Pass);
    }

    private Assessment Assess(Outcome outcome, HourLinearisation[] network)
    {
        _rounds++;
        var assessment = run.Clock.Time("security assessment", () => run.Security!.Assess(pass, outcome, network));
        Knob.Trace(1, $"assess added={assessment.LimitsAdded} new={assessment.Hours.Sum(h => h.NewOverloads.Count)} unrep={assessment.Hours.Sum(h => h.Unreported.Count)} mismatch={assessment.Hours.Max(h => Math.Abs(h.MismatchMw)):F2} moving={assessment.Hours.Count(h => !h.IsAtRest)} dc={assessment.Hours.Count(h => h.State.Method != Grid.FlowMethod.Ac)} viol={outcome.ViolationCost:F0}");
        return assessment;
    }

    private void Report(string step, double? objective, double? gap, HourLinearisation[] network)
    {
        Knob.Trace(1, $"pass {pass.Number} {step} z={objective:F1} gap={gap:P4} limits={network.Sum(hour => hour.Limits.Count)}");
        run.Options.Progress?.Invoke(
            new RunProgress(pass.Number, _rounds, step, objective, gap, network.Sum(hour => hour.Limits.Count)));
    }
}
