using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <param name="Bound">No schedule costs less.</param>
/// <param name="LeansOnBox">Some rows were bought off, so that the schedule need not even balance.</param>
/// <param name="AtBound">The solution at whose prices the bound was found.</param>
/// <param name="BreaksRampRanges">The resources whose levels keep to their ramp rows only by skipping ranges.</param>
internal sealed record Relaxed(
    Outcome Outcome,
    double Bound,
    bool IsCutOff,
    bool LeansOnBox,
    Outcome AtBound,
    HashSet<int> BreaksRampRanges,
    int Rounds);

/// <summary>
/// A pass with each unit free to follow a weighted mean of its feasible days, solved by column generation: a small
/// linear program sets the prices, and each unit answers with its best day at them. This is at least as tight as the
/// linear relaxation, and every round gives a true bound. Units that have no optimiser stay in it with their own rows.
/// </summary>
internal sealed class Relaxation
{
    private const int MostRounds = 300;

    // Of the tolerance: a large program need not be solved more exactly than the plans in it are known.
    private const double ShareLeftToSolver = 0.5;
    private static readonly double[] SeedScales = [1, 0.9, 1.1];

    private readonly PassDefinition _pass;
    private readonly Workers _workers;
    private readonly bool?[][] _status;
    private readonly PriceBox _box;
    private readonly Search _search;
    private Basis? _basis;
    private double _positiveCosts;

    /// <param name="guess">The pass before, whose prices and commitments are a good place to begin.</param>
    public Relaxation(PassDefinition pass, Workers workers, Outcome? guess, Search search = Search.None)
    {
        (_pass, _workers, _status, _search) = (pass, workers, [.. pass.Status], search);
        var energyPrices =
            guess?.Prices.ReferencePrice ?? workers.Map(pass.HourCount, at => MeritOrder.Price(pass, at));
        _box = guess is null ? new PriceBox(energyPrices) : new PriceBox(guess);
        (_basis, _positiveCosts) = (guess?.Basis, guess?.PositiveCosts ?? 0);
        Pools = workers.Map(pass.UnitCount, unit =>
        {
            var prices = guess?.Prices.ForUnit(pass, unit) ?? MeritOrder.ForUnits(energyPrices);
            var seeds = SeedScales.Select(scale => Array.ConvertAll(prices, price => scale * price));
            var editor = new PlanEditor(pass.Limits.Units[unit], isExact: search == Search.None);
            return NeedsPool(pass, unit) ? new PlanPool(pass, unit, editor, seeds) : null;
        });
    }

    private Relaxation(Relaxation other)
    {
        (_pass, _workers, _status, _search) = (other._pass, other._workers, [.. other._status], other._search);
        (_box, _basis, _positiveCosts) = (other._box.Copy(), other._basis, other._positiveCosts);
        Pools = Array.ConvertAll(other.Pools, pool => pool?.Copy());
    }

    /// <summary>By unit; null for one that stands in the program with its own rows.</summary>
    public PlanPool?[] Pools { get; }

    public int PoolCount => Pools.Count(pool => pool is not null);

    public Relaxation Copy() => new(this);

    public bool IsOpen(int unit) => Array.IndexOf(_status[unit], null) >= 0;

    public void Fix(int unit, bool[] pattern)
    {
        _status[unit] = UnitChoice.Fixed(pattern).Status;
        Pools[unit]?.Fix(pattern);
    }

    /// <summary>A copy in which a unit that has a pool is on, or off, in an hour.</summary>
    /// <returns>Null where the unit cannot be.</returns>
    public Relaxation? Deciding(int unit, int hour, bool isOn, Prices prices)
    {
        var copy = Copy();
        var canBe = copy.Pools[unit]!.Decide(hour, isOn, prices);
        copy._status[unit] = copy.Pools[unit]!.Status;
        return canBe ? copy : null;
    }

    /// <param name="tolerance">How near the bound must come to the objective, as a share of the positive costs.</param>
    /// <param name="cutoff">A bound above this ends the work.</param>
    /// <returns>Null where the deadline passed before the first solution.</returns>
    public Relaxed? Solve(HourLinearisation[] network, double tolerance, double cutoff, Deadline deadline)
    {
        var (bound, atBound) = (double.NegativeInfinity, (Outcome?)null);
        Relaxed? relaxed = null;
        _box.Reopen();
        _workers.ForEach(_search == Search.None ? 0 : network.Length, hour =>
            (network[hour].Limits.Count > 0 ? network[hour].Support : null)?.Prepare());
        for (var round = 0; round < MostRounds; round++)
        {
            var model = Model(network);
            var walls = _box.Enclose(model.Program);
            var allowance = ShareLeftToSolver * tolerance * _positiveCosts;
            var options = Options(deadline) with { Allowance = allowance };
            if (Solver.SolveLp(model.Program, options) is not { } solution)
            {
                break;
            }

            var outcome = model.Read(solution);
            (_basis, _positiveCosts) = (solution.Basis, outcome.PositiveCosts);
            var answers = Answer(model, solution, outcome);
            var gain = answers.Sum(answer => answer.Gain);
            var isBetter = atBound is null || solution.Bound - gain > bound;
            (bound, atBound) = isBetter ? (solution.Bound - gain, outcome) : (bound, atBound);
            var isSolved = !Array.Exists(answers, answer => answer.IsNew)
                || solution.Objective - bound <= tolerance * outcome.PositiveCosts;
            _box.Move(
                model.Program, walls, solution, isSolved ? BoxStep.Solved : isBetter ? BoxStep.Better : BoxStep.Worse);
            HashSet<int> offRanges = [.. model.BrokenChoices(solution.ColumnValues).Select(choice => choice.Resource)];
            relaxed = new Relaxed(
                outcome, bound, bound > cutoff, PriceBox.IsUsed(walls, solution), atBound!, offRanges, round + 1);
            if (relaxed.IsCutOff || (isSolved && !relaxed.LeansOnBox))
            {
                break;
            }
        }

        return relaxed;
    }

    /// <summary>
    /// The best mix of the plans so far with the network's curvature: where the tangents belong. The units answer its
    /// prices.
    /// </summary>
    /// <param name="from">The last solution or step, near whose prices it stays.</param>
    /// <returns>Null where the deadline passed first.</returns>
    public Outcome? Bend(
        HourLinearisation[] tangents,
        NetworkSteps steps,
        Outcome from,
        Assessment? before,
        Deadline deadline,
        bool isRough)
    {
        var model = Model(tangents);
        new PriceBox(from).Enclose(model.Program);

        // The linear program only gives the step a start that fits the plans, which a rough step can do without.
        var solution = isRough ? steps.Take(model, from.Basis, from.Prices, before, deadline, isRough) : null;
        if (solution is null)
        {
            if (Solver.SolveLp(model.Program, Options(deadline)) is not { } linear)
            {
                return null;
            }

            _basis = linear.Basis;
            solution = steps.Take(model, linear.Basis, from.Prices, before, deadline, isRough) ?? linear;
        }

        var outcome = model.Read(solution);
        Answer(model, solution, outcome);
        return outcome;
    }

    private LpOptions Options(Deadline deadline) =>
        new() { Start = _basis, Deadline = deadline, ForEach = _workers.ForEach };

    private MarketModel Model(HourLinearisation[] network) =>
        new(_pass, network, [.. Pools.Select((pool, unit) => new UnitChoice(_status[unit], pool?.Mix))], _search);

    private (double Gain, bool IsNew)[] Answer(MarketModel model, LpSolution solution, Outcome outcome) =>
        _workers.Map(Pools.Length, unit =>
            Pools[unit]?.Answer(model.PlanWeights(unit, solution.ColumnValues), outcome.Prices) ?? (0, false));

    // A unit with nothing to decide and no row of its own costs the program nothing, and is exact there at once.
    private static bool NeedsPool(PassDefinition pass, int unit)
    {
        var limits = pass.Limits.Units[unit];
        return UnitOptimiser.Suits(limits) && Enumerable.Range(0, pass.HourCount).Any(hour =>
            pass.Status[unit][hour] is null || limits.Ramp.UpCanBind(hour) || limits.Ramp.DownCanBind(hour)
            || pass.Offers[unit][hour].Reserve.Length > 0);
    }
}
