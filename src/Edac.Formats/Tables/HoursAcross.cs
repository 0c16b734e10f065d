namespace Edac.Formats;

/// <summary>
/// Turns a table with a column for each hour into one with a row for each. A series column, under any heading, says
/// which of the table's columns each row gives.
/// </summary>
internal sealed class HoursAcross
{
    public const string SeriesHeading = "series";

    private readonly RawTable _table;
    private readonly TableSpec _spec;
    private readonly int[] _hours;
    private readonly int? _series;

    // The columns whose cells hold for all the hours of their row.
    private readonly int[] _kept;

    private HoursAcross(RawTable table, TableSpec spec, int[] hours)
    {
        (_table, _spec, _hours) = (table with { Rows = [.. table.Rows.Where(row => !row.IsMarked)] }, spec, hours);
        var others = Enumerable.Range(0, table.Header.Count).Except(hours).ToList();
        _series = others.Where(IsSeries).Cast<int?>().FirstOrDefault();
        _kept = [.. others.Where(position => position != _series)];
    }

    /// <summary>Whether a row of a file reads as a header with hours across, and not as data.</summary>
    /// <param name="followsRival">An earlier row names a column, as a title or as the true header.</param>
    public static bool IsHeader(IReadOnlyList<string> texts, TableSpec spec, bool followsRival)
    {
        var hours = texts.Select(HourText.Parse).OfType<int>().ToList();
        var labels = texts.Where(text => HourText.Parse(text) is null).ToList();
        if (spec.IsHourly && hours.Count > 0 && labels.Exists(label => Spelling.Key(label) == SeriesHeading))
        {
            return true;
        }

        if (!spec.IsHourly || hours is [] || hours[0] < 0 || hours[^1] > DayKeys.MostHours
            || hours.Zip(hours.Skip(1)).Any(pair => pair.First >= pair.Second)
            || labels.Exists(label => double.TryParse(label, out _)))
        {
            return false;
        }

        var isRun = hours[0] <= 1 && hours[^1] - hours[0] == hours.Count - 1;
        var namesColumn = labels.Exists(label => spec.Find(label) is not null);
        var spellsHours = texts.Except(labels).Count(text => char.IsLetter(text[0])) > 1;
        return followsRival
            ? isRun && hours.Count > 2
            : namesColumn || spellsHours || (isRun && texts.Count > 1);
    }

    public static RawTable TurnDown(RawTable table, TableSpec spec, int hourCount)
    {
        int[] hours = [.. Enumerable.Range(0, table.Header.Count).Where(i => IsHour(table.Header[i]))];
        if (hours.Length == 0)
        {
            return table;
        }

        var across = new HoursAcross(table, spec, hours);
        if (across._kept.Any(position => across.ColumnAt(position) == Column.Hour))
        {
            return table;
        }

        if (hours.Sum(position => HoursOf(table.Header[position].Name)) < hourCount)
        {
            across.RefuseMistypedHours();
        }

        return across.TurnDown();
    }

    /// <summary>An hour, or a range of them.</summary>
    public static bool IsHour(RawHeading heading) => HoursOf(heading.Name) > 0;

    private static int HoursOf(string? heading) => heading is null ? 0
        : HourText.Parse(heading) is { } hour ? (hour is >= 0 and <= DayKeys.MostHours ? 1 : 0)
        : HourText.ParseRanges(heading) is [( >= 0 and var first, <= DayKeys.MostHours and var last)]
            ? Math.Max(0, last - first + 1)
        : 0;

    private Column? ColumnAt(int position) => _table.Header[position].Name is { } name ? _spec.Find(name) : null;

    private bool IsSeries(int position) =>
        (ColumnAt(position) is null || ColumnAt(position) == Column.Hour)
        && (Spelling.Key(_table.Header[position].Name ?? "") == SeriesHeading
            || _table.Rows.Any(row => row[position].Text is { } name && _spec.Find(name) is not null)
            || (ColumnAt(position) == Column.Hour && _table.Rows.All(row => IsLabel(row[position].Text))));

    /// <summary>Under a corner cell that says Hour of the headings to its right.</summary>
    private static bool IsLabel(string? text) =>
        text is not null && !text.Any(char.IsAsciiDigit) && Spelling.Key(text) is not ("" or "all");

    /// <summary>Where some hours have no column, an unread column of numbers may be meant for one of them.</summary>
    private void RefuseMistypedHours()
    {
        foreach (var position in _kept.Where(position => ColumnAt(position) is null && position >= _hours[0] - 1))
        {
            var (name, row) = _table.Header[position];
            if (!UnreadHours.IsNote(name) && _table.Rows.Any(cells => cells[position].Text is [>= '0' and <= '9', ..]))
            {
                throw Refuse(row, name ?? $"{position + 1}", "the hours run across the columns, but this is no hour; "
                    + "head it with its hour, or begin its name with note");
            }
        }
    }

    private RawTable TurnDown()
    {
        var given = _table.Rows.Select(row => (Row: row, Column: SeriesOf(row))).ToList();
        var series = given.Select(each => each.Column).Distinct().ToList();
        var rows = new RawRowList(_table.Origin);
        var read = Array.FindAll(_kept, position => ColumnAt(position) is not null);
        foreach (var owner in given.GroupBy(each => string.Join('\n', read.Select(i => each.Row[i].Text))))
        {
            // A curve's second row of prices goes with its second row of MW.
            var steps = owner.GroupBy(each => each.Column).SelectMany(same => same.Index())
                .GroupBy(each => each.Index, each => each.Item);
            foreach (var step in steps)
            {
                AddHours(rows, [.. step.Select(each => (each.Row, series.IndexOf(each.Column)))], series.Count);
            }
        }

        var headerRow = _table.Header[_hours[0]].Row;
        RawHeading[] header =
        [
            .. _kept.Select(position => _table.Header[position]),
            .. series.Prepend(Column.Hour).Select(column => new RawHeading(column.Name, headerRow)),
        ];
        return _table with { Header = header, Rows = rows.Rows, IsDelimitedByCommas = false };
    }

    private void AddHours(RawRowList rows, (RawRow Row, int Series)[] step, int seriesCount)
    {
        foreach (var hour in _hours.Where(hour => Array.Exists(step, each => each.Row[hour].Text is not null)))
        {
            var (heading, headerRow) = _table.Header[hour];
            RawCell[] cells = [.. _kept.Select(i => step[0].Row[i]), new(heading), .. new RawCell[seriesCount]];
            var places = new CellPlace?[cells.Length];
            places[_kept.Length] = HourText.Parse(heading!) == 0 ? new(headerRow, heading!) : null;
            foreach (var (row, series) in step)
            {
                cells[_kept.Length + 1 + series] = row[hour];
                places[_kept.Length + 1 + series] = new(row.Number, heading!);
            }

            rows.Add(new(step[0].Row.Number, cells) { Places = places });
        }
    }

    private Column SeriesOf(RawRow row)
    {
        if (row.Width > _table.Header.Count)
        {
            throw Refuse(row.Number, null, $"more cells than the header's {_table.Header.Count}; "
                + "a value with a delimiter in it, such as 1,500, needs quotes");
        }

        var open = _spec.Columns
            .Where(column => !column.IsText && column != Column.Hour && !_kept.Any(i => ColumnAt(i) == column))
            .Except(ChangeColumns.All)
            .ToList();
        var names = string.Join(", ", open.Select(column => column.Name));
        if (_series is not { } position)
        {
            return (open.Count == 1 ? open : open.FindAll(_spec.Requires)) is [var only]
                ? only
                : throw Refuse(_table.Header[_hours[0]].Row, null, "the hours run across the columns, but nothing "
                    + $"says what their cells are: add a column series that names one of {names} in each row");
        }

        var name = row[position].Text ?? "";
        return _spec.Find(name) is { } found && open.Contains(found)
            ? found
            : throw Refuse(row.Number, _table.Header[position].Name, $"{Spelling.Quote(name)} is not one of {names}"
                + Spelling.DidYouMean(Spelling.NearestName(name, open.Select(column => column.Name))));
    }

    private UnreadableFileException Refuse(int? row, string? column, string cause) =>
        new(_table.Origin.Problem(row, column, cause));
}
