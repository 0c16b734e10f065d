using Edac.Highs.Quadratic;

namespace Edac.Highs;

/// <summary>
/// The part of a large linear program that is in doubt, going by a like program's solution. The other columns stay at
/// their bounds and the other rows are left out, until a solution of the part shows them to be wrong. When none is,
/// that solution and its basis are optimal for the whole.
/// </summary>
internal sealed class WorkingSet
{
    private const double Tolerance = 1e-7;

    // Of the columns that the start holds at a bound with good reason, those with the least.
    private const double ShareInDoubt = 0.2;

    // So short a row costs less to keep than to find broken.
    private const int ShortRowEntries = 8;

    private readonly LinearModel _model;
    private readonly ColumnShapes _shapes;
    private readonly bool[] _isFree;
    private readonly bool[] _isKept;
    private int[] _columns = [];
    private int[] _rows = [];

    public WorkingSet(LinearModel model, Basis start)
    {
        (_model, _shapes, Vertex) = (model, new ColumnShapes(model), start.In(model));
        _isFree = [.. model.ColumnKeys.Select((key, column) => !start.Knows(key) || !IsAtBound(column))];
        _isKept = Array.ConvertAll(Vertex.RowStatus, status => status != Basis.Basic);
        var held = HeldColumns();
        var indifferent = held.Count(column => column.Loss <= Tolerance);
        Free(held.Take(indifferent + (int)(ShareInDoubt * held.Length)));
        foreach (var row in BrokenRows())
        {
            _isKept[row] = true;
            foreach (var column in _shapes.HasSlack(row) ? [] : model.ColumnsOf(row))
            {
                _isFree[column] = true;
            }
        }
    }

    /// <summary>Of the whole program.</summary>
    public Vertex Vertex { get; }

    /// <summary>Null until the part has been widened.</summary>
    public int? LastFreedCount { get; private set; }

    /// <summary>The most that the columns which are held could still lower the cost by.</summary>
    public double GainLeft { get; private set; }

    /// <summary>The program in doubt, and the basis to start it from. Its cost leaves out what is held.</summary>
    /// <param name="keepsAllRows">Every row that its columns could break, however long.</param>
    public (LinearModel Part, Vertex Start) Part(bool keepsAllRows)
    {
        foreach (var column in keepsAllRows ? _shapes.Unbounded : [])
        {
            var row = _shapes.ShortestRow(column);
            _isKept[row] |= _shapes.IsSlack(column) && IsNear(row);
        }

        KeepUnboundedColumnsInCheck();
        _columns = [.. Enumerable.Range(0, _model.ColumnCount).Where(column => _isFree[column])];
        var part = new LinearModel();
        var terms = Array.ConvertAll(Vertex.ColumnValues, value => (Term)value);
        foreach (var column in _columns)
        {
            var (lower, upper) = (_model.ColumnLower[column], _model.ColumnUpper[column]);
            terms[column] = part.AddColumn(_model.ColumnKeys[column], lower, upper, _model.Costs[column]);
        }

        var sum = new LinearSum();
        for (var row = 0; row < _model.RowCount; row++)
        {
            var columns = _model.ColumnsOf(row);
            if (_isKept[row] || columns.Length <= ShortRowEntries || (keepsAllRows && !_shapes.HasSlack(row)))
            {
                var values = _model.ValuesOf(row);
                sum.Clear();
                for (var entry = 0; entry < columns.Length; entry++)
                {
                    sum.Add(terms[columns[entry]], values[entry]);
                }

                var (lower, upper) = (_model.RowLower[row], _model.RowUpper[row]);
                _isKept[row] = _isKept[row] || part.CanBreak(sum, lower, upper);
                if (_isKept[row])
                {
                    part.AddRow(_model.RowKeys[row], sum, lower, upper);
                }
            }
        }

        _rows = [.. Enumerable.Range(0, _model.RowCount).Where(row => _isKept[row])];
        return (part, Vertex.Select(_columns, _rows));
    }

    /// <summary>Takes in a solution of the last part, and widens the part by what that shows to be wrong.</summary>
    /// <param name="allowance">A gain that is not worth another solve.</param>
    /// <param name="isVertex">Otherwise its duals need a <see cref="DualRepair"/>.</param>
    /// <returns>Whether there is more to solve.</returns>
    public bool Widen(Vertex solved, double allowance, bool isVertex, Deadline deadline)
    {
        Vertex.Take(solved, _columns, _rows);
        var broken = BrokenRows();
        broken.ForEach(row => _isKept[row] = true);
        var (gaining, freeGain) = isVertex ? ([], 0) : RepairDuals(deadline);
        var held = HeldColumns();
        var wrong = Array.FindAll(held, column => column.Loss < -Tolerance);
        var unbounded = Array.FindAll(wrong, column => double.IsInfinity(_shapes.Range(column.Index)));
        GainLeft = freeGain + wrong.Except(unbounded).Sum(column => -column.Loss * _shapes.Range(column.Index));

        // Prices that have moved this far are likely to move past the next columns too. Where they have run up to a
        // violation's, nearly every column looks wrong.
        var most = isVertex ? held.Length : (int)(ShareInDoubt * held.Length);
        HeldColumn[] freed = GainLeft <= allowance ? unbounded
            : wrong.Length > Math.Max(1, most) ? [.. held.Take(most + 1), .. unbounded]
            : [.. held.Take(2 * wrong.Length), .. wrong, .. gaining];
        Free(freed);
        LastFreedCount = freed.Length;
        return broken.Count > 0 || freed.Length > 0;
    }

    /// <returns>The held columns that gain by moving together, and what the free ones now seem to gain.</returns>
    private (HeldColumn[] Gaining, double FreeGain) RepairDuals(Deadline deadline)
    {
        var (values, duals) = (Vertex.ColumnValues, Vertex.RowDuals);
        var suspects = HeldColumns().Where(column => column.Loss < -Tolerance).Select(column => column.Index).ToList();
        if (suspects.Count == 0)
        {
            return ([], 0);
        }

        double[] room = [.. _model.RowValues(values).Select((value, row) =>
            duals[row] != 0 ? 0 : Math.Min(value - _model.RowLower[row], _model.RowUpper[row] - value))];
        var before = _model.ReducedCosts(duals);
        var gaining = new DualRepair(_model, _shapes, values, room).Repair(suspects, _isFree, before, duals, deadline);
        var freeGain = _model.ReducedCosts(duals).Select((reduced, column) =>
            _isFree[column] && Math.Abs(reduced - before[column]) > Tolerance && Math.Abs(reduced) > Tolerance
                ? reduced * (values[column] - (reduced > 0 ? _model.ColumnLower : _model.ColumnUpper)[column])
                : 0).Sum();
        return ([.. gaining.Select(column => new HeldColumn(column, 0))], freeGain);
    }

    private bool IsAtBound(int column) => Vertex.ColumnStatus[column] is Basis.AtLower or Basis.AtUpper;

    private bool IsNear(int row)
    {
        var (value, range, entry) = (_model.RowValue(row, Vertex.ColumnValues), 0.0, 0);
        foreach (var column in _model.ColumnsOf(row))
        {
            var own = Math.Abs(_model.ValuesOf(row)[entry++]) * _shapes.Range(column);
            range += _isFree[column] && double.IsFinite(own) ? own : 0;
        }

        return Math.Min(value - _model.RowLower[row], _model.RowUpper[row] - value) < range;
    }

    private void Free(IEnumerable<HeldColumn> columns)
    {
        foreach (var column in columns)
        {
            _isFree[column.Index] = true;
        }
    }

    // A slack comes and goes with its row. Any other column with no upper bound needs a row that gives it one.
    private void KeepUnboundedColumnsInCheck()
    {
        foreach (var column in _shapes.Unbounded)
        {
            _isKept[_shapes.ShortestRow(column)] |= _shapes.IsSlack(column)
                ? _model.Costs[column] < 0 || !IsAtBound(column)
                : _isFree[column];
        }

        foreach (var column in _shapes.Unbounded.Where(_shapes.IsSlack))
        {
            _isFree[column] = _isKept[_shapes.ShortestRow(column)];
        }
    }

    private List<int> BrokenRows() =>
    [
        .. Enumerable.Range(0, _model.RowCount).Where(row => !_isKept[row]
            && _model.RowValue(row, Vertex.ColumnValues) is var value
            && (value < _model.RowLower[row] - Tolerance || value > _model.RowUpper[row] + Tolerance)),
    ];

    /// <summary>From the one that most wants to leave its bound, for each unit that it would move a row by.</summary>
    private HeldColumn[] HeldColumns()
    {
        var reducedCosts = _model.ReducedCosts(Vertex.RowDuals);
        HeldColumn[] held =
        [
            .. Enumerable.Range(0, _model.ColumnCount).Where(column => !_isFree[column] && _shapes.Range(column) > 0)
                .Select(column => new HeldColumn(
                    column, reducedCosts[column] * (Vertex.ColumnStatus[column] == Basis.AtUpper ? -1 : 1))),
        ];
        Array.Sort(Array.ConvertAll(held, column => column.Loss / _shapes.LargestEntry(column.Index)), held);
        return held;
    }

    /// <param name="Loss">What each unit of a move away from the bound adds to the cost.</param>
    private readonly record struct HeldColumn(int Index, double Loss);
}
