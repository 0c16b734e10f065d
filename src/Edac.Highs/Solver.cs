using Edac.Highs.Quadratic;

namespace Edac.Highs;

/// <summary>Solves models with HiGHS. Calls share nothing, so any number may run at once.</summary>
internal static class Solver
{
    private const double TightTolerance = 1e-9;

    // Branching on so few is over before the heuristics and restarts would have paid for themselves.
    private const int FewBinaries = 100;
    private const MipSkips SkipsForFew = MipSkips.Preliminaries | MipSkips.SubMips | MipSkips.Restarts;

    private static readonly (MipSkips Part, string Option, object Value)[] SkipOptions =
    [
        (MipSkips.Preliminaries, "mip_heuristic_run_feasibility_jump", false),
        (MipSkips.Preliminaries, "mip_heuristic_run_root_reduced_cost", false),
        (MipSkips.SubMips, "mip_heuristic_run_rins", false),
        (MipSkips.SubMips, "mip_heuristic_run_rens", false),
        (MipSkips.Restarts, "mip_allow_restart", false),
        (MipSkips.StrongBranching, "mip_pscost_minreliable", 0),
    ];

    /// <summary>Solves the model without its integrality.</summary>
    /// <returns>Null where the deadline passed first.</returns>
    /// <exception cref="SolverException">The model has no optimum.</exception>
    public static LpSolution? SolveLp(LinearModel model, LpOptions options) => TrySolveLp(model, options)
        ?? (options.Deadline.HasPassed ? null : throw new SolverException("HiGHS could not solve an LP."));

    /// <returns>Null also where the model has no optimum.</returns>
    public static LpSolution? TrySolveLp(LinearModel model, LpOptions options) => model.ColumnCount == 0
        ? SolveEmpty(model)
        : SolverThread.Run(() => new LpSolver(options).Solve(model), options.Deadline);

    /// <summary>Solves the model without its integrality, with curved costs added to its own.</summary>
    /// <returns>Null where the method failed, or the deadline passed first.</returns>
    public static LpSolution? TrySolveQp(LinearModel model, IReadOnlyList<CurvedCost> curves, QpOptions options) =>
        new QpSolver(model, curves, options).Solve();

    /// <returns>With an infinite bound where the model is infeasible.</returns>
    public static MipSolution SolveMip(LinearModel model, MipOptions options)
    {
        var watch = new MipWatch(options);
        if (model.IntegerColumns.Count == 0)
        {
            var lp = SolveLp(model, new LpOptions { Deadline = options.Deadline });
            return lp is null ? watch.SoFar : new MipSolution(lp.Objective, lp.Objective, lp.ColumnValues);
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
        var basis = new Basis(model, new Vertex([], new int[model.RowCount], [], zeros));
        return new LpSolution(model.CostOffset, model.CostOffset, [], zeros, zeros, basis, 0);
    }

    private static MipSolution? TryMip(LinearModel model, MipOptions options, MipWatch watch, string presolve)
    {
        using var highs = new HighsInstance(model, keepIntegers: true);
        highs.Set("presolve", presolve);
        highs.Set("mip_rel_gap", options.RelativeGap);
        highs.Set("mip_abs_gap", options.AbsoluteGap);
        highs.Set("mip_max_nodes", options.MaxNodes);
        highs.Set("objective_bound", options.Cutoff);
        if (options.IsTight)
        {
            highs.Set("mip_feasibility_tolerance", TightTolerance);
        }

        var skips = options.Skips | (model.IntegerColumns.Count <= FewBinaries ? SkipsForFew : MipSkips.None);
        foreach (var (_, name, value) in SkipOptions.Where(option => skips.HasFlag(option.Part)))
        {
            highs.Set(name, value);
        }

        if (options.HeuristicEffort is { } effort)
        {
            highs.Set("mip_heuristic_effort", effort);
        }

        if (options.Start is not null)
        {
            highs.StartFrom(options.Start);
        }

        var status = highs.Run(options.Deadline, watch);
        return status switch
        {
            ModelStatus.Optimal or ModelStatus.TimeLimit or ModelStatus.Interrupted or ModelStatus.WorkLimit =>
                highs.ReadMip(),
            ModelStatus.Infeasible when presolve == "off" || double.IsFinite(options.Cutoff) =>
                new MipSolution(double.PositiveInfinity, double.PositiveInfinity, null),
            _ => null,
        };
    }
}
