using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>The time that a pass has.</summary>
/// <param name="Search">For finding commitments.</param>
/// <param name="Pass">For all its work, once it has a schedule.</param>
/// <param name="FirstSchedule">For its first schedule, without which the run fails.</param>
internal sealed record PassDeadlines(Deadline Search, Deadline Pass, Deadline FirstSchedule);

/// <summary>The best schedule and the best bound that one commitment solve has reached.</summary>
internal sealed class Incumbent(
    PassDefinition pass,
    HourLinearisation[] network,
    Dispatcher dispatcher,
    PassDeadlines deadlines,
    Action<string, Incumbent> report)
{
    public PassDefinition Pass => pass;

    public HourLinearisation[] Network => network;

    public Deadline Deadline => deadlines.Search;

    public Deadline FirstDeadline => deadlines.FirstSchedule;

    public Dispatch? Best { get; private set; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>By how many dollars the best schedule may lie above the bound.</summary>
    public double Allowance => Best is { } best ? Gap.Allowance(pass.Day.Settings.Gap, best.Outcome) : 0;

    public double? GapShare => Best is { } best ? Gap.Of(best.Outcome, Bound) : null;

    public bool IsProven => Best is { } best && Gap.IsClosed(pass.Day.Settings.Gap, best.Outcome, Bound);

    public bool IsDone => IsProven || (Best is not null && deadlines.Search.HasPassed);

    /// <summary>A silent copy that shares no state, and whose search the token also ends.</summary>
    public Incumbent Fork(CancellationToken stop) =>
        new(pass, network, new Dispatcher(), deadlines with { Search = deadlines.Search.Or(stop) }, (_, _) => { })
        {
            Best = Best,
            Bound = Bound,
        };

    /// <summary>Schedules the commitments, and keeps them if they are the best so far.</summary>
    /// <param name="near">A solution that is more like theirs than the last one scheduled.</param>
    public void Offer(bool[][] patterns, string source, Outcome? near = null)
    {
        if (Best is null || !patterns.SequenceEqual(Best.Patterns, PatternComparer.Instance))
        {
            dispatcher.StartFrom(near);
            var deadline = Best is null ? deadlines.FirstSchedule : deadlines.Pass;
            Offer(dispatcher.Solve(pass, patterns, network, deadline, deadlines.Search), source);
        }
    }

    public void Offer(MipOutcome outcome, string source)
    {
        if (outcome.Patterns is { } patterns && !(outcome.Cost >= Best?.Outcome.Objective))
        {
            Offer(patterns, source);
        }

        Raise(outcome.Bound, source);
    }

    public void Offer(Dispatch? dispatch, string source)
    {
        if (dispatch is not null && !(dispatch.Outcome.Objective >= Best?.Outcome.Objective))
        {
            Best = dispatch;
            report(source, this);
        }
    }

    public void Raise(double bound, string source)
    {
        if (bound > Bound)
        {
            Bound = bound;
            report(source, this);
        }
    }
}
