namespace Edac.Formats;

/// <summary>Checks a table's rows, from all its files, for required values, ids and duplicates.</summary>
internal sealed class TableBinder(Table table, IdRegistry ids, ProblemLog log)
{
    /// <summary>No hour, id or keyword is this.</summary>
    private const double BlankKey = -1;

    private readonly TableSpec _spec = table.Spec;
    private readonly Column[] _required = [.. table.Spec.Columns.Where(column => !table.Spec.MayBeBlank(column))];
    private readonly Column[] _keyIds = [.. table.Spec.Key.Where(column => column.RefersTo is not null)];
    private readonly Column[] _valueIds = [.. table.Spec.Values.Where(column => column.RefersTo is not null)];
    private readonly Dictionary<RowKey, Row> _rowsByKey = [];

    public static Table Bind(TablePart rows, TableSpec spec, IdRegistry ids, ProblemLog log)
    {
        var table = new Table(spec, rows.Origin) { IsUnreadable = rows.IsUnreadable };
        new TableBinder(table, ids, log).Bind(rows.Rows);
        return table;
    }

    private void Bind(List<Row> given)
    {
        var rows = ids.HasRemovals ? given.FindAll(row => !GoesWithRemovedId(row)) : given;
        foreach (var row in rows)
        {
            RequireValues(row);
            Resolve(row, _keyIds);
            Define(row);
            if (HasUsableKey(row))
            {
                table.Rows.Add(row);
            }
        }

        // A bus may name one that comes later in its own table.
        rows.ForEach(row => Resolve(row, _valueIds));
    }

    /// <summary>A base's row about something that a what-if day removes goes with it.</summary>
    private bool GoesWithRemovedId(Row row)
    {
        var removal = _keyIds
            .Select(column => ids[column.RefersTo!.Value].RemovalOf(row.Text(column)))
            .FirstOrDefault(removal => removal?.Block.Depth > row.Block.Depth);
        if (removal is not null && _spec.Key[0].Defines is { } kind)
        {
            ids.NoteRemoval(kind, row.Text(_spec.Key[0]), removal);
        }

        return removal is not null;
    }

    private void RequireValues(Row row)
    {
        foreach (var column in _required)
        {
            if (row.Given(column) is null)
            {
                var isNew = row is { Block.Depth: > 1, Under: null } && !_spec.Key.Contains(column) && !_spec.IsCurve;
                Refuse(row, column, "a value is required" + (isNew ? " in a row that the base does not have" : ""));
            }
        }
    }

    private void Define(Row row)
    {
        var column = _spec.Key[0];
        if (column.Defines is not { } kind || row.GivenText(column) is not { } id)
        {
            return;
        }

        if (IdRegistry.IsResource(kind) && ids[kind].IndexOf(id) < 0)
        {
            if (ids[IdKind.Resource].IndexOf(id) >= 0)
            {
                table.Doubt(id);
                log.Error(row.Problem(column, $"duplicate id {Spelling.Quote(id)}: generators, loads, transactions, "
                    + "storage and links share one set of ids"));
            }

            ids[IdKind.Resource].Define(id);
        }

        row.Settle(column, ids[kind].Define(id));
    }

    private void Resolve(Row row, Column[] columns)
    {
        foreach (var column in columns)
        {
            if (row.GivenText(column) is not { } id)
            {
                continue;
            }

            var known = ids[column.RefersTo!.Value];
            var index = known.IndexOf(id);
            row.Settle(column, index < 0 ? double.NaN : index);
            if (index < 0 && !known.IsIncomplete)
            {
                log.Error(row.Problem(column, WhyUnknown(column.RefersTo.Value, id)));
            }
        }
    }

    private string WhyUnknown(IdKind kind, string id)
    {
        var homes = DayCatalog.Tables
            .Where(spec => spec.Key[0].Defines is { } own
                && (own == kind || (kind == IdKind.Resource && IdRegistry.IsResource(own))))
            .Select(spec => spec.Name).ToList();
        var where = homes is [var only] ? only : $"{string.Join(", ", homes[..^1])} or {homes[^1]}";
        return ids[kind].RemovalOf(id) is { } removal
            ? $"{IdRegistry.Noun(kind)} {Spelling.Quote(id)} is removed by {removal.Block.Origin.Name(removal.Place)}"
            : $"unknown {IdRegistry.Noun(kind)} {Spelling.Quote(id)}: "
                + $"it is not in {where}{Spelling.DidYouMean(ids[kind].Suggest(id))}";
    }

    private bool HasUsableKey(Row row)
    {
        var key = new RowKey(KeyPart(row, 0), KeyPart(row, 1), KeyPart(row, 2), KeyPart(row, 3));
        if (double.IsNaN(key.First + key.Second + key.Third + key.Fourth))
        {
            table.Doubt(OwnerOf(row));
            return false;
        }

        if (_rowsByKey.TryAdd(key, row))
        {
            return true;
        }

        var first = _rowsByKey[key];
        var names = string.Join(", ", _spec.Key.Select(column => column.Name));
        var owner = _spec.Key[0].IsText ? $" ({Spelling.Quote(row.Text(_spec.Key[0]))})" : "";
        var place = first.Block.Depth == row.Block.Depth ? $"row {first.Place}" : first.Block.Origin.Name(first.Place);
        table.Doubt(OwnerOf(row));
        log.Error(row.Problem(_spec.Key[^1], $"duplicate of {place}{owner}, which has the same {names}"));
        return false;
    }

    private double KeyPart(Row row, int part) =>
        part < _spec.Key.Count ? row.Given(_spec.Key[part]) ?? _spec.Key[part].Default ?? BlankKey : BlankKey;

    /// <summary>Whose row it is, or was meant to be.</summary>
    private string? OwnerOf(Row row)
    {
        var column = _spec.Key[0];
        var id = column.IsText ? row.GivenText(column) : null;
        return id is not null && column.RefersTo is { } kind && row.GivenWhole(column) is null
            ? ids[kind].Suggest(id) ?? id
            : id;
    }

    private void Refuse(Row row, Column column, string cause)
    {
        log.Error(row.Problem(column, cause));
        row.Settle(column, double.NaN);
    }

    private sealed record RowKey(double First, double Second, double Third, double Fourth)
    {
        // Small whole numbers differ only in their high bits, which the default hash would pile into few buckets.
        public override int GetHashCode() =>
            HashCode.Combine(First.GetHashCode(), Second.GetHashCode(), Third.GetHashCode(), Fourth.GetHashCode());
    }
}
