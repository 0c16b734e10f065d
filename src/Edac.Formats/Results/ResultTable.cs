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
    Action<IRowOutput, TRow> write,
    Func<ResultCells, TRow> read) : ResultTable(file, header)
{
    /// <param name="subfolder">Of the results folder; empty for its top.</param>
    public FilledTable In(string subfolder, IReadOnlyList<TRow> rows) =>
        new(this, subfolder, rows.Count, (output, index) => write(output, rows[index]));

    public void Read(string folder, List<TRow> rows, ProblemLog log)
    {
        var path = Path.Combine(folder, File);
        if (!IsOptional || Path.Exists(path))
        {
            ResultCells.Read(path, this, log, cells => rows.Add(read(cells)), rows.Clear);
        }
    }
}
