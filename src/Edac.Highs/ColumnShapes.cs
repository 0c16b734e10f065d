namespace Edac.Highs;

/// <summary>What a model that is stored by rows says of each of its columns.</summary>
internal sealed class ColumnShapes
{
    private readonly (int Entries, int ShortestRow, int ShortestLength, double LargestEntry)[] _columns;
    private readonly HashSet<int> _rowsWithSlack;
    private readonly LinearModel _model;

    /// <param name="curvedTerms">
    /// They count among the largest entries: at its optimum a link or a phase shifter may move no row, and must not be
    /// scaled to nothing.
    /// </param>
    public ColumnShapes(LinearModel model, IEnumerable<Term>? curvedTerms = null)
    {
        _model = model;
        _columns = new (int, int, int, double)[model.ColumnCount];
        for (var row = 0; row < model.RowCount; row++)
        {
            var columns = model.ColumnsOf(row);
            var values = model.ValuesOf(row);
            for (var entry = 0; entry < columns.Length; entry++)
            {
                ref var shape = ref _columns[columns[entry]];
                shape.LargestEntry = Math.Max(shape.LargestEntry, Math.Abs(values[entry]));
                if (shape.Entries++ == 0 || columns.Length < shape.ShortestLength)
                {
                    (shape.ShortestRow, shape.ShortestLength) = (row, columns.Length);
                }
            }
        }

        foreach (var term in curvedTerms ?? [])
        {
            ref var largest = ref _columns[term.Column].LargestEntry;
            largest = Math.Max(largest, Math.Abs(term.Coefficient));
        }

        Unbounded =
        [
            .. Enumerable.Range(0, model.ColumnCount)
                .Where(column => _columns[column].Entries > 0 && double.IsInfinity(model.ColumnUpper[column])),
        ];
        _rowsWithSlack = [.. Unbounded.Where(IsSlack).Select(ShortestRow)];
    }

    /// <summary>The columns that stand in a row and have no upper bound.</summary>
    public int[] Unbounded { get; }

    /// <summary>Whether one of <see cref="Unbounded"/> stands in one row alone.</summary>
    public bool IsSlack(int column) => _columns[column].Entries == 1;

    public bool HasSlack(int row) => _rowsWithSlack.Contains(row);

    public double Range(int column) => _model.ColumnUpper[column] - _model.ColumnLower[column];

    public int ShortestRow(int column) => _columns[column].ShortestRow;

    /// <summary>By magnitude; 1 for a column that stands in no row.</summary>
    public double LargestEntry(int column) => _columns[column].Entries == 0 ? 1 : _columns[column].LargestEntry;
}
