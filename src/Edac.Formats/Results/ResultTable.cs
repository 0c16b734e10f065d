namespace Edac.Formats;

/// <param name="header">The columns, with commas between them.</param>
internal abstract class ResultTable(string file, string header)
{
    public string File { get; } = file;

    public IReadOnlyList<string> Columns { get; } = header.Split(',');

    /// <summary>A folder need not have it.</summary>
    public bool IsOptional { get; init; }

    /// <summary>A file need not have them.</summary>
    public IReadOnlyList<string> OptionalColumns { get; init; } = [];
}

/// <summary>One CSV file of the results. Both functions take a row's cells in the order of the header.</summary>
internal sealed class ResultTable<TRow>(
    string file,
    string header,
    Action<CsvOutput, TRow> write,
    Func<ResultCells, TRow> read) : ResultTable(file, header)
{
    public void Write(string folder, IReadOnlyList<TRow> rows)
    {
        using var output = new CsvOutput(Path.Combine(folder, File), Columns);
        foreach (var row in rows)
        {
            write(output, row);
            output.EndRow();
        }
    }

    public List<TRow> Read(string folder, ProblemLog log)
    {
        var rows = new List<TRow>();
        var path = Path.Combine(folder, File);
        if (!IsOptional || Path.Exists(path))
        {
            ResultCells.Read(path, this, log, cells => rows.Add(read(cells)));
        }

        return rows;
    }
}
