using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Passes;

/// <summary>The rounds of one pass in which the commitments stay as they are.</summary>
internal sealed class SecurityLoop(PassDefinition pass, RunContext run, Deadline deadline)
{
    private const int MostRounds = 40;

    private int _rounds;

    /// <summary>Assesses and dispatches by turns, until the schedule is secure and at rest.</summary>
    /// <param name="stopEarly">Asked after each assessment.</param>
    public PassState Settle(PassState state, Func<PassState, bool> stopEarly)
    {
        for (var round = 1; run.Security is not null; round++)
        {
            var outcome = state.Dispatch.Outcome;
            var assessment = Assess(outcome, state.Dispatch.Network);
            state = state with { Assessment = assessment, Rounds = _rounds };
            Report("assessed the schedule", outcome.Objective, Gap.Of(outcome, state.Bound), assessment.Next);
            if (assessment.IsFinal || round == MostRounds || stopEarly(state)
                || run.Clock.Time("dispatch", () => Redispatch(state, assessment)) is not { } next)
            {
                break;
            }

            state = next;
        }

        return state;
    }

    public Assessment Assess(Outcome outcome, HourLinearisation[] network)
    {
        _rounds++;
        return run.Clock.Time("security assessment", () => run.Security!.Assess(pass, outcome, network));
    }

    public void Report(string step, double? objective, double? gap, HourLinearisation[] network)
    {
        var limits = network.Sum(hour => hour.Limits.Count);
        run.Options.Progress?.Invoke(new RunProgress(pass.Number, _rounds, step, objective, gap, limits));
    }

    /// <summary>Settling the losses moves the objective and the bound alike; a new limit, only the objective.</summary>
    /// <returns>Null where the time ran out.</returns>
    private PassState? Redispatch(PassState state, Assessment assessment)
    {
        var needsShift = pass.HasChoices && double.IsFinite(state.Bound) && !assessment.DropsLimits;
        var settled = needsShift && assessment.LimitsAdded > 0 ? Solve(assessment.Settled) : null;
        if (Solve(assessment.Next) is not { } next)
        {
            return null;
        }

        // Without a row, other commitments may gain more than these do, so the bound is lost with it.
        var bound = needsShift ? state.Bound + (settled ?? next).Outcome.Objective - state.Dispatch.Outcome.Objective
            : pass.HasChoices ? double.NegativeInfinity
            : next.Bound;
        return new PassState(pass, next, bound);

        Dispatch? Solve(HourLinearisation[] network) =>
            run.Dispatcher.Solve(pass, state.Dispatch.Patterns, network, deadline, deadline);
    }
}
