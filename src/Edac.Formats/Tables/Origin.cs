namespace Edac.Formats;

/// <summary>Where a table stands: a file, and a key in it if the file holds more.</summary>
internal sealed record Origin(string File, string? Table = null)
{
    public InputProblem Problem(string cause) => Problem(null, null, cause);

    public InputProblem Problem(int? row, string? column, string cause) => new(File, row, column, cause, Table);

    /// <summary>For the text of a problem that stands elsewhere.</summary>
    public string Name(int? row) => File + (Table is null ? "" : $", {Table}") + (row is null ? "" : $", row {row}");
}
