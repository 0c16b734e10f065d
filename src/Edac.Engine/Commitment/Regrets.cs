using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment;

/// <summary>
/// By how much the relaxation's bound rises if one unit-hour is decided against the unit's own wish at the bound's
/// prices. A large regret rules the choice out; a small one marks it as in doubt.
/// </summary>
internal sealed class Regrets
{
    private readonly PassDefinition _pass;

    // By unit and hour. A unit with no optimiser has no regrets.
    private readonly (bool IsOn, double Regret)[][] _wishes;

    public Regrets(PassDefinition pass, Relaxation relaxation, Relaxed root, Workers workers)
    {
        (_pass, Root) = (pass, root);
        _wishes = workers.Map(pass.UnitCount, unit => relaxation.Pools[unit] is { } pool
            ? Of(pool.At(root.AtBound.Prices), [.. pool.Status])
            : new (bool, double)[pass.HourCount]);
    }

    public Relaxed Root { get; }

    /// <summary>The regret of deciding a unit-hour this way, for each MW of the unit.</summary>
    public double PerMw(int unit, int hour, bool isOn) =>
        _wishes[unit][hour].IsOn == isOn ? 0 : _wishes[unit][hour].Regret / _pass.Day.Generators[unit].CapMw(hour);

    /// <summary>
    /// The commitments that every schedule below a cost has, but for those that a known schedule lacks.
    /// </summary>
    public bool?[][] StatusBelow(double cost, bool[][] known) =>
    [
        .. _pass.Status.Select((hours, unit) => hours
            .Select((status, hour) =>
                status ?? (IsForced(unit, hour, known[unit][hour], cost) ? known[unit][hour] : null))
            .ToArray()),
    ];

    private bool IsForced(int unit, int hour, bool isOn, double belowCost) =>
        _wishes[unit][hour].IsOn == isOn && _wishes[unit][hour].Regret > Math.Max(0, belowCost - Root.Bound);

    private static (bool IsOn, double Regret)[] Of(UnitOptimiser optimiser, bool?[] status)
    {
        var best = optimiser.Solve(status);
        var wishes = Array.ConvertAll(optimiser.Plan().On, isOn => (isOn, Regret: double.PositiveInfinity));
        foreach (var hour in Enumerable.Range(0, status.Length).Where(hour => status[hour] is null))
        {
            status[hour] = !wishes[hour].isOn;
            wishes[hour].Regret = optimiser.Solve(status) - best;
            status[hour] = null;
        }

        return wishes;
    }
}
