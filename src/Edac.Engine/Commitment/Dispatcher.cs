using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>All the binaries of a schedule.</summary>
/// <param name="Patterns">By unit and hour.</param>
/// <param name="Choices">By label: those of ramp ranges and directions; null leaves them to the dispatch.</param>
internal sealed record Commitments(bool[][] Patterns, IReadOnlyDictionary<long, double>? Choices = null)
{
    public bool IsLike(Commitments other) => Patterns.SequenceEqual(other.Patterns, PatternComparer.Instance)
        && (Choices is null || other.Choices is null
            || Choices.All(choice => other.Choices.GetValueOrDefault(choice.Key, choice.Value) == choice.Value));
}

/// <summary>A complete schedule with its prices.</summary>
/// <param name="Commitments">With the choices that had to be held, and the rest that go with them.</param>
/// <param name="Bound">No schedule with these patterns costs less in the network that it was found with.</param>
/// <param name="Unsettled">What the schedule would gain if the network went on as its tangents do.</param>
internal sealed record Dispatch(Commitments Commitments, Outcome Outcome, double Bound, double Unsettled)
{
    /// <summary>Chooses among the optimal prices as the rulings do; null once that is done.</summary>
    public Func<Deadline, Outcome>? Pricing { private get; init; }

    /// <summary>By label: the binaries that had to be held. The schedule is the best whatever the others are.</summary>
    public required Dictionary<long, double> Held { get; init; }

    public bool IsPriced => Pricing is null;

    public bool[][] Patterns => Commitments.Patterns;

    public Dispatch Priced(Deadline deadline) =>
        Pricing is null ? this : this with { Outcome = Pricing(deadline), Pricing = null };
}

/// <param name="Result">After it there is none.</param>
/// <param name="Hurry">After it no step is taken, and the first choice of ramp ranges and directions will do.</param>
internal readonly record struct DispatchDeadlines(Deadline Result, Deadline Hurry);

/// <summary>
/// Schedules given commitments, each time starting from the last solution, in this pass or the one before. Where the
/// network is not linear, that is one step of sequential quadratic programming. Ramp ranges and directions get their
/// binaries only where the program without them breaks their rule.
/// </summary>
internal sealed class Dispatcher(NetworkSteps steps, Workers workers, TimeBudget budget)
{
    // The part of a pass's gap that the choice of those binaries may use up.
    private const double ShareOfGap = 0.1;

    // Prices that are not unique can turn a binary back and forth.
    private const int MostTurns = 6;

    private Basis? _basis;
    private double _positiveCosts;

    public void StartFrom(Outcome? outcome) =>
        (_basis, _positiveCosts) = outcome is null ? (_basis, _positiveCosts) : (outcome.Basis, outcome.PositiveCosts);

    /// <param name="before">The same commitments' last schedule, with its assessment.</param>
    /// <param name="worthwhile">A dearer schedule is only a witness, and keeps the binaries given.</param>
    public Dispatch? Solve(
        PassDefinition pass,
        Commitments commitments,
        HourLinearisation[] network,
        PassState? before,
        DispatchDeadlines deadlines,
        double worthwhile)
    {
        var (deadline, hurry) = deadlines;
        var model = new MarketModel(pass, network, Array.ConvertAll(commitments.Patterns, UnitChoice.Fixed));
        var curved = before is { Dispatch.Outcome: var last, Assessment: var assessment }
            ? steps.Take(model, last.Basis, last.Prices, assessment, hurry)
            : null;
        if ((curved ?? Optimise()) is not { } solution)
        {
            return null;
        }

        var (bound, choices, held) = (solution.Bound, commitments.Choices, new HashSet<long>());
        var turned = new HashSet<int>();
        for (var turns = 0; ;)
        {
            if (model.BrokenChoices(solution.ColumnValues).Where(each => held.Add(each.Key)).ToList() is [_, ..] broken)
            {
                if ((choices is null || !model.TryHold(broken, choices)) && !Choose(broken))
                {
                    return null;
                }
            }
            else if (held.Count > 0 && solution.Objective < worthwhile && turns++ < MostTurns
                && HeldChoices.Turned(model.Program, solution, turned) is { } all)
            {
                choices = choices!.ToDictionary(each => each.Key, each => all.GetValueOrDefault(each.Key, each.Value));
            }
            else if (turns <= MostTurns || !HeldChoices.Release(model.Program, turned, held))
            {
                break;
            }

            if (Optimise() is not { } next)
            {
                return null;
            }

            solution = next;
        }

        var own = commitments with { Choices = held.Count > 0 ? choices : null };
        return new Dispatch(own, model.Read(solution), bound, solution.Objective - solution.Bound)
        {
            Held = model.ValuesOf(held, solution.ColumnValues),
            Pricing = limit => model.Read(NextMegawatt.Price(model, solution, limit)),
        };

        bool Choose(List<LazyChoice> broken)
        {
            var best = Solver.SolveMip(model.Program, new MipOptions
            {
                AbsoluteGap = Gap.Allowance(ShareOfGap * pass.Day.Settings.Gap, model.Read(solution)) / 2,
                Deadline = deadline,
                ShouldStop = progress => hurry.HasPassed && double.IsFinite(progress.Objective),
            });
            if (best.ColumnValues is null)
            {
                return deadline.HasPassed
                    ? false
                    : throw new SolverException("HiGHS found no ramp ranges or directions.");
            }

            // With some binaries held already, its bound is for those alone.
            bound = held.Count == broken.Count ? Math.Max(bound, best.Bound) : bound;
            choices = model.Choices(best.ColumnValues)!;

            // A pass's first schedule is not given up for the short program that finishes it.
            deadline = before is null && double.IsInfinity(worthwhile) ? Deadline.Never : deadline;
            return model.TryHold(broken, choices);
        }

        // A program that only gives a step its start need not be solved exactly. A step takes longer still.
        LpSolution? Optimise()
        {
            var isStart = !pass.IsLinear && network[0].Point is not null && hurry.RemainingS > 2 * budget.LeastS;
            var allowance = isStart ? ShareOfGap * pass.Day.Settings.Gap * _positiveCosts : 0;
            var linear = SolveLinear(model, allowance, deadline);
            if (linear is null || !isStart)
            {
                return linear;
            }

            var prices = before?.Dispatch.Outcome.Prices ?? model.Read(linear).Prices;
            return steps.Take(model, linear.Basis, prices, before?.Assessment, hurry)
                ?? (linear.Bound == linear.Objective ? linear : SolveLinear(model, allowance: 0, Deadline.Never));
        }
    }

    private LpSolution? SolveLinear(MarketModel model, double allowance, Deadline deadline)
    {
        var solution = budget.Program(() => Solver.SolveLp(
            model.Program,
            new LpOptions { Start = _basis, Allowance = allowance, Deadline = deadline, ForEach = workers.ForEach }));
        _basis = solution?.Basis ?? _basis;
        return solution;
    }
}
