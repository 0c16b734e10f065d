using Edac.Highs.Quadratic;

namespace Edac.Highs;

/// <summary>One linear program's attempts, from the quickest to the surest, on the thread that runs them.</summary>
internal sealed class LpSolver(LpOptions options)
{
    // Steepest-edge weights take longer to set up for a small model's basis than the few iterations that follow.
    private const int Devex = 1;
    private const int SteepestEdge = 2;

    // From this many on, the simplex method's work may grow faster than the interior point method's.
    private const int ManyColumns = 15_000;

    private bool _isHard = options.Start?.WasHardWon ?? false;
    private int _iterations;

    /// <returns>Null where every attempt failed, or the deadline passed first.</returns>
    public LpSolution? Solve(LinearModel model)
    {
        // A warm start can stall or fail where a cold one does not, and presolve has called feasible models infeasible.
        var warm = options.Start is not { } start ? null
            : model.EntryColumns.Count >= options.EntriesToSift ? Sift(model, start)
            : Whole(model, highs => StartFrom(highs, start.In(model), Devex));
        return warm ?? Whole(model, _ => true) ?? Whole(model, highs => With(highs, "presolve", "off"));
    }

    private static bool With(HighsInstance highs, string option, object value)
    {
        highs.Set(option, value);
        return true;
    }

    private static bool StartFrom(HighsInstance highs, Vertex start, int edgeWeights)
    {
        // A start that needs more than this is worth less than the presolve that it rules out.
        highs.Set("simplex_iteration_limit", 10_000 + (start.RowStatus.Length / 10));
        highs.Set("simplex_dual_edge_weight_strategy", edgeWeights);
        return highs.TryStartFrom(start);
    }

    private LpSolution? Whole(LinearModel model, Func<HighsInstance, bool> prepare) =>
        Try(model, prepare) is { } vertex ? Solution(model, vertex, gainLeft: 0) : null;

    private LpSolution? Sift(LinearModel model, Basis start)
    {
        var set = new WorkingSet(model, start);
        while (SolvePart(set) is { } solved)
        {
            if (!set.Widen(solved, options.Allowance, isVertex: !_isHard, options.Deadline))
            {
                return Solution(model, set.Vertex, set.GainLeft);
            }
        }

        return null;
    }

    private Vertex? SolvePart(WorkingSet set)
    {
        if (!_isHard)
        {
            var (part, start) = set.Part(keepsAllRows: false);
            if (Try(part, highs => StartFrom(highs, start, SteepestEdge)) is var warm && (warm is not null || !_isHard))
            {
                return warm ?? Try(part, highs => With(highs, "solver", "simplex"));
            }
        }

        // Each solve is then as dear as the first, so a row costs less to keep than to find broken.
        var (whole, near) = set.Part(keepsAllRows: true);
        return InteriorLp.Solve(whole, near, set.LastFreedCount, options)
            ?? Try(whole, highs => With(highs, "solver", "ipx"));
    }

    private Vertex? Try(LinearModel model, Func<HighsInstance, bool> prepare)
    {
        if (options.Deadline.HasPassed)
        {
            return null;
        }

        using var highs = new HighsInstance(model, keepIntegers: false);
        var status = prepare(highs) ? highs.Run(options.Deadline) : ModelStatus.NotSet;
        var vertex = status == ModelStatus.Optimal ? highs.ReadLp() : null;
        _isHard |= status == ModelStatus.IterationLimit && model.ColumnCount >= ManyColumns;
        _iterations += vertex is null ? 0 : highs.Iterations;
        return vertex;
    }

    private LpSolution Solution(LinearModel model, Vertex vertex, double gainLeft)
    {
        var objective = model.Cost(vertex.ColumnValues);
        return new LpSolution(
            objective,
            objective - gainLeft,
            vertex.ColumnValues,
            model.RowValues(vertex.ColumnValues),
            vertex.RowDuals,
            new Basis(model, vertex) { WasHardWon = _isHard },
            _iterations);
    }
}
