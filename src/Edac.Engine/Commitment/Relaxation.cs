using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <param name="Bound">No schedule costs less.</param>
/// <param name="BoundPrices">By unit with a pool: the prices at which the bound was found.</param>
/// <param name="BreaksRampRanges">The resources whose levels keep to their ramp rows only by skipping ranges.</param>
internal sealed record Relaxed(Outcome Outcome, double Bound, double[]?[] BoundPrices, HashSet<int> BreaksRampRanges);

/// <summary>
/// A pass with each unit free to follow a weighted mean of its feasible days, solved by column generation: a small
/// linear program sets the prices, and each unit answers with its best day at them. This is at least as tight as the
/// linear relaxation, and every round gives a true bound. Units that have no optimiser stay in it with their own rows.
/// </summary>
internal sealed class Relaxation
{
    // The program's prices swing while it has few plans, so units are asked at prices nearer to the best so far.
    private static readonly double Smoothing = Knob.Get("XSMOOTH", 0.7);
    private static readonly double[] SeedScales = [1, 0.9, 1.1, 0.7, 1.4, 3];

    private readonly PassDefinition _pass;
    private readonly Workers _workers;
    private readonly bool?[][] _status;
    private Basis? _basis;

    /// <param name="guess">The pass before, whose prices and commitments are a good place to begin.</param>
    public Relaxation(PassDefinition pass, Workers workers, Outcome? guess)
    {
        (_pass, _workers, _status) = (pass, workers, [.. pass.Status]);
        var meritPrices = workers.Map(pass.HourCount, hour => MeritOrder.Price(pass, hour));
        var seeds = Array.ConvertAll(SeedScales, scale => MeritOrder.ForUnits(meritPrices, scale));
        Pools = workers.Map(pass.UnitCount, unit =>
        {
            var pool = NeedsPool(pass, unit) ? new PlanPool(new UnitOptimiser(pass, unit), pass.Status[unit]) : null;
            foreach (var prices in guess is null ? seeds : [guess.Prices.ForUnit(pass, unit), .. seeds])
            {
                pool?.Seed(prices);
            }

            return pool;
        });
    }

    private Relaxation(Relaxation other)
    {
        (_pass, _workers, _status, _basis) = (other._pass, other._workers, [.. other._status], other._basis);
        Pools = Array.ConvertAll(other.Pools, pool => pool?.Copy());
    }

    /// <summary>By unit; null for one that stands in the program with its own rows.</summary>
    public PlanPool?[] Pools { get; }

    public Relaxation Copy() => new(this);

    public bool IsOpen(int unit) => Array.IndexOf(_status[unit], null) >= 0;

    public void Fix(int unit, bool[] pattern)
    {
        _status[unit] = UnitChoice.Fixed(pattern).Status;
        Pools[unit]?.Fix(pattern);
    }

    /// <param name="tolerance">How near the bound must come to the objective, as a share of the positive costs.</param>
    /// <returns>Null where the deadline passed before the first solution.</returns>
    public Relaxed? Solve(HourLinearisation[] network, double tolerance, int mostRounds, Deadline deadline)
    {
        (Relaxed? relaxed, Trial? best) = (null, null);
        for (var round = 0; round < mostRounds; round++)
        {
            var model = new MarketModel(
                _pass, network, [.. Pools.Select((pool, unit) => new UnitChoice(_status[unit], pool?.Plans))]);
            Knob.Trace(4, "built");
            var options = new LpOptions { Start = _basis, StartIsFeasible = round > 0, Deadline = deadline };
            if (Solver.SolveLp(model.Program, options) is not { } solution)
            {
                break;
            }

            Knob.Trace(4, "solved");
            _basis = solution.Basis;
            var outcome = model.Read(solution);
            var hasNewPlans = Improve(model, solution, outcome, ref best);
            relaxed = new Relaxed(outcome, best.Bound, best.Prices, model.ResourcesOffTheirRampRanges(solution.ColumnValues));
            Knob.Trace(3, $"cg {round} z={outcome.Objective:F1} lb={best.Bound:F1} viol={outcome.ViolationCost:F0} cols={model.Program.ColumnCount} rows={model.Program.RowCount} nz={model.Program.EntryColumns.Count} it={solution.Iterations}");
            if (!hasNewPlans || outcome.Objective - best.Bound <= tolerance * outcome.PositiveCosts)
            {
                break;
            }
        }

        return relaxed;
    }

    // A unit with nothing to decide and no row of its own costs the program nothing, and is exact there at once.
    private static bool NeedsPool(PassDefinition pass, int unit)
    {
        var limits = pass.Limits.Units[unit];
        return UnitOptimiser.Suits(limits) && Enumerable.Range(0, pass.HourCount).Any(hour =>
            pass.Status[unit][hour] is null || limits.Ramp.UpCanBind(hour) || limits.Ramp.DownCanBind(hour)
            || pass.Offers[unit][hour].Reserve.Length > 0);
    }

    /// <returns>Whether any unit has a new plan.</returns>
    private bool Improve(MarketModel model, LpSolution solution, Outcome outcome, [System.Diagnostics.CodeAnalysis.NotNull] ref Trial? best)
    {
        var prices = _workers.Map(Pools.Length, unit => Pools[unit] is null ? null : outcome.Prices.ForUnit(_pass, unit));
        var netCosts = _workers.Map(
            Pools.Length, unit => Pools[unit]?.Weigh(model.PlanWeights(unit, solution.ColumnValues), prices[unit]!) ?? 0);
        var own = new Trial(prices, solution.Objective - netCosts.Sum(), double.NegativeInfinity);
        var trial = best is null ? own : best.Toward(own, 1 - Smoothing);
        while (true)
        {
            var answers = _workers.Map(
                Pools.Length, unit => Pools[unit]?.Propose(trial.Prices[unit]!, prices[unit]!, netCosts[unit]) ?? (0, false));
            var bound = trial.RestCost + answers.Sum(answer => answer.LeastNetCost);
            best = best is null || bound > best.Bound ? trial with { Bound = bound } : best;
            var hasNewPlans = Array.Exists(answers, answer => answer.IsKept);
            if (hasNewPlans || ReferenceEquals(trial, own))
            {
                return hasNewPlans;
            }

            trial = own;
        }
    }

    /// <summary>Prices, and a floor under the Lagrangian of all but the pooled units at them.</summary>
    private sealed record Trial(double[]?[] Prices, double RestCost, double Bound)
    {
        // The Lagrangian is concave, so the mean of two floors is a floor at the mean of their prices.
        public Trial Toward(Trial other, double share) => new(
            [.. Prices.Zip(other.Prices, (own, theirs) => own is null ? null : Vectors.Mix(own, theirs!, share))],
            RestCost + (share * (other.RestCost - RestCost)),
            double.NegativeInfinity);
    }
}
