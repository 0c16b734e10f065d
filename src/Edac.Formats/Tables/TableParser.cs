namespace Edac.Formats;

/// <summary>What one file gives of a table, with its ids not yet looked up.</summary>
internal sealed record TablePart(Origin Origin, List<Row> Rows, bool IsUnreadable = false);

/// <summary>How one file's part of a table is read.</summary>
/// <param name="Depth">See <see cref="CellBlock"/>.</param>
/// <param name="IsChange">Its rows lie over others, so they need no more than their keys.</param>
internal sealed record PartContext(int HourCount, int Depth, bool IsChange = false);

/// <summary>Gives one file's cells the catalog's types and ranges.</summary>
internal sealed class TableParser
{
    private readonly RawTable _raw;
    private readonly IdRegistry _ids;
    private readonly ProblemLog _log;
    private readonly ColumnCells?[] _byPosition;
    private readonly CellParser _parser;

    private TableParser(RawTable raw, Column?[] columns, int hourCount, IdRegistry ids, ProblemLog log)
    {
        (_raw, _ids, _log) = (raw, ids, log);
        _byPosition = [.. columns.Select(column => column is null ? null : new ColumnCells(column, raw.Rows.Count))];
        _parser = new(new(raw, columns), hourCount);
    }

    public static TablePart Parse(RawTable raw, TableSpec spec, PartContext context, IdRegistry ids, ProblemLog log)
    {
        spec = context.IsChange ? ChangeColumns.AddTo(spec) : spec;
        raw = spec.IsHourly ? HoursAcross.TurnDown(HourRanges.JoinEnds(raw), spec, context.HourCount) : raw;
        var columns = HeaderMatcher.Match(raw, spec, context.HourCount, log);
        SplitNumbers.Warn(raw, columns, log);
        raw = HourRanges.Expand(raw, Array.IndexOf(columns, Column.Hour), context.HourCount);
        var parser = new TableParser(raw, columns, context.HourCount, ids, log);
        var absent = spec.Columns
            .Where(column => spec.Requires(column) && !columns.Contains(column) && raw.Rows.Count > 0)
            .Select(column => context.IsChange ? new(column, raw.Rows.Count) : parser.Missing(column))
            .ToList();
        var block = new CellBlock(raw.Origin, context.Depth, [.. parser._byPosition.OfType<ColumnCells>(), .. absent]);
        var lacksKey = !context.IsChange && absent.Exists(cells => spec.Key.Contains(cells.Column));
        return new(raw.Origin, parser.ReadRows(block), lacksKey);
    }

    private List<Row> ReadRows(CellBlock block)
    {
        var rows = new List<Row>(_raw.Rows.Count);
        for (var index = 0; index < _raw.Rows.Count; index++)
        {
            if (!_raw.Rows[index].IsMarked || !IsComment(_raw.Rows[index]))
            {
                rows.Add(new(block, index, _raw.Rows[index].Number));
                ReadRow(_raw.Rows[index], rows[^1]);
            }
        }

        return rows;
    }

    private ColumnCells Missing(Column column)
    {
        var row = _raw.Header.Count > 0 ? _raw.Header[0].Row : _raw.Rows[0].Number;
        _log.Error(_raw.Origin.Problem(row, column.Name, "this required column is missing"));
        var cells = new ColumnCells(column, _raw.Rows.Count);
        Array.Fill(cells.Values, double.NaN);
        return cells;
    }

    /// <summary><c>#G1,50</c> may be a row that was put out of use, or one whose id begins with the mark.</summary>
    private bool IsComment(RawRow row)
    {
        if (_byPosition is not [{ Column: { Type: ColumnType.Id } column }, _, ..]
            || row[0].Text is not { } text
            || row.Cells.Length < _byPosition.Length
            || row.Cells.Count(cell => cell.Text is not null) < 2
            || text.TrimStart('#', '/', '\\') is [] or [' ', ..])
        {
            return true;
        }

        if (column.Defines is not null)
        {
            _log.Error(_raw.Origin.Problem(row.Number, column.Name, $"{Spelling.Quote(text)} could be an id or begin a "
                + "comment; put quotes around an id, or a space after a comment's mark"));
        }

        return column.RefersTo is { } kind && _ids[kind].IndexOf(text) < 0;
    }

    private void ReadRow(RawRow raw, Row row)
    {
        var isShifted = raw.Cells.Length > _byPosition.Length && raw.Width > _byPosition.Length;
        if (isShifted)
        {
            _log.Error(row.Problem(null, $"more cells than the header's {_byPosition.Length}; "
                + "a value with a delimiter in it, such as 1,500, needs quotes"));
        }

        for (var i = 0; i < _byPosition.Length; i++)
        {
            if (_byPosition[i] is not { } cells)
            {
                continue;
            }

            if (raw.Places?[i] is { } place)
            {
                (cells.Places ??= new CellPlace?[_raw.Rows.Count])[row.Index] = place;
            }

            cells.Values[row.Index] = isShifted && i > 0 ? double.NaN : Read(raw[i], cells, row);
        }
    }

    private double? Read(RawCell cell, ColumnCells cells, Row row)
    {
        if (cell.Text is not { } text)
        {
            return null;
        }

        var (value, error, warning) = _parser.Read(cell, text, cells.Column);
        if (error is not null)
        {
            _log.Error(row.Problem(cells.Column, error));
            return double.NaN;
        }

        if (warning is not null)
        {
            _log.Warn(row.Problem(cells.Column, warning));
        }

        if (cells.Column.IsText)
        {
            cells.Texts[row.Index] = text;
        }

        return value;
    }
}
