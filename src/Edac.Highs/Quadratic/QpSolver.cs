namespace Edac.Highs.Quadratic;

/// <summary>
/// Solves a linear model with curved costs, from a like solution. Only the columns in doubt are free, and only the
/// rows near their bounds are kept, until a solution shows the rest to be wrong.
/// </summary>
internal sealed class QpSolver
{
    private const double Tolerance = 1e-6;
    private const double PriceTolerance = 1e-6;
    private const double InexactPrice = 2e-3;
    private const int MostRefinings = 8;

    // A solution that was moved onto its bounds leaves its rows by up to this.
    private const double BrokenBy = 1e-4;

    // Long rows fill the factor, so they are kept only within this share of what their columns can move them by.
    private const int ShortRowEntries = 24;
    private const double NearShareOfLongRow = 0.005;

    // How many times the usual errors a rough solution may have.
    private const double RoughSlack = 1e4;

    private static readonly double[] StartingProducts = [1, 100, 1e4];

    private readonly LinearModel _model;
    private readonly IReadOnlyList<CurvedCost> _curves;
    private readonly QpOptions _options;
    private readonly ColumnShapes _shapes;
    private readonly double[] _values;
    private readonly double[] _duals;
    private readonly bool[] _isFree;
    private readonly bool[] _isKept;
    private double[][] _gradients = [];
    private double[] _costs = [];
    private int _iterations;

    public QpSolver(LinearModel model, IReadOnlyList<CurvedCost> curves, QpOptions options)
    {
        (_model, _curves, _options) = (model, curves, options);
        _shapes = new ColumnShapes(model, curves.SelectMany(curve => curve.Terms).Select(term => term.Term));
        var start = options.Start.In(model);
        (_values, _duals, _isFree) = (start.ColumnValues, start.RowDuals, new bool[model.ColumnCount]);
        _isKept = new bool[model.RowCount];
    }

    /// <returns>Null where the method failed, or the deadline passed first.</returns>
    public LpSolution? Solve()
    {
        PriceCurves();
        var room = Room(_model.RowValues(_values));
        FreeBrokenRows(room);
        for (var reach = 1; ; reach++)
        {
            Widen(room, reach);
            if (!SolvePart())
            {
                return null;
            }

            PriceCurves();
            var rowValues = _model.RowValues(_values);
            room = Room(rowValues);
            var isBroken = room.Where((own, row) => !_isKept[row] && own < -Tolerance).Any();
            if (_options.IsRough || !(FreeWrongColumns(room) || isBroken || (reach < MostRefinings && IsInexact())))
            {
                return Solution(rowValues);
            }
        }
    }

    // A part holds its curvatures' inverses, which are inexact where a steep bend stands beside a flat one. Solving it
    // again from its own solution takes most of that error out of the prices.
    private bool IsInexact()
    {
        var reduced = _model.ReducedCosts(_duals, _costs);
        return _curves.SelectMany(curve => curve.Terms).Select(term => term.Term.Column).Any(column =>
            Loss(column, reduced) is var loss && (loss == 0 ? Math.Abs(reduced[column]) : -loss) > InexactPrice);
    }

    // A row with a dual binds, though moving the columns onto their bounds may have left it a little room.
    private double[] Room(double[] rowValues) => [.. rowValues.Select((value, row) => _isKept[row] && _duals[row] != 0
        ? 0
        : Math.Min(value - _model.RowLower[row], _model.RowUpper[row] - value))];

    private void PriceCurves()
    {
        (_gradients, _costs) = (new double[_curves.Count][], [.. _model.Costs]);
        _options.ForEach(_curves.Count, index => _gradients[index] = _curves[index].Gradient(_values));
        foreach (var (curve, gradient) in _curves.Zip(_gradients))
        {
            foreach (var (coordinate, term) in curve.Terms)
            {
                _costs[term.Column] += term.Coefficient * gradient[coordinate];
            }
        }
    }

    /// <summary>What a move away from the bound costs, for each unit by which it moves a row.</summary>
    private double Loss(int column, double[] reduced) =>
        _model.ColumnLower[column] >= _model.ColumnUpper[column] ? double.PositiveInfinity
        : _values[column] <= _model.ColumnLower[column] ? reduced[column] / _shapes.LargestEntry(column)
        : _values[column] >= _model.ColumnUpper[column] ? -reduced[column] / _shapes.LargestEntry(column)
        : 0;

    /// <returns>Whether there were any.</returns>
    private bool FreeWrongColumns(double[] room)
    {
        var reduced = _model.ReducedCosts(_duals, _costs);
        var suspects = Enumerable.Range(0, _model.ColumnCount)
            .Where(column => !_isFree[column] && Loss(column, reduced) < -PriceTolerance).ToList();
        var wrong = suspects.Count == 0
            ? suspects
            : new DualRepair(_model, _shapes, _values, room)
                .Repair(suspects, _isFree, reduced, _duals, _options.Deadline);
        wrong.ForEach(column => _isFree[column] = true);
        return wrong.Count > 0;
    }

    // With no slack to meet it, such a row may need all its columns.
    private void FreeBrokenRows(double[] room)
    {
        var broken = Enumerable.Range(0, room.Length).Where(row => room[row] < -BrokenBy);
        foreach (var row in broken.Where(row => !_shapes.HasSlack(row)))
        {
            foreach (var column in _model.ColumnsOf(row))
            {
                _isFree[column] = _shapes.Range(column) > 0;
            }
        }
    }

    /// <param name="room">By row: how far it is from its nearer bound.</param>
    /// <param name="reach">How many times the usual doubt.</param>
    private void Widen(double[] room, double reach)
    {
        var reduced = _model.ReducedCosts(_duals, _costs);
        for (var column = 0; column < _isFree.Length; column++)
        {
            _isFree[column] |= Loss(column, reduced) <= Math.Sqrt(reach) * _options.Doubt;
        }

        for (var row = 0; row < room.Length; row++)
        {
            var share = _model.ColumnsOf(row).Length > ShortRowEntries ? NearShareOfLongRow : 1;
            _isKept[row] |= room[row] <= BrokenBy + (reach * share * FreeRange(row));
        }

        foreach (var column in _shapes.Unbounded.Where(_shapes.IsSlack))
        {
            _isFree[column] |= _isKept[_shapes.ShortestRow(column)];
        }
    }

    /// <summary>
    /// How far the free columns can move a row, where one with no bound counts as a weight, from 0 to 1.
    /// </summary>
    private double FreeRange(int row)
    {
        var columns = _model.ColumnsOf(row);
        var (range, entry) = (0.0, 0);
        foreach (var value in _model.ValuesOf(row))
        {
            var column = columns[entry++];
            var own = double.IsFinite(_shapes.Range(column)) ? _shapes.Range(column) : 1;
            range += _isFree[column] ? Math.Abs(value) * own : 0;
        }

        return range;
    }

    private bool SolvePart()
    {
        var part = new QuadraticPart(_model, _shapes, (_isFree, _isKept), _values, _duals, _costs);
        part.AddCurves(_curves, _options);
        if (part.Program.Size == 0)
        {
            return true;
        }

        if (_options.Deadline.HasPassed)
        {
            return false;
        }

        var method = new InteriorPoint(part.Program, _options.ForEach, _options.IsRough ? RoughSlack : 1);
        var solution = StartingProducts.Skip(_options.IsRough ? 1 : 0)
            .TakeWhile(_ => !_options.Deadline.HasPassed)
            .Select(product => method.Solve(product, _options.Deadline))
            .FirstOrDefault(found => found is not null);
        if (solution is not null)
        {
            part.Read(solution);
            _iterations += solution.Iterations;
        }

        return solution is not null;
    }

    private LpSolution Solution(double[] rowValues)
    {
        // Without the curves the duals still bound the linear model: each column may go to the bound that it prefers.
        var objective = _model.Cost(_values);
        var gain = _model.ReducedCosts(_duals).Select((reduced, column) =>
            _values[column] - (reduced > 0 ? _model.ColumnLower[column] : _model.ColumnUpper[column]) is var move
                && Math.Abs(reduced) > PriceTolerance ? reduced * move : 0).Sum();
        var basis = new Basis(_model, Vertex.Near(_model, _values, _duals)) { WasHardWon = _options.Start.WasHardWon };
        return new LpSolution(objective, objective - gain, _values, rowValues, _duals, basis, _iterations)
        {
            Gradients = _gradients,
            MarginalCosts = _costs,
        };
    }
}
