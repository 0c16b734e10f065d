namespace Edac.Formats;

/// <summary>
/// Checks a file's cells against the catalog: types, ranges, required values, ids and duplicate rows.
/// </summary>
internal sealed class TableBinder
{
    private readonly RawTable _raw;
    private readonly TableSpec _spec;
    private readonly IdRegistry _ids;
    private readonly ProblemLog _log;
    private readonly ColumnCells?[] _byPosition;
    private readonly CellParser _parser;
    private readonly Table _table;
    private readonly Dictionary<RowKey, Row> _rowsByKey = [];

    private TableBinder(RawTable raw, TableSpec spec, int hourCount, IdRegistry ids, ProblemLog log)
    {
        (_raw, _spec, _ids, _log) = (raw, spec, ids, log);
        var columns = HeaderMatcher.Match(raw, spec, log);
        _byPosition = [.. columns.Select(column => column is null ? null : new ColumnCells(column, raw.Rows.Count))];
        _parser = new(new(raw, columns), hourCount);
        var missing = spec.Columns
            .Where(column => column.IsRequired && raw.Rows.Count > 0 && !columns.Contains(column))
            .Select(Missing)
            .ToList();
        _table = new(spec, raw.Origin, [.. _byPosition.OfType<ColumnCells>(), .. missing])
        {
            IsUnreadable = missing.Exists(cells => spec.Key.Contains(cells.Column)),
        };
    }

    public static Table Bind(RawTable raw, TableSpec spec, int hourCount, IdRegistry ids, ProblemLog log)
    {
        var binder = new TableBinder(raw, spec, hourCount, ids, log);
        for (var index = 0; index < raw.Rows.Count; index++)
        {
            if (!raw.Rows[index].IsMarked || !binder.IsComment(raw.Rows[index]))
            {
                binder.BindRow(raw.Rows[index], index);
            }
        }

        return binder._table;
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

    private void BindRow(RawRow raw, int index)
    {
        var row = new Row(_table, index, raw.Number);
        var isShifted = raw.Cells.Length > _byPosition.Length && raw.Width > _byPosition.Length;
        if (isShifted)
        {
            _log.Error(row.Problem(null, $"more cells than the header's {_byPosition.Length}; "
                + "a value with a delimiter in it, such as 1,500, needs quotes"));
        }

        for (var i = 0; i < _byPosition.Length; i++)
        {
            if (_byPosition[i] is { } cells)
            {
                cells.Values[index] = isShifted && i > 0 ? double.NaN : Read(raw[i], cells, row);
            }
        }

        if (HasUsableKey(row))
        {
            _table.Rows.Add(row);
        }
    }

    private double? Read(RawCell cell, ColumnCells cells, Row row)
    {
        var column = cells.Column;
        if (cell.Text is not { } text)
        {
            return _spec.MayBeBlank(column) ? null : Refuse(row, column, "a value is required");
        }

        var (value, error, warning) = _parser.Read(cell, text, column);
        if (error is not null)
        {
            return Refuse(row, column, error);
        }

        if (warning is not null)
        {
            _log.Warn(row.Problem(column, warning));
        }

        if (!column.IsText)
        {
            return value;
        }

        cells.Texts[row.Index] = text;
        return column.Defines is { } kind ? Define(kind, text, row, column)
            : column.RefersTo is { } target ? Resolve(target, text, row, column)
            : value;
    }

    private double Define(IdKind kind, string id, Row row, Column column)
    {
        if (IdRegistry.IsResource(kind) && _ids[kind].IndexOf(id) < 0)
        {
            var resources = _ids[IdKind.Resource];
            if (resources.IndexOf(id) >= 0)
            {
                _table.Doubt(id);
                Refuse(row, column,
                    $"duplicate id {Spelling.Quote(id)}: generators, loads and transactions share one set of ids");
            }

            resources.Define(id);
        }

        return _ids[kind].Define(id);
    }

    private double Resolve(IdKind kind, string id, Row row, Column column)
    {
        var ids = _ids[kind];
        if (ids.IndexOf(id) is >= 0 and var index)
        {
            return index;
        }

        if (ids.IsIncomplete)
        {
            return double.NaN;
        }

        var homes = DayCatalog.Tables
            .Where(spec => spec.Key[0].Defines is { } own
                && (own == kind || (kind == IdKind.Resource && IdRegistry.IsResource(own))))
            .Select(spec => spec.Name);
        return Refuse(row, column, $"unknown {IdRegistry.Noun(kind)} {Spelling.Quote(id)}: "
            + $"it is not in {string.Join(" or ", homes)}{Spelling.DidYouMean(ids.Suggest(id))}");
    }

    private bool HasUsableKey(Row row)
    {
        if (_spec.Key.Count == 0)
        {
            return true;
        }

        var key = new RowKey(KeyPart(row, 0), KeyPart(row, 1), KeyPart(row, 2), KeyPart(row, 3));
        if (double.IsNaN(key.First + key.Second + key.Third + key.Fourth))
        {
            _table.Doubt(OwnerOf(row));
            return false;
        }

        if (_rowsByKey.TryAdd(key, row))
        {
            return true;
        }

        var names = string.Join(", ", _spec.Key.Select(column => column.Name));
        var owner = _spec.Key[0].IsText ? $" ({Spelling.Quote(row.Text(_spec.Key[0]))})" : "";
        _table.Doubt(OwnerOf(row));
        Refuse(row, _spec.Key[^1], $"duplicate of row {_rowsByKey[key].Place}{owner}, which has the same {names}");
        return false;
    }

    /// <summary>A blank hour is 0, which no hour is.</summary>
    private double KeyPart(Row row, int part) =>
        part < _spec.Key.Count ? row.Given(_spec.Key[part]) ?? _spec.Key[part].Default ?? 0 : 0;

    /// <summary>Whose row it is, or was meant to be.</summary>
    private string? OwnerOf(Row row)
    {
        var column = _spec.Key[0];
        var id = column.IsText ? row.GivenText(column) : null;
        return id is not null && column.RefersTo is { } kind && row.GivenWhole(column) is null
            ? _ids[kind].Suggest(id) ?? id
            : id;
    }

    private double Refuse(Row row, Column column, string cause)
    {
        _log.Error(row.Problem(column, cause));
        return double.NaN;
    }

    private sealed record RowKey(double First, double Second, double Third, double Fourth)
    {
        // Small whole numbers differ only in their high bits, which the default hash would pile into few buckets.
        public override int GetHashCode() =>
            HashCode.Combine(First.GetHashCode(), Second.GetHashCode(), Third.GetHashCode(), Fourth.GetHashCode());
    }
}
