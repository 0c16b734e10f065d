using Edac.Engine.Formulation;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>Hands a pass to HiGHS, to go on from the best schedule so far until the gap is proven.</summary>
internal static class WholeMip
{
    private const int MostAttempts = 4;

    /// <param name="status">By unit and hour; it may fix more than the pass does.</param>
    /// <param name="boundOfTheRest">No schedule that <paramref name="status"/> rules out costs less.</param>
    public static void Solve(Incumbent incumbent, bool?[][] status, double boundOfTheRest)
    {
        var (pass, gap) = (incumbent.Pass, incumbent.Pass.Day.Settings.Gap);
        var model = MarketModel.ForSearch(pass, incumbent.Network, Array.ConvertAll(status, hours => new UnitChoice(hours)));

        // The gap is a share of costs that only a schedule shows, so a better one can leave it just short of proven.
        for (var attempt = 0; attempt < MostAttempts && !incumbent.IsDone; attempt++)
        {
            var (best, known) = (incumbent.Best, incumbent.Bound);
            var allowance = best is null ? 0 : Gap.Allowance(gap, best.Outcome) * (attempt == 0 ? 0.99 : 0.8 / attempt);
            var solution = Solver.SolveMip(model.Program, new MipOptions
            {
                RelativeGap = best is null ? gap : 0,
                AbsoluteGap = Math.Max(allowance, 1e-4),
                Start = best is null ? null : model.StartFrom(best.Patterns),
                Deadline = incumbent.Deadline,
                Tuning = Knob.Tuning("XTUNE"),
                ShouldStop = progress => progress.Objective - known <= allowance,
            });
            Knob.Trace(1, $"mip z={solution.Objective:F1} lb={solution.Bound:F1} ints={model.Program.IntegerColumns.Count}");
            if (solution.ColumnValues is not { } values)
            {
                return;
            }

            incumbent.Offer(model.Patterns(values), "solved the whole model");
            incumbent.Raise(Math.Min(solution.Bound, boundOfTheRest), "solved the whole model");
        }
    }
}
