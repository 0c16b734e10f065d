using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Turns the relaxation into commitments: it fixes a few of the undecided units, the largest first, lets the others
/// answer, and repeats, so that ever smaller units make up for the rounding.
/// </summary>
internal sealed class Dive(PassDefinition pass, HourLinearisation[] network, Workers workers)
{
    private const double WholeTolerance = 1e-6;
    private static readonly double ShareFixedAtOnce = Knob.Get("XSHARE", 0.25);
    private static readonly int RoundsPerStep = (int)Knob.Get("XROUNDS", 3);
    private const int MostRoundsPerStep = 20;

    /// <param name="relaxation">Left as it is.</param>
    /// <param name="deadline">Once it has passed, all that is left is rounded at once.</param>
    public bool[][] Run(Relaxation relaxation, Relaxed root, double tolerance, Deadline deadline)
    {
        var (dive, relaxed) = (relaxation.Copy(), root);
        var patterns = root.Outcome.Schedule.Patterns();
        while (Undecided(dive, relaxed) is { Length: > 0 } undecided)
        {
            var isLate = deadline.HasPassed;
            var count = isLate ? undecided.Length : (int)Math.Ceiling(ShareFixedAtOnce * undecided.Length);
            var rounded = workers.Map(count, index => Round(dive, relaxed, undecided[index]));
            foreach (var (unit, pattern) in undecided.Zip(rounded))
            {
                dive.Fix(unit, patterns[unit] = pattern);
            }

            var next = dive.Solve(network, tolerance, RoundsPerStep, deadline) ?? relaxed;
            var isRepairing = next.Outcome.ViolationCost > relaxed.Outcome.ViolationCost + WholeTolerance;
            relaxed = isRepairing ? dive.Solve(network, tolerance, MostRoundsPerStep, deadline) ?? next : next;
            Knob.Trace(2, $"dive undecided={undecided.Length} z={relaxed.Outcome.Objective:F1} viol={relaxed.Outcome.ViolationCost:F0}");
        }

        return [.. patterns.Select((pattern, unit) => dive.IsOpen(unit) ? Whole(relaxed, unit) : pattern)];
    }

    private static bool[] Whole(Relaxed relaxed, int unit) => Array.ConvertAll(relaxed.Outcome.Schedule.Commitment[unit], on => on > 0.5);

    private int[] Undecided(Relaxation dive, Relaxed relaxed) =>
    [
        .. Enumerable.Range(0, pass.UnitCount)
            .Where(unit => dive.IsOpen(unit) && (relaxed.BreaksRampRanges.Contains(unit)
                || Array.Exists(relaxed.Outcome.Schedule.Commitment[unit], on => on is > WholeTolerance and < 1 - WholeTolerance)))
            .OrderByDescending(unit => Enumerable.Range(0, pass.HourCount).Max(pass.Day.Generators[unit].CapMw)),
    ];

    private bool[] Round(Relaxation dive, Relaxed relaxed, int unit)
    {
        if (dive.Pools[unit] is { } pool)
        {
            return pool.Patterns.First().On;
        }

        var parts = new ModelParts(pass);
        var on = new GeneratorBlock(parts, unit, pass.Limits.Units[unit], pass.Status[unit]).Status.On;
        parts.Program.ClearCosts();
        foreach (var (hour, share) in relaxed.Outcome.Schedule.Commitment[unit].Index())
        {
            parts.Program.AddCost(on[hour], 0.4 - share);
        }

        var nearest = Solver.SolveMip(parts.Program, new MipOptions { AbsoluteGap = 0.01 }).ColumnValues
            ?? throw new SolverException($"HiGHS found no schedule for generator {pass.Resources[unit].Id} alone.");
        return Array.ConvertAll(on, term => term.ValueIn(nearest) > 0.5);
    }
}
