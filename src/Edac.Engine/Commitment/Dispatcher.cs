using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>A complete schedule with its prices.</summary>
/// <param name="Bound">No schedule with these commitments costs less.</param>
internal sealed record Dispatch(bool[][] Patterns, HourLinearisation[] Network, Outcome Outcome, double Bound);

/// <summary>
/// Schedules and prices given commitments, each time starting from the last solution, in this pass or the one before.
/// Ramp ranges get their binaries only when the linear program has skipped one.
/// </summary>
internal sealed class Dispatcher
{
    // The part of a pass's gap that the choice of ramp ranges may use up.
    private const double ShareOfGap = 0.1;

    private Basis? _basis;
    private (bool[][] Patterns, int Pass, double[] Values)? _ranges;

    public void StartFrom(Outcome? outcome) => _basis = outcome?.Basis ?? _basis;

    /// <param name="deadline">After it there is no result.</param>
    /// <param name="hurry">After it the first choice of ramp ranges will do.</param>
    public Dispatch? Solve(
        PassDefinition pass,
        bool[][] patterns,
        HourLinearisation[] network,
        Deadline deadline,
        Deadline hurry)
    {
        var model = new MarketModel(pass, network, Array.ConvertAll(patterns, UnitChoice.Fixed));
        if (Solver.SolveLp(model.Program, new LpOptions { Start = _basis, Deadline = deadline }) is not { } relaxed)
        {
            return null;
        }

        _basis = relaxed.Basis;
        var dispatch = new Dispatch(patterns, network, model.Read(relaxed), relaxed.Objective);
        return model.ResourcesOffTheirRampRanges(relaxed.ColumnValues).Count == 0
            ? dispatch
            : WithLastRanges(model, dispatch, deadline, hurry) ?? WithBestRanges(pass, dispatch, deadline, hurry);
    }

    private Dispatch? WithLastRanges(MarketModel model, Dispatch relaxed, Deadline deadline, Deadline hurry) =>
        _ranges is var (patterns, pass, values) && patterns == relaxed.Patterns && pass == model.Pass.Number
        && WithRanges(model, relaxed, values, deadline) is { } dispatch
        && (hurry.HasPassed || Gap.IsClosed(ShareOfGap * model.Pass.Day.Settings.Gap, dispatch.Outcome, relaxed.Bound))
            ? dispatch
            : null;

    private Dispatch? WithBestRanges(PassDefinition pass, Dispatch relaxed, Deadline deadline, Deadline hurry)
    {
        var model = new MarketModel(pass, relaxed.Network, Array.ConvertAll(relaxed.Patterns, UnitChoice.Fixed));
        var best = Solver.SolveMip(model.Program, new MipOptions
        {
            AbsoluteGap = Gap.Allowance(ShareOfGap * pass.Day.Settings.Gap, relaxed.Outcome) / 2,
            Deadline = deadline,
            ShouldStop = progress => hurry.HasPassed && double.IsFinite(progress.Objective),
        });
        if (best.ColumnValues is not { } values)
        {
            return deadline.HasPassed ? null : throw new SolverException("HiGHS found no way through the ramp ranges.");
        }

        double[] ranges = [.. model.Program.IntegerColumns.Select(column => Math.Round(values[column]))];
        _ranges = (relaxed.Patterns, pass.Number, ranges);
        return WithRanges(model, relaxed with { Bound = Math.Max(relaxed.Bound, best.Bound) }, ranges, deadline);
    }

    private Dispatch? WithRanges(MarketModel model, Dispatch relaxed, double[] ranges, Deadline deadline)
    {
        foreach (var (column, value) in model.Program.IntegerColumns.Zip(ranges))
        {
            model.Program.Fix(column, value);
        }

        return Solver.SolveLp(model.Program, new LpOptions { Start = _basis, Deadline = deadline }) is { } solution
            ? relaxed with { Outcome = model.Read(solution) }
            : null;
    }
}
