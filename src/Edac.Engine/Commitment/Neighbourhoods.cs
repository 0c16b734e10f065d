using Edac.Engine.Formulation;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Improves the best schedule by small MIPs. Each frees the unit-hours that are most in doubt in a stretch of the day,
/// or among some of the units, and keeps the rest. They come in pairs whatever the number of threads, and their work
/// is limited by nodes, so the outcome does not depend on timing.
/// </summary>
internal sealed class Neighbourhoods(Incumbent incumbent, Regrets regrets, Workers workers)
{
    private const int AtOnce = 2;
    private static readonly int FreeUnitHours = (int)Knob.Get("XFREE", 300);
    private static readonly int MostNodes = (int)Knob.Get("XNODES", 50);
    private static readonly int MostFruitless = (int)Knob.Get("XFRUIT", 8);

    // A pair is fruitful if it closes this much of what keeps the gap from being proven.
    private const double FruitfulShare = 0.05;

    private int _tried;

    /// <summary>Goes on while it pays; the further the gap is from being proven, the longer it waits for a gain.</summary>
    public void Improve()
    {
        for (var fruitless = 0; !incumbent.IsDone && incumbent.Best is { } before;)
        {
            var allowance = Gap.Allowance(incumbent.Pass.Day.Settings.Gap, before.Outcome);
            var excess = before.Outcome.Objective - incumbent.Bound - allowance;
            if (fruitless >= Math.Clamp(excess / allowance, 1, MostFruitless))
            {
                return;
            }

            TryPair(before, allowance);
            fruitless = before.Outcome.Objective - incumbent.Best.Outcome.Objective > FruitfulShare * excess ? 0 : fruitless + 1;
        }
    }

    private void TryPair(Dispatch before, double allowance)
    {
        var found = workers.Map(AtOnce, index => Solve(before, Free(before.Patterns, _tried + index), allowance))
            .OfType<(bool[][] Patterns, double Cost)>()
            .Where(schedule => schedule.Cost < before.Outcome.Objective - (0.001 * allowance))
            .OrderBy(schedule => schedule.Cost)
            .ToList();
        _tried += AtOnce;
        if (found.Count > 0)
        {
            incumbent.Offer(found[0].Patterns, "searched nearby");
        }

        if (found.Count > 1 && !incumbent.IsDone)
        {
            // Each unit's day is feasible by itself, so the units that only the second changed may be taken from it.
            bool[][] both = [.. found[0].Patterns.Select((pattern, unit) =>
                PatternComparer.Instance.Equals(pattern, before.Patterns[unit]) ? found[1].Patterns[unit] : pattern)];
            incumbent.Offer(both, "searched nearby");
        }
    }

    private bool?[][] Free(bool[][] patterns, int number)
    {
        var (pass, random) = (incumbent.Pass, new Random(number));
        var (first, end) = Window(number, pass.HourCount, random);

        // The first takes doubt as it is; later ones weigh each unit's by chance, to reach others.
        double[] weights = [.. patterns.Select(_ => number == 0 ? 1 : Math.Exp(Knob.Get("XNOISE", 3) * random.NextDouble()))];
        var status = Array.ConvertAll(patterns, pattern => UnitChoice.Fixed(pattern).Status);
        var open = Enumerable.Range(0, pass.UnitCount)
            .SelectMany(unit => Enumerable.Range(first, end - first).Select(hour => (Unit: unit, Hour: hour)))
            .Where(slot => pass.Status[slot.Unit][slot.Hour] is null)
            .OrderBy(slot => weights[slot.Unit] * regrets.PerMw(slot.Unit, slot.Hour, !patterns[slot.Unit][slot.Hour]))
            .ThenBy(slot => weights[slot.Unit]);
        foreach (var (unit, hour) in open.Take(FreeUnitHours))
        {
            status[unit][hour] = null;
        }

        return status;
    }

    private static (int First, int End) Window(int number, int hours, Random random)
    {
        var length = number < AtOnce || number % AtOnce == 0 ? hours : Math.Min(hours, (int)Knob.Get("XWIN", 14));
        var first = Math.Clamp(random.Next(-length / 2, hours - (length / 2)), 0, hours - length);
        return (first, first + length);
    }

    private (bool[][] Patterns, double Cost)? Solve(Dispatch before, bool?[][] status, double allowance)
    {
        var model = MarketModel.ForSearch(incumbent.Pass, incumbent.Network, Array.ConvertAll(status, hours => new UnitChoice(hours)));
        var (bound, clock) = (incumbent.Bound, System.Diagnostics.Stopwatch.StartNew());
        var solution = Solver.SolveMip(model.Program, new MipOptions
        {
            AbsoluteGap = Knob.Get("XSUBGAP", 0.2) * allowance,
            Start = model.StartFrom(before.Patterns),
            MaxNodes = MostNodes,
            Deadline = incumbent.Deadline,
            Tuning = Knob.Tuning("XSUBTUNE"),
            ShouldStop = progress => progress.Objective - bound <= 0.95 * allowance,
        });
        Knob.Trace(1, $"  sub z={solution.Objective:F1} lb={solution.Bound:F1} cols={model.Program.ColumnCount} {clock.Elapsed.TotalSeconds:F1}s");
        return solution.ColumnValues is { } values ? (model.Patterns(values), solution.Objective) : null;
    }
}
