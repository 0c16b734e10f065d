namespace Edac.Formats.Importers;

/// <summary>Another tool's CSV file, read by column name. Every error names the file, the row and the column.</summary>
internal sealed class SourceTable
{
    private readonly RawTable _table;
    private readonly Dictionary<string, int> _positions = [];
    private readonly bool _hasDecimalCommas;

    public SourceTable(RawTable table)
    {
        _table = table;
        foreach (var (position, heading) in table.Header.Index())
        {
            if (heading.Name is { } name && !_positions.TryAdd(Spelling.Key(name), position))
            {
                throw Error($"there are two columns called {Spelling.Quote(name)}");
            }
        }

        Rows = [.. table.Rows.Where(row => !row.IsMarked).Select(row => new Row(this, row))];
        _hasDecimalCommas = table.DecimalHint != DecimalHint.Point && table.Rows
            .SelectMany(row => row.Cells)
            .Any(cell => cell.Text is { } text && NumberText.Parse(text, unit: null) is (null, not null));
    }

    public IReadOnlyList<Row> Rows { get; }

    public bool Has(string column) => _positions.ContainsKey(Spelling.Key(column));

    public ImportException Error(string cause) => new(_table.Origin.Problem(cause).ToString());

    internal sealed class Row(SourceTable table, RawRow row)
    {
        public bool Has(string column) => table.Has(column);

        public string Text(string column) => Cell(column) ?? throw Error(column, "the cell is blank");

        public double Number(string column) => FindNumber(column) ?? throw Error(column, "a number is needed");

        /// <summary>Null where the cell is blank or <c>NA</c>.</summary>
        public double? FindNumber(string column)
        {
            if (Cell(column) is not { } text || text.Equals("NA", StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            var number = NumberText.Parse(text, unit: null);
            return (table._hasDecimalCommas ? number.WithComma : number.WithPoint)
                ?? throw Error(column, $"{Spelling.Quote(text)} is not a number");
        }

        public ImportException Error(string? column, string cause) =>
            new(table._table.Origin.Problem(row.Number, column, cause).ToString());

        private string? Cell(string column) => table._positions.TryGetValue(Spelling.Key(column), out var position)
            ? row[position].Text
            : throw table.Error($"there is no column {Spelling.Quote(column)}");
    }
}
