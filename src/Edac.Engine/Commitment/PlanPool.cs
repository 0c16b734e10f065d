using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;

namespace Edac.Engine.Commitment;

/// <summary>The days that one unit has proposed so far, with the one that the last solution used most first.</summary>
internal sealed class PlanPool(PassDefinition pass, int unit, UnitOptimiser optimiser)
{
    private const int MostIdleRounds = 4;

    private List<Entry> _entries = [];
    private int _nextNumber = 1;

    public bool?[] Status { get; private set; } = pass.Status[unit];

    public UnitPlan[] Plans => [.. _entries.Select(entry => entry.Plan)];

    /// <summary>The commitments that the last solution mixed, from the heaviest.</summary>
    public IEnumerable<bool[]> Patterns => _entries
        .Where(entry => entry.Weight > 1e-7)
        .GroupBy(entry => entry.Plan.On, PatternComparer.Instance)
        .OrderByDescending(group => group.Sum(entry => entry.Weight))
        .Select(group => group.Key);

    /// <summary>The copy shares the optimiser, so the two cannot be used at once.</summary>
    public PlanPool Copy() =>
        new(pass, unit, optimiser) { Status = Status, _entries = [.. _entries], _nextNumber = _nextNumber };

    /// <summary>The unit's optimiser, set to these prices until the pool is next used.</summary>
    public UnitOptimiser At(Prices prices)
    {
        optimiser.SetPrices(prices.ForUnit(pass, unit), prices.CapsOf(pass, unit));
        return optimiser;
    }

    public void Seed(double[] prices)
    {
        optimiser.SetPrices(prices);
        optimiser.Solve(Status);
        var plan = optimiser.Plan();
        if (!_entries.Exists(entry => entry.Plan.Cost == plan.Cost && entry.Plan.Mw.AsSpan().SequenceEqual(plan.Mw)))
        {
            Add(plan);
        }
    }

    /// <summary>
    /// Takes in a solution, adds the best day at its prices, and forgets the plans that have long been idle.
    /// </summary>
    /// <returns>What the best day gains over the plans in use.</returns>
    public (double Gain, bool IsNew) Answer(double[] weights, Prices prices)
    {
        var earnings = prices.ForUnit(pass, unit);
        double[] netCosts = [.. _entries.Select(entry => entry.Plan.NetCost(earnings))];
        var least = netCosts.Min();
        _entries =
        [
            .. _entries
                .Select((entry, index) => new Entry(
                    entry.Plan,
                    weights[index],
                    weights[index] > 0 || netCosts[index] <= least + Tolerance(least) ? 0 : entry.IdleRounds + 1))
                .Where(entry => entry.IdleRounds <= Highs.Trace.Knob("IDLE", MostIdleRounds))
                .OrderByDescending(entry => entry.Weight),
        ];
        optimiser.SetPrices(earnings, prices.CapsOf(pass, unit));
        var gain = Math.Max(0, least - optimiser.Solve(Status));
        var isNew = gain > Tolerance(least);
        if (isNew)
        {
            Add(optimiser.Plan());
        }

        return (gain, isNew);
    }

    /// <summary>Adds the best day that is on in these hours at least.</summary>
    /// <returns>Its commitments; null where there is no such day.</returns>
    public bool[]? Covering(bool[] hoursOn, Prices prices)
    {
        if (double.IsInfinity(At(prices).Solve([.. Status.Select((own, hour) => hoursOn[hour] ? true : own)])))
        {
            return null;
        }

        Add(optimiser.Plan());
        return _entries[^1].Plan.On;
    }

    /// <summary>Leaves only the days with these commitments, of which the pool must hold one.</summary>
    public void Fix(bool[] pattern)
    {
        Status = UnitChoice.Fixed(pattern).Status;
        _entries.RemoveAll(entry => !PatternComparer.Instance.Equals(entry.Plan.On, pattern));
    }

    private static double Tolerance(double netCost) => 1e-6 + (1e-10 * Math.Abs(netCost));

    private void Add(UnitPlan plan) => _entries.Add(new Entry(plan with { Number = _nextNumber++ }, 0, 0));

    private readonly record struct Entry(UnitPlan Plan, double Weight, int IdleRounds);
}
