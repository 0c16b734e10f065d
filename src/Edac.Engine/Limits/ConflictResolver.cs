using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// The conflict rule: where a generator taken alone has no schedule, its run and down times, then its starts, then its
/// daily energy give way by the least that leaves one.
/// </summary>
internal sealed class ConflictResolver
{
    private const double Negligible = 1e-7;
    private const double DeterringPrice = -1e4;

    // Clear of HiGHS's own tolerance, at just which it can fail to decide whether the energy left over is 0.
    private const double SpareMwh = 4e-7;

    private readonly UnitLimits _limits;
    private readonly int _unit;
    private readonly LinearModel _program;
    private readonly GeneratorBlock _block;
    private readonly List<(Label Row, Term Amount)> _slacks = [];

    private ConflictResolver(PassDefinition pass, int unit)
    {
        var parts = new ModelParts(pass);
        (_limits, _unit, _program) = (pass.Limits.Units[unit], unit, parts.Program);
        _block = new GeneratorBlock(parts, unit, _limits.WithoutParticipantLimits(), _limits.Status);
        CyclingRules.AddRunAndDownTimes(_program, unit, _limits, _block.Status, AddSlack);
        CyclingRules.AddMaxStarts(_program, unit, _limits, _block.Status, AddSlack);
        EnergyLimitRules.Add(parts, unit, _limits, _block, AddSlack);
    }

    /// <summary>Changes the unit's limits as far as it must.</summary>
    /// <returns>Null where the participant's limits are not what leaves it with no schedule.</returns>
    public static List<AdjustmentRow>? Resolve(PassDefinition pass, int unit) =>
        IsPlainlyFeasible(pass, unit) ? [] : new ConflictResolver(pass, unit).GiveWay();

    private static bool IsPlainlyFeasible(PassDefinition pass, int unit)
    {
        var limits = pass.Limits.Units[unit];
        var canStayOff = !limits.Unit.WasOn && !limits.Status.Contains(true);
        if (canStayOff || (limits.Unit.IsAlwaysCommitted && !limits.IsEnergyLimited && limits.Ramp.HasOneRate))
        {
            return true;
        }

        if (!Moves.CanDescribe(limits.Ramp))
        {
            return false;
        }

        // The optimiser knows no energy limit, so it is charged for energy until it gives the least.
        var optimiser = new UnitOptimiser(pass, unit);
        optimiser.SetPrices([.. Enumerable.Range(0, pass.HourCount * Schedule.UseCount)
            .Select(slot => (Use)(slot % Schedule.UseCount) < Use.Reserve10S ? DeterringPrice : 0)]);
        return double.IsFinite(optimiser.Solve(limits.Status))
            && (!limits.IsEnergyLimited || optimiser.Plan().Mw.Chunk(Day.HoursPerDay * Schedule.UseCount).Index()
                .All(block => block.Item.Where((_, slot) => (Use)(slot % Schedule.UseCount) < Use.Reserve10S).Sum()
                    <= limits.EnergyMwh[block.Index]));
    }

    private Term AddSlack(Label row)
    {
        var amount = _program.AddColumn(row.Violation, 0, double.PositiveInfinity);
        _slacks.Add((row, amount));
        return amount;
    }

    private List<AdjustmentRow>? GiveWay()
    {
        var total = Minimise(Family.MinRun, Family.MinDown, Family.MaxStarts, Family.DailyEnergy).Least;
        if (total <= Negligible || double.IsInfinity(total))
        {
            return total <= Negligible ? [] : null;
        }

        KeepLeast(Family.MinRun, Family.MinDown);
        KeepLeast(Family.MaxStarts);
        var values = Minimise(Family.DailyEnergy).Values
            ?? throw new SolverException($"HiGHS lost the schedule of generator {_limits.Unit.Id}.");

        // A MIP's solution is feasible only to a tolerance that is too loose to take a limit from.
        _program.IntegerColumns.ForEach(column => _program.Fix(column, Math.Round(values[column])));
        values = Solver.SolveLp(_program, new LpOptions())!.ColumnValues;
        return [.. ShortenRunsAndStops(values), .. RaiseDailyLimits(values)];
    }

    private (double Least, double[]? Values, LinearSum Sum) Minimise(params Family[] families)
    {
        var sum = new LinearSum();
        _program.ClearCosts();
        foreach (var (_, amount) in _slacks.Where(slack => families.Contains(slack.Row.Family)))
        {
            _program.AddCost(amount, 1);
            sum.Add(amount);
        }

        var solution = Solver.SolveMip(_program, new MipOptions { AbsoluteGap = Negligible });
        return (solution.Objective, solution.ColumnValues, sum);
    }

    private void KeepLeast(params Family[] families)
    {
        var (least, _, sum) = Minimise(families);
        _program.RequireAtMost(new Label(Family.LeastConflict, _unit, 0, (int)families[0]), sum, Math.Round(least));
    }

    private IEnumerable<AdjustmentRow> ShortenRunsAndStops(double[] values)
    {
        var on = Array.ConvertAll(_block.Status.On, term => term.ValueIn(values) > 0.5);
        for (var hour = 0; hour < on.Length; hour++)
        {
            var (lastingHours, limit, given) = on[hour]
                ? (_limits.MinRunHours, AdjustedLimit.MinRunHours, _limits.Unit.MinRunHours)
                : (_limits.MinDownHours, AdjustedLimit.MinDownHours, _limits.Unit.MinDownHours);
            var end = Array.IndexOf(on, !on[hour], hour);
            if (on[hour] != (hour == 0 ? _limits.Unit.WasOn : on[hour - 1]) && end >= 0
                && end - hour < lastingHours[hour])
            {
                lastingHours[hour] = end - hour;
                yield return new AdjustmentRow(_limits.Unit.Id, hour + 1, limit, given, end - hour);
            }
        }
    }

    private IEnumerable<AdjustmentRow> RaiseDailyLimits(double[] values)
    {
        foreach (var (row, amount) in _slacks)
        {
            var (block, excess) = (UnitLimits.BlockOf(row.Hour), amount.ValueIn(values));
            if (row.Family == Family.MaxStarts && excess > 0.5)
            {
                var given = _limits.MaxStarts[block];
                _limits.MaxStarts[block] += (int)Math.Round(excess);
                yield return Row(row, AdjustedLimit.MaxStarts, given, _limits.MaxStarts[block]);
            }
            else if (row.Family == Family.DailyEnergy && excess > Negligible)
            {
                var givenMwh = _limits.EnergyMwh[block];
                _limits.EnergyMwh[block] += excess + SpareMwh;
                yield return Row(row, AdjustedLimit.DailyEnergyMwh, givenMwh, givenMwh + excess);
            }
        }

        AdjustmentRow Row(Label row, AdjustedLimit limit, double given, double used) =>
            new(_limits.Unit.Id, row.Hour + 1, limit, given, used);
    }
}
