using System.Text.Json;

namespace Edac.Audit.Compare;

/// <summary>A results folder as plain text, which may lack any file, column or cell.</summary>
/// <param name="Tables">The CSV files by their path in the folder, with forward slashes.</param>
/// <param name="Summaries">Each <c>summary.json</c>, likewise.</param>
public sealed record ResultSet(
    IReadOnlyDictionary<string, TextTable> Tables,
    IReadOnlyDictionary<string, JsonElement> Summaries);

public sealed record TextTable(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>−1 where the table lacks the column.</summary>
    internal int IndexOf(string column) => Columns.ToList().IndexOf(column);
}
