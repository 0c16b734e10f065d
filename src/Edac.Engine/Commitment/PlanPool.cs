using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Pricing;

namespace Edac.Engine.Commitment;

/// <summary>
/// What one unit has proposed so far: the plan that the last solution was nearest to, and edits of that plan.
/// </summary>
internal sealed class PlanPool
{
    private const int MostIdleRounds = 4;
    private const double LeastWeight = 1e-7;

    // The plan takes in an edit that leaves it no more than this share of the edit's own weight.
    private const double ShareLeftToPlan = 0.5;

    private readonly PassDefinition _pass;
    private readonly int _unit;
    private readonly UnitOptimiser _optimiser;
    private readonly PlanEditor _editor;
    private UnitPlan _plan;
    private List<Entry> _entries = [];
    private int _nextNumber = 1;

    /// <param name="seeds">
    /// Sets of prices, from the likeliest, each laid out as <see cref="Schedule.Slot"/> says.
    /// </param>
    public PlanPool(PassDefinition pass, int unit, PlanEditor editor, IEnumerable<double[]> seeds)
    {
        (_pass, _unit, Status) = (pass, unit, pass.Status[unit]);
        (_optimiser, _editor) = (new UnitOptimiser(pass, unit), editor);
        var plans = seeds.Select(prices =>
        {
            _optimiser.SetPrices(prices);
            _optimiser.Solve(Status);
            return _optimiser.Plan();
        }).ToList();
        _plan = plans[0];
        plans.ForEach(plan => Add(_editor.Between(_plan, plan)));
    }

    public bool?[] Status { get; private set; }

    public PlanMix Mix => new(_plan, [.. _entries.Select(entry => entry.Edit)]);

    /// <summary>The commitments that the last solution mixed, from the heaviest.</summary>
    public bool[][] Patterns { get; private set; } = [];

    /// <summary>The copy shares the optimiser, so the two can do nothing at once but answer.</summary>
    public PlanPool Copy()
    {
        var copy = (PlanPool)MemberwiseClone();
        copy._entries = [.. _entries];
        return copy;
    }

    /// <summary>The unit's optimiser, set to these prices until the pool is next used.</summary>
    public UnitOptimiser At(Prices prices)
    {
        _optimiser.SetPrices(prices.ForUnit(_pass, _unit), prices.CapsOf(_pass, _unit));
        return _optimiser;
    }

    /// <summary>
    /// Takes in a solution, adds the best day at its prices, and forgets edits that have long been idle.
    /// </summary>
    /// <returns>What the best day gains over the solution's mix.</returns>
    public (double Gain, bool IsNew) Answer(double[] weights, Prices prices)
    {
        var earnings = prices.ForUnit(_pass, _unit);
        var netCost = _plan.NetCost(earnings);
        var tolerance = 1e-6 + (1e-10 * Math.Abs(netCost));
        for (var index = 0; index < weights.Length; index++)
        {
            var (edit, _, idleRounds) = _entries[index];
            var own = edit.NetCost(_plan, earnings);
            netCost += weights[index] * own;
            _entries[index] =
                new Entry(edit, weights[index], weights[index] > 0 || own <= tolerance ? 0 : idleRounds + 1);
        }

        _entries.RemoveAll(entry => entry.IdleRounds > MostIdleRounds);
        Patterns = MixedPatterns();
        TakeIn(Heaviest());
        lock (_optimiser)
        {
            _optimiser.SetPrices(earnings, prices.CapsOf(_pass, _unit));
            var gain = Math.Max(0, netCost - _optimiser.Solve(Status));
            return (gain, gain > tolerance && Add(_editor.Between(_plan, _optimiser.Plan())));
        }
    }

    /// <summary>Adds the best day that is on in these hours at least.</summary>
    /// <returns>Its commitments; null where there is no such day.</returns>
    public bool[]? Covering(bool[] hoursOn, Prices prices)
    {
        if (double.IsInfinity(At(prices).Solve([.. Status.Select((own, hour) => hoursOn[hour] ? true : own)])))
        {
            return null;
        }

        var plan = _optimiser.Plan();
        Add(_editor.Between(_plan, plan));
        return plan.On;
    }

    /// <summary>Leaves only the days with these commitments, of which the pool must hold one.</summary>
    public void Fix(bool[] pattern)
    {
        (Status, Patterns) = (UnitChoice.Fixed(pattern).Status, [pattern]);
        KeepOnly(on => on.SequenceEqual(pattern));
    }

    /// <summary>Leaves only the days that are on, or off, in an hour, and adds the best of them.</summary>
    /// <returns>Whether there is any.</returns>
    public bool Decide(int hour, bool isOn, Prices prices)
    {
        Status = [.. Status.Select((own, at) => at == hour ? isOn : own)];
        if (Covering(new bool[Status.Length], prices) is null)
        {
            return false;
        }

        KeepOnly(on => on[hour] == isOn);
        return true;
    }

    private void KeepOnly(Func<bool[], bool> isKept)
    {
        if (!isKept(_plan.On))
        {
            TakeIn([Recommitments().Where(entry => isKept(entry.Edit.Source.On)).MaxBy(entry => entry.Weight).Edit]);
        }

        _entries.RemoveAll(entry => entry.Edit.Recommits && !isKept(entry.Edit.Source.On));
    }

    private IEnumerable<Entry> Recommitments() => _entries.Where(entry => entry.Edit.Recommits);

    private bool[][] MixedPatterns() =>
    [
        .. Recommitments().Select(entry => (entry.Edit.Source.On, entry.Weight))
            .Prepend((On: _plan.On, Weight: 1 - Recommitments().Sum(entry => entry.Weight)))
            .Where(share => share.Weight > LeastWeight)
            .GroupBy(share => share.On, share => share.Weight, PatternComparer.Instance)
            .OrderByDescending(shares => shares.Sum())
            .Select(shares => shares.Key),
    ];

    /// <summary>The edits that the solution follows rather than the plan, as far as they do not conflict.</summary>
    private List<PlanEdit> Heaviest()
    {
        var used = _entries.FindAll(entry => entry.Weight > LeastWeight);
        var heaviest = new List<PlanEdit>();
        foreach (var (edit, weight, _) in used.OrderByDescending(entry => entry.Weight))
        {
            var editedShare = Enumerable.Range(edit.FirstHour, edit.LastHour - edit.FirstHour + 1)
                .Min(hour => used.Sum(other => other.Edit.Claims(hour) ? other.Weight : 0));
            if (1 - editedShare <= ShareLeftToPlan * weight && !heaviest.Exists(edit.ConflictsWith))
            {
                heaviest.Add(edit);
            }
        }

        return heaviest;
    }

    /// <summary>Moves the plan. What it was, and the edits that this disturbs, become edits of the new one.</summary>
    private void TakeIn(List<PlanEdit> edits)
    {
        if (edits.Count == 0)
        {
            return;
        }

        var (before, disturbed) = (_plan, _entries.ToLookup(entry => edits.Exists(entry.Edit.ConflictsWith)));
        _plan = before.With(edits);
        _entries = [.. disturbed[false].Select(entry => entry with { Edit = _editor.Claiming(_plan, entry.Edit) })];
        foreach (var (edit, weight, idleRounds) in disturbed[true].OrderByDescending(entry => entry.Weight))
        {
            var isTaken = edits.Contains(edit);
            var others = edits.Where(other => !other.ConflictsWith(edit));
            var pieces = _editor.Between(_plan, before.With(isTaken ? others : others.Append(edit)));

            // A solution between the two stays in the basis under the same number.
            var heir = weight is > LeastWeight and < 1 - LeastWeight ? edit.Number : 0;
            Add(pieces, isTaken ? 1 - weight : weight, idleRounds, heir);
        }
    }

    /// <returns>Whether any was new.</returns>
    private bool Add(List<PlanEdit> edits, double weight = 0, int idleRounds = 0, int firstNumber = 0)
    {
        var count = _entries.Count;
        foreach (var edit in edits.Where(edit => !_entries.Exists(entry => entry.Edit.IsLike(edit))))
        {
            var number = _entries.Count == count && firstNumber > 0 ? firstNumber : _nextNumber++;
            _entries.Add(new Entry(edit with { Number = number }, weight, idleRounds));
        }

        return _entries.Count > count;
    }

    private readonly record struct Entry(PlanEdit Edit, double Weight, int IdleRounds);
}
