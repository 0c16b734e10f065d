using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Pricing;

/// <summary>
/// Chooses among a dispatch's optimal prices: those of the next MW of demand, and then of reserve. Where the next MW
/// would begin a violation, the last MW sets the price; where that would too, the dearest offer in use does.
/// </summary>
internal sealed class NextMegawatt
{
    // How much each weighs in the choice beside an hour's demand.
    private const double ReserveWeight = 1e-2;
    private const double LimitWeight = 1e-4;

    private const double Tolerance = 1e-6;
    private const double LeastWorthHolding = 1e-4;
    private const int MostTurns = 6;

    private readonly MarketModel _model;
    private readonly LpSolution _solution;

    // By hour and island, and by system limit: 1 for the next MW, −1 for the last, and 0 for neither.
    private readonly int[][] _demandSides;
    private readonly int[] _limitSides;

    private NextMegawatt(MarketModel model, LpSolution solution)
    {
        (_model, _solution) = (model, solution);
        _demandSides = Array.ConvertAll(model.Hours, hour => Array.ConvertAll(hour.Balances, _ => 1));
        _limitSides = [.. model.Limits.Select(entry => IsRequirement(entry.Limit) ? 1 : -1)];
    }

    /// <returns>The same solution with those duals, or as it is where the time ran out.</returns>
    public static LpSolution Price(MarketModel model, LpSolution solution, Deadline deadline)
    {
        ReleaseDirections(model.Program, solution);
        var choice = new NextMegawatt(model, solution);
        var cone = new TangentCone(model.Program, solution, choice.DearestOffers());
        var duals = solution.RowDuals;
        for (var turn = 0; turn < MostTurns && cone.Push(choice.Pushes(), deadline) is var (found, moveOf); turn++)
        {
            duals = found;
            if (!choice.TurnFromViolations(moveOf))
            {
                break;
            }
        }

        return solution with { RowDuals = duals };
    }

    /// <summary>
    /// A direction that was held on the way, and that the solution has no use for, would keep the next MW from coming
    /// the other way.
    /// </summary>
    private static void ReleaseDirections(LinearModel program, LpSolution solution)
    {
        var held = program.IntegerColumns.FindAll(column => program.ColumnLower[column] == program.ColumnUpper[column]
            && Label.FromKey(program.ColumnKeys[column]).IsDirection);
        var reduced = held.Count == 0 ? [] : program.ReducedCosts(solution.RowDuals, solution.MarginalCosts);
        foreach (var column in held.Where(column => Math.Abs(reduced[column]) <= LeastWorthHolding))
        {
            (program.ColumnLower[column], program.ColumnUpper[column]) = (0, 1);
        }
    }

    private static bool IsRequirement(SystemLimit limit) => limit is { Flow: null, Sense: LimitSense.Min };

    // Demand grows by its load shares, which moves the flow limits' rows as well as the balance.
    private double[] Pushes()
    {
        var (pass, pushes) = (_model.Pass, new double[_model.Program.RowCount]);
        var growthMw = new double[pass.HourCount][];
        foreach (var (hour, rules) in _model.Hours.Index())
        {
            var (islands, buses) = (pass.Coordinates.IslandsIn(hour), pass.Day.Hours[hour].Buses);
            growthMw[hour] =
                [.. buses.Select((bus, at) => islands[at] < 0 ? 0 : bus.LoadShare * _demandSides[hour][islands[at]])];
            foreach (var (island, balance) in rules.Balances.Index())
            {
                var factors = _model.Network[hour].Losses.Factors;
                var mw = growthMw[hour].Select((own, at) => islands[at] == island ? own * factors[at] : 0).Sum();
                pushes[balance.Row] = mw + (_demandSides[hour][island] * LimitWeight);
            }
        }

        foreach (var (entry, side) in _model.Limits.Zip(_limitSides))
        {
            var (limit, tighter) = (entry.Limit, entry.Limit.Sense == LimitSense.Min ? 1 : -1);
            pushes[entry.Row] = (side * tighter * (IsRequirement(limit) ? ReserveWeight : LimitWeight))
                + (limit.Flow is { } flow ? Vectors.Dot(growthMw[limit.Label.Hour], flow.Factors) : 0);
        }

        return pushes;
    }

    /// <returns>Whether any push has changed.</returns>
    private bool TurnFromViolations(Func<Term, double> moveOf)
    {
        var (blockedHours, hasTurned) = (new HashSet<int>(), false);
        foreach (var (index, entry) in _model.Limits.Index().Where(entry => Begins(entry.Item.ViolationMw)))
        {
            if (_limitSides[index] > 0)
            {
                (_limitSides[index], hasTurned) = (-1, true);
            }
            else
            {
                blockedHours.Add(entry.Limit.Label.Hour);
            }
        }

        foreach (var (hour, rules) in _model.Hours.Index())
        {
            foreach (var (island, balance) in rules.Balances.Index())
            {
                if (_demandSides[hour][island] is not 0 and var side
                    && (blockedHours.Contains(hour) || Begins(balance.Shortage) || Begins(balance.Surplus)))
                {
                    (_demandSides[hour][island], hasTurned) = (side > 0 ? -1 : 0, true);
                }
            }
        }

        return hasTurned;

        bool Begins(LinearSum violation) => violation.ValueIn(_solution.ColumnValues) <= Tolerance
            && violation.Entries.ToArray().Any(entry => moveOf(new Term(entry.Column, 1, 0)) > Tolerance);
    }

    private IEnumerable<DualTarget> DearestOffers()
    {
        var (pass, schedule) = (_model.Pass, _model.ReadSchedule(_solution.ColumnValues));
        return _model.Hours.SelectMany((rules, hour) => rules.Balances.Select((balance, island) => new DualTarget(
            new Label(Family.Balance, island, hour).Wall(isUpper: true),
            balance.Row,
            Enumerable.Range(0, pass.Resources.Length)
                .Where(resource => pass.Coordinates.IslandsIn(hour)[pass.BusOf(resource, Use.Energy)] == island)
                .Max(resource => PriceInUse(resource, hour)) ?? 0)));

        double? PriceInUse(int resource, int hour)
        {
            var (mw, steps) =
                (schedule.EnergyMw(resource, hour), pass.Resources[resource].Offers[hour].Energy.Laminations);
            return mw <= Tolerance || steps.Count == 0 ? null
                : steps.FirstOrDefault(step => step.UpToMw >= mw - Tolerance, steps[^1]).Price
                    / _model.Network[hour].Losses.Factors[pass.BusOf(resource, Use.Energy)];
        }
    }
}
