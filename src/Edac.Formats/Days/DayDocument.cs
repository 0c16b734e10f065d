namespace Edac.Formats;

/// <summary>Reads a day's tables, each from its network file, its bases and its own file, one over the other.</summary>
internal sealed class DayDocument
{
    private const string OnlyBus = "system";

    private readonly DayFiles _files;
    private readonly ProblemLog _log;
    private readonly List<DayFile> _chain;

    // By place in the chain: the top-level keys as they stand with that file.
    private readonly List<Row> _keys;
    private readonly DayTables _input;

    private DayDocument(DayFiles files, ProblemLog log)
    {
        (_files, _log, _chain) = (files, log, BaseChain.Open(files, log));
        _keys = ReadObject(DayKeys.Spec, day => day.Keys());
        _input = new(_keys[^1], log);
    }

    public static DayTables Read(DayFiles files, ProblemLog log) => new DayDocument(files, log).Read();

    private DayTables Read()
    {
        foreach (var spec in DayCatalog.Objects)
        {
            _input.Add(new(spec, OriginOf(spec)) { Rows = [ReadObject(spec, day => day.Object(spec))[^1]] });
        }

        if (_input.Keys.Given(DayKeys.Network) is not null)
        {
            DayNetworkFile.Bind(_input, _files);
        }

        foreach (var spec in DayCatalog.Tables)
        {
            _input.Add(TableBinder.Bind(ReadTable(spec), spec, _input.Ids, _log));
            if (ReferenceEquals(spec, ContingencyTable.Spec))
            {
                _input.SingleOutages = SingleOutages.Define(_input);
            }
        }

        CheckSize();
        if (_chain.Count > 1)
        {
            HiddenChanges.Warn(_input);
        }

        UnusedTables.Warn(_files, _chain.Select(day => day.Origin.File), _log);
        return _input;
    }

    private Origin OriginOf(TableSpec spec) => _chain[^1].Origin with { Table = spec.Name };

    /// <returns>As it stands with each file of the chain. A key that is given as null has its default again.</returns>
    private List<Row> ReadObject(TableSpec spec, Func<DayFile, RawTable?> read)
    {
        var rows = new List<Row>();
        foreach (var day in _chain)
        {
            var under = rows.LastOrDefault();
            if (read(day) is not { } raw)
            {
                rows.Add(under ?? Row.Blank(OriginOf(spec)));
                continue;
            }

            var row = TableParser.Parse(raw, spec, new(DayKeys.MostHours, rows.Count + 1), new(), _log).Rows[0];
            rows.Add(row with { Under = under, Cleared = [.. row.Block.Columns.Select(cells => cells.Column)] });
        }

        return rows;
    }

    private TablePart ReadTable(TableSpec spec)
    {
        var fromNetwork = _input.FromNetwork(spec);
        var table = fromNetwork ?? new(OriginOf(spec), []);
        for (var depth = 1; depth <= _chain.Count; depth++)
        {
            var isChange = depth > 1 || fromNetwork is not null;
            if (ReadPart(spec, depth, isChange) is not { } part)
            {
                continue;
            }

            var rows = isChange ? new RowChanges(spec, _input.Ids, _log).Apply(table, part.Rows) : part.Rows;
            if (fromNetwork is not null && DayNetworkFile.Replaces(spec) && depth <= DepthOf(DayKeys.Network))
            {
                RefuseNewRows(rows, spec, depth, fromNetwork.IsUnreadable);
            }

            table = new(part.Origin, rows, table.IsUnreadable || part.IsUnreadable);
        }

        return ReferenceEquals(spec, BusTable.Spec) && table is { Rows: [], IsUnreadable: false } ? OneBus() : table;
    }

    private int DepthOf(Column key) => _input.Keys.HolderOf(key)?.Block.Depth ?? 0;

    private TablePart? ReadPart(TableSpec spec, int depth, bool isChange)
    {
        try
        {
            if (_chain[depth - 1].Table(spec, _files) is not { } raw)
            {
                return null;
            }

            // A day may be shorter than its base, whose later hours are then left out.
            var ownHours = DepthOf(DayKeys.Hours) > depth ? _keys[depth - 1].Whole(DayKeys.Hours) : 0;
            var context = new PartContext(Math.Max(ownHours, _input.HourCount), depth, isChange);
            var part = TableParser.Parse(raw, spec, context, _input.Ids, _log);
            part.Rows.RemoveAll(row => ownHours > 0 && row.Given(Column.Hour) > _input.HourCount);
            return part;
        }
        catch (UnreadableFileException error)
        {
            _log.Error(error.Problem);
            return new(OriginOf(spec), [], IsUnreadable: true);
        }
    }

    /// <summary>A day that gives both a network file and a network of its own has forgotten one of them.</summary>
    private void RefuseNewRows(List<Row> rows, TableSpec spec, int depth, bool isNetworkUnreadable)
    {
        bool IsNew(Row row) => row.Block.Depth == depth && row.Under is null;
        if (rows.Find(IsNew) is { } first && !isNetworkUnreadable)
        {
            _log.Error(first.Block.Origin.Problem("the network file stands in this table's place, so a row here can "
                + $"only change one of its own, and it has no {Spelling.Quote(first.Text(spec.Key[0]))}"));
        }

        rows.RemoveAll(IsNew);
    }

    private TablePart OneBus()
    {
        var raw = new RawTable(OriginOf(BusTable.Spec), [new(BusTable.Id.Name, null)], [new(null, [new(OnlyBus)])]);
        return TableParser.Parse(raw, BusTable.Spec, new(_input.HourCount, 1), _input.Ids, _log);
    }

    private void CheckSize()
    {
        long total = 0;
        for (IdKind kind = 0; kind <= IdKind.Resource; kind++)
        {
            var count = IdRegistry.IsResource(kind) ? 0
                : _input.Ids[kind].Count - (kind == IdKind.Contingency ? _input.SingleOutages.Count : 0);
            total += count;
            if (count > InputLimits.Ids)
            {
                throw new UnreadableFileException(_chain[^1].Origin.Problem(
                    $"{count:N0} {IdRegistry.Noun(kind)} ids are more than the limit of {InputLimits.Ids:N0}"));
            }
        }

        if (total * _input.HourCount > InputLimits.IdHours)
        {
            throw new UnreadableFileException(_chain[^1].Origin.Problem(
                $"{total:N0} ids over {_input.HourCount} hours are more than the limit of {InputLimits.IdHours:N0} "
                + "for ids times hours"));
        }
    }
}
