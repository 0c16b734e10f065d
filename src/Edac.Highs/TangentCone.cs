namespace Edac.Highs;

/// <summary>A column that prices one row at a target for as far as the other duals allow.</summary>
internal readonly record struct DualTarget(long Key, int Row, double Dual);

/// <summary>
/// The moves that an optimum's binding rows and bounds allow. The duals of the cheapest move that follows a push on the
/// rows are, of all the optimal duals, those that make the push dearest: the prices of that next step. The moves cost
/// only their reduced costs, so the program finds the change in the duals, and most bases start it with none.
/// </summary>
internal sealed class TangentCone
{
    // Nearer than this to a bound, a solution stands on it. One with curved costs only ever approaches a kink.
    private const double LinearTolerance = 1e-6;
    private const double CurvedTolerance = 4e-5;

    private const double Rounding = 1e-11;

    private readonly LinearModel _model;
    private readonly LpSolution _optimum;
    private readonly LinearModel _cone = new();
    private readonly Term[] _moves;
    private readonly List<(int Row, bool AtLower, bool AtUpper)> _rows = [];
    private readonly Dictionary<int, int> _targetColumns = [];
    private Basis _basis;

    /// <param name="targets">For the rows that a push may leave at 0.</param>
    public TangentCone(LinearModel model, LpSolution optimum, IEnumerable<DualTarget> targets)
    {
        (_model, _optimum, _basis) = (model, optimum, optimum.Basis);
        _moves = [.. model.ReducedCosts(optimum.RowDuals, optimum.MarginalCosts).Select(AddMove)];
        var targetMoves = new Dictionary<int, Term>();
        foreach (var target in targets)
        {
            targetMoves[target.Row] = _cone.AddColumn(target.Key, 0, 0, target.Dual - optimum.RowDuals[target.Row]);
            _targetColumns[target.Row] = targetMoves[target.Row].Column;
        }

        var sum = new LinearSum();
        for (var row = 0; row < model.RowCount; row++)
        {
            var (value, dual) = (optimum.RowValues[row], optimum.RowDuals[row]);
            var atLower =
                double.IsFinite(model.RowLower[row]) && (dual > 0 || value <= model.RowLower[row] + Tolerance);
            var atUpper =
                double.IsFinite(model.RowUpper[row]) && (dual < 0 || value >= model.RowUpper[row] - Tolerance);
            if (atLower || atUpper)
            {
                var columns = model.ColumnsOf(row);
                var entries = model.ValuesOf(row);
                sum.Clear();
                for (var entry = 0; entry < columns.Length; entry++)
                {
                    sum.Add(_moves[columns[entry]], entries[entry]);
                }

                if (dual != 0 && atLower != atUpper)
                {
                    var room = _cone.AddColumn(~model.RowKeys[row], 0, double.PositiveInfinity, Math.Abs(dual));
                    sum.Add(room, -Math.Sign(dual));
                }

                _cone.AddRow(model.RowKeys[row], sum.Add(targetMoves.GetValueOrDefault(row)), 0, 0);
                _rows.Add((row, atLower || dual != 0, atUpper || dual != 0));
            }
        }
    }

    private double Tolerance => _optimum.MarginalCosts is null ? LinearTolerance : CurvedTolerance;

    /// <param name="pushes">By the model's row: how far its bounds move.</param>
    /// <returns>The duals by the model's row, and the move of a column; null where HiGHS found none in time.</returns>
    public (double[] Duals, Func<Term, double> MoveOf)? Push(double[] pushes, Deadline deadline)
    {
        foreach (var (own, (row, atLower, atUpper)) in _rows.Index())
        {
            _cone.RowLower[own] = atLower ? pushes[row] : double.NegativeInfinity;
            _cone.RowUpper[own] = atUpper ? pushes[row] : double.PositiveInfinity;
        }

        foreach (var (row, column) in _targetColumns)
        {
            (_cone.ColumnLower[column], _cone.ColumnUpper[column]) = pushes[row] == 0 ? (-1, 1) : (0, 0);
        }

        var options = new LpOptions { Start = _basis, EntriesToSift = int.MaxValue, Deadline = deadline };
        if (Solver.TrySolveLp(_cone, options) is not { } solution)
        {
            return null;
        }

        _basis = solution.Basis;
        var duals = new double[_model.RowCount];
        foreach (var (own, (row, _, _)) in _rows.Index())
        {
            var dual = _optimum.RowDuals[row] + solution.RowDuals[own];
            duals[row] = Math.Abs(dual) > Rounding * Math.Abs(_optimum.RowDuals[row]) ? dual : 0;
        }

        return (duals, term => term.IsConstant ? 0 : _moves[term.Column].ValueIn(solution.ColumnValues));
    }

    // The cost is cleared of what the solver's tolerance left in the reduced cost, or some move would gain for ever.
    private Term AddMove(double reduced, int column)
    {
        var value = _optimum.ColumnValues[column];
        var atLower = value <= _model.ColumnLower[column] + Tolerance;
        var atUpper = value >= _model.ColumnUpper[column] - Tolerance;
        var cleared = atLower ? Math.Max(0, reduced) : atUpper ? Math.Min(0, reduced) : 0;
        return atLower && atUpper ? 0 : _cone.AddColumn(
            _model.ColumnKeys[column],
            atLower ? 0 : double.NegativeInfinity,
            atUpper ? 0 : double.PositiveInfinity,
            cleared);
    }
}
