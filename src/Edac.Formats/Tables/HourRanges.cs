namespace Edac.Formats;

/// <summary>Gives each row one hour-ending: a row for several hours is repeated for each of them.</summary>
internal static class HourRanges
{
    /// <summary>Makes one hour column of two that give a range's first and last hour.</summary>
    public static RawTable JoinEnds(RawTable table)
    {
        var names = table.Header.Select(heading => heading.Name).ToList();
        var (first, last) = (names.FindIndex(HourHeading.IsFirstOfRange), names.FindIndex(HourHeading.IsLastOfRange));
        first = first >= 0 ? first : names.FindIndex(HourHeading.IsPlain);
        if (first < 0 || last < 0 || names.Where((_, i) => i != first).Any(HourHeading.IsPlain))
        {
            return table;
        }

        RawHeading[] header = [.. table.Header];
        header[first] = header[first] with { Name = Column.Hour.Name };
        header[last] = header[last] with { Name = null };
        return table with { Header = header, Rows = [.. table.Rows.Select(row => Join(row, first, last))] };
    }

    /// <param name="position">Of the hour column; negative where there is none.</param>
    public static RawTable Expand(RawTable table, int position, int hourCount)
    {
        var shift = position >= 0 && HourHeading.IsBeginning(table.Header[position].Name) ? 1 : 0;
        if (position < 0 || (shift == 0 && table.Rows.All(row => IsPlain(row[position]))))
        {
            return table;
        }

        var rows = new RawRowList(table.Origin);
        foreach (var row in table.Rows)
        {
            foreach (var hour in Hours(row[position], table.DecimalHint, shift, hourCount))
            {
                RawCell[] cells = [.. row.Cells];
                if (position < cells.Length)
                {
                    cells[position] = hour;
                }

                rows.Add(row with { Cells = cells });
            }
        }

        return table with { Rows = rows.Rows };
    }

    private static RawRow Join(RawRow row, int first, int last)
    {
        if (row[last].Text is not { } end)
        {
            return row;
        }

        RawCell[] cells = [.. row.Cells, .. new RawCell[Math.Max(0, first + 1 - row.Cells.Length)]];
        (cells[first], cells[last]) = (new($"{row[first].Text} to {end}"), default);
        return row with { Cells = cells };
    }

    private static bool IsPlain(RawCell cell) => !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>What is no hour is left as it is, for the cell's own check to refuse.</summary>
    private static IEnumerable<RawCell> Hours(RawCell cell, DecimalHint hint, int shift, int hourCount)
    {
        if (cell is not { Text: { } text, Kind: CellKind.Text or CellKind.Number })
        {
            return [cell];
        }

        if (text is "*" || Spelling.Key(text) is "all" or "allhours" or "allday")
        {
            return [default];
        }

        var mayBeFraction = hint != DecimalHint.Point && text.Split(',') is [var whole, var part]
            && !$"{whole}{part}".AsSpan().ContainsAnyExceptInRange('0', '9');
        var ranges = HourText.Parse(text) is { } one ? [(one, one)] : mayBeFraction ? null : HourText.ParseRanges(text);
        if (ranges is null || ranges.Exists(range => range.First > range.Last))
        {
            return [cell];
        }

        var (first, last) = (ranges.Min(range => (long)range.First), ranges.Max(range => (long)range.Last));
        return first + shift < 1 ? [new($"{first + shift}")]
            : last + shift > hourCount ? [new($"{last + shift}")]
            : ranges.SelectMany(range => Enumerable.Range(range.First + shift, range.Last - range.First + 1))
                .Distinct()
                .Select(hour => new RawCell($"{hour}"));
    }
}
