namespace Edac.Formats;

/// <summary>A table with its rows and its place in the results folder.</summary>
internal sealed class FilledTable(ResultTable table, string subfolder, int rowCount, Action<IRowOutput, int> writeRow)
{
    public void Write(string resultsFolder)
    {
        var folder = Directory.CreateDirectory(Path.Combine(resultsFolder, subfolder));
        using var output = new CsvOutput(Path.Combine(folder.FullName, table.File), table.Columns);
        for (var index = 0; index < rowCount; index++)
        {
            writeRow(output, index);
            output.EndRow();
        }
    }

    public ResultSheet ToSheet() => new(
        $"{subfolder} {Path.GetFileNameWithoutExtension(table.File)}".TrimStart(),
        table.Columns,
        Enumerable.Range(0, rowCount).Select(index =>
        {
            var row = new SheetRow(table.Columns.Count);
            writeRow(row, index);
            return row.Values;
        }));
}
