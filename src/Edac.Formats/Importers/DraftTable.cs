using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Edac.Formats.Importers;

/// <summary>The rows of one table of a <see cref="DayDraft"/>. A column that is blank throughout is left out.</summary>
internal sealed class DraftTable
{
    private readonly List<string> _columns = [];
    private readonly List<(string Column, DraftCell? Cell)[]> _rows = [];

    public void Add((string Column, DraftCell? Cell)[] cells)
    {
        _columns.AddRange(cells.Select(cell => cell.Column).Where(column => !_columns.Contains(column)).ToList());
        _rows.Add([.. cells.Where(cell => cell.Cell is not null)]);
    }

    public string ToCsv()
    {
        var used = _rows.SelectMany(row => row).Select(cell => cell.Column).ToHashSet();
        var columns = _columns.FindAll(used.Contains);
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        columns.ForEach(csv.WriteField);
        csv.NextRecord();
        foreach (var row in _rows)
        {
            columns.ForEach(column => csv.WriteField(Spell(Array.Find(row, cell => cell.Column == column).Cell)));
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string Spell(DraftCell? cell) => cell?.Value switch
    {
        string text => FormulaGuard.Add(text),
        double number => number.ToString("G15"),
        bool flag => flag ? "true" : "false",
        _ => "",
    };
}
