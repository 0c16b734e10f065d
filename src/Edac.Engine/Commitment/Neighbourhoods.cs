using Edac.Engine.Formulation;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment;

/// <summary>
/// An endless, fixed sequence of small MIPs around a schedule. Each frees the unit-hours that are most in doubt, in the
/// whole day or in a stretch of it, and keeps the rest.
/// </summary>
internal sealed class Neighbourhoods(PassDefinition pass)
{
    private const int FreeUnitHours = 150;
    private const int StretchHours = 14;
    private const int LongestSeries = 4;

    // To mend a violation: how many units in each hour, and how many hours on either side.
    private const int UnitsToMend = 20;
    private const int HoursBeside = 2;

    // After the first, each unit's doubt is weighted by chance, within this many powers of e, to reach other units.
    private const double Scatter = 3;

    private int _count;

    /// <summary>About how many pairs differ. None is worth it where two would hold the whole pass.</summary>
    public int WorthTrying { get; } = pass.OpenCount / (2 * FreeUnitHours);

    /// <summary>A series of ever larger ones. It may be gone through on any thread.</summary>
    /// <param name="growth">By how many halves of the usual size the series begins above it.</param>
    public IEnumerable<CommitmentMip> Next(bool[][] patterns, Regrets regrets, int growth)
    {
        var (seed, isWholeDay, isFirst) = (_count * LongestSeries, _count % 2 == 0, _count == 0);
        _count++;
        return Enumerable.Range(0, LongestSeries).Select(step => Draw(
            patterns, regrets, new Random(seed + step), isWholeDay, isFirst && step == 0, 1 + ((growth + step) / 2.0)));
    }

    /// <summary>One in and beside some hours.</summary>
    public CommitmentMip Around(bool[][] patterns, Regrets regrets, IEnumerable<int> hours)
    {
        var near = hours.SelectMany(hour => Enumerable.Range(hour - HoursBeside, (2 * HoursBeside) + 1)).ToHashSet();
        near.RemoveWhere(hour => hour < 0 || hour >= pass.HourCount);
        var count = Math.Min(2 * FreeUnitHours, UnitsToMend * near.Count);
        return Free(patterns, regrets, [.. near.Order()], [.. patterns.Select(_ => 1.0)], count);
    }

    private CommitmentMip Draw(
        bool[][] patterns,
        Regrets regrets,
        Random random,
        bool isWholeDay,
        bool isFirst,
        double scale)
    {
        var length = isWholeDay ? pass.HourCount : Math.Min(pass.HourCount, StretchHours);
        var first = Math.Clamp(random.Next(pass.HourCount) - (length / 2), 0, pass.HourCount - length);
        double[] weights = [.. patterns.Select(_ => isFirst ? 1 : Math.Exp(Scatter * random.NextDouble()))];
        return Free(patterns, regrets, [.. Enumerable.Range(first, length)], weights, (int)(scale * FreeUnitHours));
    }

    private CommitmentMip Free(bool[][] patterns, Regrets regrets, int[] hours, double[] weights, int count)
    {
        var open = Enumerable.Range(0, pass.UnitCount)
            .SelectMany(unit => hours.Select(hour => (Unit: unit, Hour: hour)))
            .Where(slot => pass.Status[slot.Unit][slot.Hour] is null)
            .OrderBy(slot => weights[slot.Unit] * regrets.PerMw(slot.Unit, slot.Hour, !patterns[slot.Unit][slot.Hour]))
            .ThenBy(slot => weights[slot.Unit]);
        var status = Array.ConvertAll(patterns, pattern => UnitChoice.Fixed(pattern).Status);
        foreach (var (unit, hour) in open.Take(count))
        {
            status[unit][hour] = null;
        }

        return new CommitmentMip(status, BoundOfTheRest: double.NegativeInfinity);
    }
}
