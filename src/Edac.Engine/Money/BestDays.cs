using Edac.Engine.Commitment.OneUnit;
using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>
/// The most that each resource could earn at given prices, within its own limits and free of all that a pass decided.
/// Only its commitments in the hours that look ahead stay as scheduled.
/// </summary>
internal sealed class BestDays
{
    private const double ExactDollars = 1e-3;
    private const double WholeTolerance = 1e-7;

    private readonly PassDefinition _pass;
    private readonly bool[][] _scheduled;
    private readonly double[][] _prices;
    private readonly Deadline _deadline;

    /// <param name="prices">By resource, laid out as <see cref="Schedule.Slot"/> says.</param>
    public BestDays(FinishedPass record, double[][] prices, Deadline deadline)
    {
        var (day, limits) = (record.Pass.Day, record.Pass.Limits);
        UnitLimits[] units =
        [
            .. limits.Units.Select((own, unit) =>
                own with { StartEarnings = RampUpRevenue(record.Pass, unit, prices[unit]) }),
        ];
        _pass = new PassDefinition(1, day, limits with { Units = units }, previous: null);
        (_scheduled, _prices, _deadline) = (record.Dispatch.Patterns, prices, deadline);
    }

    /// <returns>
    /// By resource; null where none was found. A transaction's hours are not tied together, so its own is up to the
    /// final hour. The legs of a wheel share one best day.
    /// </returns>
    public double?[] Margins(Workers workers)
    {
        var trades = OfTransactions();
        return workers.Map(_pass.Resources.Length, resource => _pass.Resources[resource] switch
        {
            Generator => OfUnit(resource),

            // The model pays a load for what it gives up of its whole bid.
            DispatchableLoad load => load.Offers.Sum(bid => bid.Energy.CostUpTo(bid.Energy.TopMw))
                + Solve(Model(parts => LoadRules.Add(parts, resource - _pass.UnitCount))),
            Storage => Solve(Model(parts => StorageRules.Add(parts, resource - _pass.FirstStorage))),
            _ => trades?[resource - _pass.FirstTransaction],
        });
    }

    /// <returns>By the hour of a start.</returns>
    private static double[] RampUpRevenue(PassDefinition pass, int unit, double[] prices)
    {
        var revenue = new double[pass.HourCount];
        for (var hour = 1; hour < revenue.Length && !pass.Day.Generators[unit].IsAlwaysCommitted; hour++)
        {
            var (mw, steamMw) = (pass.RampUpMwOfStart(unit, hour), pass.RampUpSteamMwOfStart(unit, hour));
            revenue[hour] = ((mw - steamMw) * prices[Schedule.Slot(hour - 1, Use.Energy)])
                + (steamMw * prices[Schedule.Slot(hour - 1, Use.SteamEnergy)]);
        }

        return revenue;
    }

    private double? OfUnit(int unit)
    {
        var limits = _pass.Limits.Units[unit];
        bool?[] status = [.. limits.Status.Select((own, at) => at < _pass.Day.FinalHour ? own : _scheduled[unit][at])];
        if (!UnitOptimiser.Suits(limits))
        {
            return Solve(Model(parts => _ = new GeneratorBlock(parts, unit, limits, status)));
        }

        var optimiser = new UnitOptimiser(_pass, unit);
        optimiser.SetPrices(_prices[unit]);
        return optimiser.Solve(status) is var netCost && double.IsFinite(netCost) ? -netCost : null;
    }

    private double[]? OfTransactions()
    {
        var hours = Enumerable.Range(0, _pass.Day.FinalHour).ToList();
        var program = Model(parts => hours.ForEach(hour => TransactionRules.Add(parts, hour))).Program;
        if (Solver.TrySolveLp(program, new LpOptions { Deadline = _deadline }) is not { } solution)
        {
            return null;
        }

        var margins = new double[_pass.Day.Transactions.Count];
        foreach (var (column, mw) in solution.ColumnValues.Index())
        {
            var owner = Label.FromKey(program.ColumnKeys[column]).Owner;
            margins[owner - _pass.FirstTransaction] -= program.Costs[column] * mw;
        }

        return margins;
    }

    private ModelParts Model(Action<ModelParts> addRules)
    {
        var parts = new ModelParts(_pass);
        addRules(parts);
        foreach (var (hour, contributions) in parts.Contributions.Index())
        {
            foreach (var (resource, use, mw) in contributions)
            {
                parts.Program.AddCost(mw, -_prices[resource][Schedule.Slot(hour, use)]);
            }
        }

        return parts;
    }

    // One resource's linear program is mostly whole already, and takes a fraction of the time.
    private double? Solve(ModelParts parts)
    {
        var program = parts.Program;
        if (Solver.TrySolveLp(program, new LpOptions { Deadline = _deadline }) is not { } linear)
        {
            return null;
        }

        var isWhole = parts.LazyChoices.TrueForAll(choice => choice.IsMetBy(linear.ColumnValues))
            && program.IntegerColumns.Where(column => Label.FromKey(program.ColumnKeys[column]).Family == Family.On)
                .All(column => linear.ColumnValues[column] is < WholeTolerance or > 1 - WholeTolerance);
        if (isWhole)
        {
            return -linear.Objective;
        }

        try
        {
            var best = Solver.SolveMip(program, new MipOptions { AbsoluteGap = ExactDollars, Deadline = _deadline });
            return best.Objective - best.Bound <= 2 * ExactDollars ? -best.Objective : null;
        }
        catch (SolverException)
        {
            // One blank figure is no reason to lose the schedule.
            return null;
        }
    }
}
