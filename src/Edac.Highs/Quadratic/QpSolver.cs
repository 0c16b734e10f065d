namespace Edac.Highs.Quadratic;

/// <summary>
/// Solves a linear model with curved costs, from a like solution. Only the columns in doubt are free, with all that a
/// resource's binding rows tie to them; the others stay at their bounds until the prices show them to be wrong.
/// </summary>
internal sealed class QpSolver
{
    private const double Tolerance = 1e-6;
    private const double PriceTolerance = 1e-6;

    // A solution that was moved onto its bounds leaves its rows by up to this.
    private const double BrokenBy = 1e-4;
    private const double DoubtThroughRows = 3;

    // Long rows fill the factor, so they are kept only within this share of what their columns can move them by.
    private const int ShortRowEntries = 24;
    private const double NearShareOfLongRow = 0.05;

    private static readonly double[] StartingProducts = [1, 1e4];

    private readonly LinearModel _model;
    private readonly IReadOnlyList<CurvedCost> _curves;
    private readonly QpOptions _options;
    private readonly ColumnShapes _shapes;
    private readonly double[] _values;
    private readonly double[] _duals;
    private readonly bool[] _isFree;
    private readonly bool[] _isKept;
    private bool _hasSolved;
    private double[][] _gradients = [];
    private double[] _costs = [];
    private int _iterations;

    public QpSolver(LinearModel model, IReadOnlyList<CurvedCost> curves, QpOptions options)
    {
        (_model, _curves, _options, _shapes) = (model, curves, options, new ColumnShapes(model));
        var start = options.Start.In(model);
        (_values, _duals, _isFree) = (start.ColumnValues, start.RowDuals, new bool[model.ColumnCount]);
        _isKept = new bool[model.RowCount];
    }

    /// <returns>Null where the method failed, or the deadline passed first.</returns>
    public LpSolution? Solve()
    {
        for (var round = 0; ; round++)
        {
            PriceCurves();
            var (reduced, rowValues) = (_model.ReducedCosts(_duals, _costs), _model.RowValues(_values));
            double[] room = [.. rowValues.Select((value, row) => _hasSolved && _duals[row] != 0
                ? 0
                : Math.Min(value - _model.RowLower[row], _model.RowUpper[row] - value))];
            var isFeasible = round > 0 && Enumerable.Range(0, room.Length).All(row => _isKept[row] || room[row] >= -Tolerance);
            Trace.Log($"      round {round} broken {Enumerable.Range(0, room.Length).Count(row => !_isKept[row] && room[row] < -Tolerance)} wrong {Enumerable.Range(0, _model.ColumnCount).Count(column => !_isFree[column] && Loss(column, reduced) < -PriceTolerance)}");
            if (round > 0 && (_options.IsRough || (isFeasible && !HoldsWrongColumn(reduced))))
            {
                return Solution(rowValues);
            }

            Widen(reduced, room, 1 + round);
            if (!SolvePart())
            {
                return null;
            }
        }
    }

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

    private bool HoldsWrongColumn(double[] reduced) => Enumerable.Range(0, _model.ColumnCount)
        .Any(column => !_isFree[column] && Loss(column, reduced) < -PriceTolerance);

    /// <param name="room">By row: how far it is from its nearer bound.</param>
    /// <param name="reach">How many times the usual doubt.</param>
    private void Widen(double[] reduced, double[] room, double reach)
    {
        double[] doubts = [.. reduced.Select((_, column) => Loss(column, reduced) / (reach * _options.Doubt))];
        for (var column = 0; column < _isFree.Length; column++)
        {
            _isFree[column] |= doubts[column] <= 1;
        }

        foreach (var column in _shapes.Unbounded.Where(_shapes.IsSlack))
        {
            _isFree[column] = true;
        }

        // A broken row with no slack needs all its columns. A binding one passes its dual's doubt on to them.
        var rows = Enumerable.Range(0, room.Length).Where(row => !_shapes.HasSlack(row)).ToList();
        foreach (var row in rows.Where(row => room[row] < -BrokenBy && !_hasSolved))
        {
            Free(row, column => double.IsFinite(doubts[column]));
        }

        foreach (var row in rows.Where(row => room[row] <= BrokenBy && FreeRange(row) > 0).ToList())
        {
            Free(row, column => doubts[column] <= Trace.Knob("CLOSE", DoubtThroughRows));
        }

        for (var row = 0; row < room.Length; row++)
        {
            var share = _model.ColumnsOf(row).Length > ShortRowEntries ? Trace.Knob("LONG", NearShareOfLongRow) : Trace.Knob("SHORT", 1);
            _isKept[row] |= _shapes.HasSlack(row) || room[row] <= BrokenBy + (reach * share * FreeRange(row));
        }
    }

    /// <summary>How far the free columns can move a row.</summary>
    private double FreeRange(int row)
    {
        var columns = _model.ColumnsOf(row);
        var (range, entry) = (0.0, 0);
        foreach (var value in _model.ValuesOf(row))
        {
            range += _isFree[columns[entry]] ? Math.Abs(value) * _shapes.Range(columns[entry]) : 0;
            entry++;
        }

        return range;
    }

    private void Free(int row, Func<int, bool> isInDoubt)
    {
        foreach (var column in _model.ColumnsOf(row))
        {
            _isFree[column] |= isInDoubt(column);
        }
    }

    private bool SolvePart()
    {
        var part = new QuadraticPart(_model, _shapes, (_isFree, _isKept), _values, _duals, _costs);
        _hasSolved = true;
        part.AddCurves(_curves, _options);
        if (part.Program.Size == 0)
        {
            return true;
        }

        var clock = System.Diagnostics.Stopwatch.StartNew();
        var method = new InteriorPoint(part.Program);
        var setUp = clock.ElapsedMilliseconds;
        var solution = StartingProducts.Select(product => method.Solve(product, _options.Deadline))
            .FirstOrDefault(found => found is not null);
        Trace.Log($"    qp cols {part.Program.ColumnCount}/{_model.ColumnCount} size {part.Program.Size} nz {part.Program.Entries.All.Length} its {solution?.Iterations} setup {setUp} ms total {clock.ElapsedMilliseconds} ms");
        if (solution is not null)
        {
            part.Read(solution);
            _iterations += solution.Iterations;
        }

        return solution is not null;
    }

    private LpSolution Solution(double[] rowValues)
    {
        int[] columnStatus = [.. _values.Select((value, column) =>
            value <= _model.ColumnLower[column] ? Basis.AtLower
            : value >= _model.ColumnUpper[column] ? Basis.AtUpper
            : Basis.Basic)];
        int[] rowStatus = [.. _duals.Select(dual => dual > 0 ? Basis.AtLower : dual < 0 ? Basis.AtUpper : Basis.Basic)];

        // Without the curves the duals still bound the linear model: each column may go to the bound that it prefers.
        var objective = _model.Cost(_values);
        var gain = _model.ReducedCosts(_duals).Select((reduced, column) =>
            _values[column] - (reduced > 0 ? _model.ColumnLower[column] : _model.ColumnUpper[column]) is var move
                && Math.Abs(reduced) > PriceTolerance ? reduced * move : 0).Sum();
        var basis = new Basis(_model, new Vertex(columnStatus, rowStatus, _values, _duals));
        return new LpSolution(objective, objective - gain, _values, rowValues, _duals, basis, _iterations)
        {
            Gradients = _gradients,
            MarginalCosts = _costs,
        };
    }
}
