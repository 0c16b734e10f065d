namespace Edac.Formats;

/// <summary>Finds the catalog's column for each heading. Nothing unknown is dropped in silence.</summary>
internal static class HeaderMatcher
{
    /// <returns>By position in the file; null where the column is not read.</returns>
    public static Column?[] Match(RawTable table, TableSpec spec, ProblemLog log)
    {
        var columns = new Column?[table.Header.Count];
        var unknown = new List<int>();
        for (var i = 0; i < columns.Length; i++)
        {
            var (name, row) = table.Header[i];
            var column = name is null ? null : spec.Find(name);
            if (column is null)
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
            var meant = ReportUnknown(table, i, spec, log);
            columns[i] = columns.Contains(meant) ? null : meant;
        }

        return columns;
    }

    private static Column? ReportUnknown(RawTable table, int position, TableSpec spec, ProblemLog log)
    {
        var (name, row) = table.Header[position];
        if (name is null)
        {
            if (table.Rows.Any(cells => !cells.IsMarked && cells[position].Text is not null))
            {
                log.Warn(table.Origin.Problem(row, $"{position + 1}", "the column has no name, and is not read"));
            }

            return null;
        }

        var noun = row is null ? "key" : "column";
        if (Spelling.NearestName(name, spec.Columns.Select(column => column.Name)) is { } meant)
        {
            log.Error(table.Origin.Problem(row, name, $"unknown {noun}{Spelling.DidYouMean(meant)}"));
            return spec.Find(meant);
        }

        log.Warn(table.Origin.Problem(row, name, $"unknown {noun}, which is not read{WhereItBelongs(name)}"));
        return null;
    }

    private static string WhereItBelongs(string name) =>
        DayCatalog.Tables.Concat(DayCatalog.Objects).Where(spec => spec.Find(name) is not null).ToList() switch
        {
            { Count: 1 or 2 } homes => $"; it belongs in {string.Join(" or ", homes.Select(spec => spec.Name))}",
            _ => "",
        };
}
