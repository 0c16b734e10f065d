namespace Edac.Highs.Quadratic;

/// <summary>
/// The free columns of a model as a program of their own, with the rows that they can break. Each column is scaled so
/// that its largest entry is 1.
/// </summary>
internal sealed class QuadraticPart
{
    private const int LeastSpanOfTie = 4;

    private readonly LinearModel _model;
    private readonly ColumnShapes _shapes;
    private readonly double[] _values;
    private readonly double[] _duals;

    // By the model's column, −1 where it is held; and by its row, −1 where it is left out.
    private readonly int[] _ownColumn;
    private readonly int[] _ownRow;

    /// <param name="values">The start, into which <see cref="Read"/> writes; likewise the duals.</param>
    /// <param name="costs">By column, with the curved costs' derivatives at the start.</param>
    public QuadraticPart(
        LinearModel model,
        ColumnShapes shapes,
        (bool[] Columns, bool[] Rows) kept,
        double[] values,
        double[] duals,
        double[] costs)
    {
        (_model, _shapes, _values, _duals) = (model, shapes, values, duals);
        _ownColumn = [.. kept.Columns.Select((free, column) => free ? AddColumn(column, costs[column]) : -1)];
        _ownRow = [.. kept.Rows.Select((isKept, row) => isKept ? AddRow(row) : LeaveOut(row))];
    }

    public QuadraticProgram Program { get; } = new();

    public void AddCurves(IReadOnlyList<CurvedCost> curves, QpOptions options)
    {
        var blocks = new (IGrouping<int, Term>[] Coordinates, double[] Inverse)[curves.Count];
        options.ForEach(curves.Count, index =>
        {
            var coordinates = curves[index].Terms.Where(term => _ownColumn[term.Term.Column] >= 0)
                .GroupBy(term => term.Coordinate, term => term.Term).ToArray();
            var matrix = curves[index].Curvature.Among(Array.ConvertAll(coordinates, terms => terms.Key));
            DenseKernels.Invert(matrix, coordinates.Length);
            blocks[index] = (coordinates, matrix);
        });
        FindTies(curves);
        foreach (var (coordinates, inverse) in blocks)
        {
            var first = Program.Size;
            foreach (var (index, terms) in coordinates.Index())
            {
                var start = terms.Sum(term => term.Coefficient * _values[term.Column]);
                var own = inverse.AsSpan(index * coordinates.Length, index + 1);
                var row = Program.AddRow(start, start, start, 0, elasticity: own[index]);
                foreach (var term in terms.GroupBy(term => term.Column, term => term.Coefficient))
                {
                    Program.Entries.Add(row, _ownColumn[term.Key], term.Sum() / _shapes.LargestEntry(term.Key));
                }

                for (var other = 0; other < index; other++)
                {
                    Program.Entries.Add(row, first + other, own[other]);
                }
            }
        }
    }

    public void Read(QuadraticSolution solution)
    {
        foreach (var (column, own) in _ownColumn.Index().Where(column => column.Item >= 0))
        {
            var (value, variable) = (solution.Values[own], Program.Variables[own]);
            _values[column] = value <= variable.Lower ? _model.ColumnLower[column]
                : value >= variable.Upper ? _model.ColumnUpper[column]
                : value / _shapes.LargestEntry(column);
        }

        foreach (var (row, own) in _ownRow.Index().Where(row => row.Item >= 0))
        {
            _duals[row] = solution.Duals[own];
        }
    }

    // The curves come in an order in which most rows reach only from one to the next.
    private void FindTies(IReadOnlyList<CurvedCost> curves)
    {
        var spans = new (int First, int Last)[Program.Size];
        Array.Fill(spans, (curves.Count, -1));
        foreach (var (index, curve) in curves.Index())
        {
            foreach (var own in curve.Terms.Select(term => _ownColumn[term.Term.Column]).Where(own => own >= 0))
            {
                spans[own] = (Math.Min(spans[own].First, index), index);
            }
        }

        foreach (var (row, column, _) in Program.Entries.All)
        {
            spans[row] = IsTie(column) ? spans[row]
                : (Math.Min(spans[row].First, spans[column].First), Math.Max(spans[row].Last, spans[column].Last));
        }

        Program.Ties.UnionWith(Enumerable.Range(0, spans.Length).Where(IsTie));

        bool IsTie(int variable) => spans[variable].Last - spans[variable].First >= LeastSpanOfTie;
    }

    private int AddColumn(int column, double cost)
    {
        var scale = _shapes.LargestEntry(column);
        var (lower, upper) = (_model.ColumnLower[column], _model.ColumnUpper[column]);
        return Program.AddColumn(scale * lower, scale * upper, cost / scale, scale * _values[column]);
    }

    private int LeaveOut(int row)
    {
        _duals[row] = 0;
        return -1;
    }

    // A row with no free column keeps its dual for as long as it binds.
    private int AddRow(int row)
    {
        var columns = _model.ColumnsOf(row);
        var entries = _model.ValuesOf(row);
        var (held, start, least, most) = (0.0, 0.0, 0.0, 0.0);
        for (var entry = 0; entry < columns.Length; entry++)
        {
            var (column, value) = (columns[entry], entries[entry]);
            if (_ownColumn[column] < 0)
            {
                held += value * _values[column];
                continue;
            }

            var (atLower, atUpper) = (value * _model.ColumnLower[column], value * _model.ColumnUpper[column]);
            start += value * _values[column];
            (least, most) = (least + Math.Min(atLower, atUpper), most + Math.Max(atLower, atUpper));
        }

        const double tolerance = 1e-4;
        var (lower, upper) = (_model.RowLower[row] - held, _model.RowUpper[row] - held);
        if (least == most || (least >= lower && most <= upper))
        {
            return least == most && Math.Min(start - lower, upper - start) <= tolerance ? -1 : LeaveOut(row);
        }

        var own = Program.AddRow(lower, upper, start, _duals[row]);
        for (var entry = 0; entry < columns.Length; entry++)
        {
            if (_ownColumn[columns[entry]] is >= 0 and var column)
            {
                Program.Entries.Add(own, column, entries[entry] / _shapes.LargestEntry(columns[entry]));
            }
        }

        return own;
    }
}
