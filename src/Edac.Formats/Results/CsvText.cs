namespace Edac.Formats;

/// <summary>A CSV file's cells: a blank is empty, and every row is as wide as the header.</summary>
public sealed record CsvText(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <exception cref="BadResultsException">It is absent, or is not a table.</exception>
    public static CsvText Read(string path)
    {
        try
        {
            var table = ResultCsv.Open(path);
            return new(table.Columns, [.. table.Rows.Select(row => Cells(table, row))]);
        }
        catch (UnreadableFileException error)
        {
            throw new BadResultsException([error.Problem]);
        }
    }

    private static string[] Cells(ResultCsv table, RawRow row)
    {
        var cells = new string[table.Columns.Length];
        if (row.Width > cells.Length)
        {
            throw new UnreadableFileException(table.WrongWidth(row));
        }

        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = row[i].Text ?? "";
        }

        return cells;
    }
}
