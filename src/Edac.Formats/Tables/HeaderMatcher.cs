namespace Edac.Formats;

/// <summary>Finds the catalog's column for each heading. Nothing unknown is dropped in silence.</summary>
internal static class HeaderMatcher
{
    /// <returns>By position in the file; null where the column is not read.</returns>
    public static Column?[] Match(RawTable table, TableSpec spec, int hourCount, ProblemLog log)
    {
        var columns = new Column?[table.Header.Count];
        var unknown = new List<int>();
        var hourPosition = spec.IsHourly ? HourHeading.Choose(table) : -1;
        for (var i = 0; i < columns.Length; i++)
        {
            var (name, row) = table.Header[i];
            var column = name is null ? null : spec.Find(name);
            if (column is null || (column == Column.Hour && i != hourPosition && !HourHeading.IsPlain(name)))
            {
                unknown.Add(i);
            }
            else if (columns.Contains(column))
            {
                log.Error(table.Origin.Problem(row, column.Name, "the column is given twice"));
            }
            else
            {
                columns[i] = column;
            }
        }

        foreach (var i in unknown)
        {
            // A near miss is read as what it meant, so that its cells are checked and nothing seems to be missing.
            var (name, row) = table.Header[i];
            if (name is not null && Spelling.NearestName(name, spec.Columns.Select(each => each.Name)) is { } meant)
            {
                log.Error(table.Origin.Problem(row, name, $"unknown {Noun(row)}{Spelling.DidYouMean(meant)}"));
                columns[i] = columns.Contains(spec.Find(meant)) ? null : spec.Find(meant);
            }
            else if (UnreadHours.Objection(table, i, Array.IndexOf(columns, Column.Hour), spec, hourCount) is { } cause)
            {
                throw new UnreadableFileException(table.Origin.Problem(row, name ?? $"{i + 1}", cause));
            }
            else
            {
                WarnOfUnread(table, i, log);
            }
        }

        return columns;
    }

    private static string Noun(int? row) => row is null ? "key" : "column";

    private static void WarnOfUnread(RawTable table, int position, ProblemLog log)
    {
        var (name, row) = table.Header[position];
        if (name is not null && ChangeColumns.All.Any(column => column.Name == Spelling.Key(name)))
        {
            log.Warn(table.Origin.Problem(row, name, "not read: it is for rows that change those of a base day"));
        }
        else if (name is not null)
        {
            log.Warn(table.Origin.Problem(row, name, $"unknown {Noun(row)}, which is not read{WhereItBelongs(name)}"));
        }
        else if (table.Rows.Any(cells => !cells.IsMarked && cells[position].Text is not null))
        {
            log.Warn(table.Origin.Problem(row, $"{position + 1}", "the column has no name, and is not read"));
        }
    }

    private static string WhereItBelongs(string name) =>
        DayCatalog.Tables.Concat(DayCatalog.Objects).Where(spec => spec.Find(name) is not null).ToList() switch
        {
            { Count: 1 or 2 } homes => $"; it belongs in {string.Join(" or ", homes.Select(spec => spec.Name))}",
            _ => "",
        };
}
