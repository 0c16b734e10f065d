using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Commitments that a unit can really follow, near to those that a solution of the relaxation gives it.
/// </summary>
internal sealed class Rounding(PassDefinition pass, Relaxation relaxation, Relaxed relaxed)
{
    private const double WholeTolerance = 1e-6;
    private const int MostChoices = 3;

    private readonly Schedule _schedule = relaxed.Outcome.Schedule;

    public static bool IsFractional(double commitment) => commitment is > WholeTolerance and < 1 - WholeTolerance;

    /// <summary>From the largest.</summary>
    public int[] Undecided() =>
    [
        .. Enumerable.Range(0, pass.UnitCount)
            .Where(IsUndecided)
            .OrderByDescending(unit => Enumerable.Range(0, pass.HourCount).Max(pass.Day.Generators[unit].CapMw)),
    ];

    public bool[] Nearest(int unit) => relaxation.Pools[unit]?.Patterns.First() ?? SolveAlone(unit, onFrom: 0.5);

    /// <summary>On wherever the unit is on in part, if it can be.</summary>
    public bool[] Up(int unit)
    {
        var pattern = _schedule.Pattern(unit);
        return !IsUndecided(unit) ? pattern
            : relaxation.Pools[unit] is not { } pool ? SolveAlone(unit, onFrom: 0.01)
            : pool.Covering(pattern, relaxed.Outcome.Prices) ?? Nearest(unit);
    }

    /// <summary>From the likeliest.</summary>
    public IEnumerable<bool[]> Choices(int unit) =>
        (relaxation.Pools[unit]?.Patterns.Take(MostChoices) ?? [Nearest(unit), SolveAlone(unit, onFrom: 0.99)])
            .Append(Up(unit))
            .Distinct(PatternComparer.Instance);

    private bool IsUndecided(int unit) => relaxation.IsOpen(unit)
        && (relaxed.BreaksRampRanges.Contains(unit) || Array.Exists(_schedule.Commitment[unit], IsFractional));

    /// <param name="onFrom">The share of commitment from which an hour counts as on.</param>
    private bool[] SolveAlone(int unit, double onFrom)
    {
        var parts = new ModelParts(pass);
        var on = new GeneratorBlock(parts, unit, pass.Limits.Units[unit], pass.Status[unit]).Status.On;
        parts.Program.ClearCosts();
        foreach (var (hour, share) in _schedule.Commitment[unit].Index())
        {
            parts.Program.AddCost(on[hour], onFrom - share);
        }

        var nearest = Solver.SolveMip(parts.Program, new MipOptions { AbsoluteGap = 0.005 }).ColumnValues
            ?? throw new SolverException($"HiGHS found no schedule for generator {pass.Resources[unit].Id} alone.");
        return Array.ConvertAll(on, term => term.ValueIn(nearest) > 0.5);
    }
}
