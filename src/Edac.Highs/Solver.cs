namespace Edac.Highs;

/// <summary>Solves models with HiGHS. Calls share nothing, so any number may run at once.</summary>
internal static class Solver
{
    private const int PrimalSimplex = 4;
    private const int Devex = 1;

    // Beside such a coefficient, a binary that is whole to the usual tolerance is far from whole in effect.
    private const double HugeCoefficient = 1e4;

    /// <summary>Solves the model without its integrality.</summary>
    /// <returns>Null where the deadline passed first.</returns>
    /// <exception cref="SolverException">The model has no optimum.</exception>
    public static LpSolution? SolveLp(LinearModel model, LpOptions options)
    {
        if (model.ColumnCount == 0)
        {
            return SolveEmpty(model);
        }

        // A warm start can stall or fail where a cold one does not, and presolve has called feasible models infeasible.
        return SolverThread.Run(
            () => (options.Start is null ? null : TryLp(model, options, highs => WarmStart(highs, model, options)))
                ?? TryLp(model, options, _ => true)
                ?? TryLp(model, options, WithoutPresolve)
                ?? (options.Deadline.HasPassed ? null : throw new SolverException("HiGHS could not solve an LP.")),
            options.Deadline);
    }

    /// <returns>With an infinite bound where the model is infeasible.</returns>
    public static MipSolution SolveMip(LinearModel model, MipOptions options)
    {
        var watch = new MipWatch(options.ShouldStop);
        if (model.IntegerColumns.Count == 0)
        {
            var lp = SolveLp(model, new LpOptions { Deadline = options.Deadline });
            return lp is null ? watch.SoFar : new MipSolution(lp.Objective, lp.Objective, lp.ColumnValues, true);
        }

        var solution = SolverThread.Run(
            () => TryMip(model, options, watch, presolve: "choose")
                ?? TryMip(model, options, watch, presolve: "off")
                ?? throw new SolverException("HiGHS could not solve a MIP."),
            options.Deadline);

        // HiGHS completes a partial start by a search of its own, whose bounds reach the watch like the model's.
        var isStartPartial =
            options.Start is { } start && model.IntegerColumns.Exists(column => start[column] % 1 != 0);
        return solution ?? (isStartPartial ? watch.SoFar with { Bound = double.NegativeInfinity } : watch.SoFar);
    }

    /// <summary>Writes the model in the format of the path's extension, such as MPS.</summary>
    public static void Write(LinearModel model, string path, Func<long, string> nameOf) => SolverThread.Run(
        () =>
        {
            using var highs = new HighsInstance(model, keepIntegers: true);
            highs.Write(path, nameOf);
            return path;
        },
        Deadline.Never);

    private static LpSolution SolveEmpty(LinearModel model)
    {
        if (model.RowLower.Exists(lower => lower > 1e-7) || model.RowUpper.Exists(upper => upper < -1e-7))
        {
            throw new SolverException("An LP with no columns has a row that does not hold.");
        }

        var zeros = new double[model.RowCount];
        return new LpSolution(model.CostOffset, [], zeros, zeros, new Basis(model, [], new int[model.RowCount]), 0);
    }

    private static LpSolution? TryLp(LinearModel model, LpOptions options, Func<HighsInstance, bool> prepare)
    {
        if (options.Deadline.HasPassed)
        {
            return null;
        }

        using var highs = new HighsInstance(model, keepIntegers: false);
        return prepare(highs) && highs.Run(options.Deadline) == ModelStatus.Optimal ? highs.ReadLp() : null;
    }

    private static bool WarmStart(HighsInstance highs, LinearModel model, LpOptions options)
    {
        // A start that needs more than this is worth less than the presolve that it rules out.
        highs.Set("simplex_iteration_limit", 10_000 + (model.RowCount / 10));

        // Steepest-edge weights take longer to set up for a given basis than the few iterations that follow.
        highs.Set("simplex_dual_edge_weight_strategy", Devex);
        if (options.StartIsFeasible)
        {
            highs.Set("simplex_strategy", PrimalSimplex);
        }

        return highs.TryStartFrom(options.Start!);
    }

    private static bool WithoutPresolve(HighsInstance highs)
    {
        highs.Set("presolve", "off");
        return true;
    }

    private static MipSolution? TryMip(LinearModel model, MipOptions options, MipWatch watch, string presolve)
    {
        using var highs = new HighsInstance(model, keepIntegers: true);
        highs.Set("presolve", presolve);
        highs.Set("mip_rel_gap", options.RelativeGap);
        highs.Set("mip_abs_gap", options.AbsoluteGap);
        highs.Set("mip_max_nodes", options.MaxNodes);
        if (model.EntryValues.Exists(value => Math.Abs(value) > HugeCoefficient))
        {
            highs.Set("mip_feasibility_tolerance", 1e-9);
        }

        foreach (var (name, value) in options.Tuning)
        {
            highs.Set(name, value);
        }

        if (options.Start is not null)
        {
            highs.StartFrom(options.Start);
        }

        return highs.Run(options.Deadline, watch) switch
        {
            ModelStatus.Optimal => highs.ReadMip(isProven: true),
            ModelStatus.TimeLimit or ModelStatus.Interrupted or ModelStatus.WorkLimit => highs.ReadMip(isProven: false),
            ModelStatus.Infeasible when presolve == "off" =>
                new MipSolution(double.PositiveInfinity, double.PositiveInfinity, null, IsProven: true),
            _ => null,
        };
    }
}
