using System.Text.RegularExpressions;
using Edac.Formats;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Edac.Cli;

/// <summary><c>results.xlsx</c>. Text is stored as text, so no id becomes a number, a date or a formula.</summary>
internal static partial class Workbook
{
    /// <summary>What a sheet holds under its header.</summary>
    private const int MostRows = 1_048_575;

    private const int LongestText = 32_767;
    private const int NarrowestColumn = 12;

    /// <param name="rowsPerSheet">A longer table goes on in "prices (2)" and so on.</param>
    public static void Write(IEnumerable<ResultSheet> sheets, string path, int rowsPerSheet = MostRows)
    {
        using var file = File.Create(path);
        WriteAsync(sheets, file, rowsPerSheet).GetAwaiter().GetResult();
    }

    private static async Task WriteAsync(IEnumerable<ResultSheet> sheets, Stream file, int rowsPerSheet)
    {
        await using var book = await Spreadsheet.CreateNewAsync(file);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in sheets)
        {
            await StartAsync(book, sheet.Name, sheet.Columns, bold);
            foreach (var (index, row) in sheet.Rows.Index())
            {
                if (index > 0 && index % rowsPerSheet == 0)
                {
                    await StartAsync(book, $"{sheet.Name} ({(index / rowsPerSheet) + 1})", sheet.Columns, bold);
                }

                await book.AddRowAsync(Array.ConvertAll(row, CellOf));
            }
        }

        await book.FinishAsync();
    }

    private static async Task StartAsync(Spreadsheet book, string name, IReadOnlyList<string> columns, StyleId style)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, title) in columns.Index())
        {
            options.Column(index + 1).Width = Math.Max(NarrowestColumn, title.Length + 2);
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddHeaderRowAsync(columns.ToArray(), style);
    }

    private static DataCell CellOf(ResultValue value) => value.Text is { } text
        ? new DataCell(Escape().Replace(text[..Math.Min(text.Length, LongestText)], "_x005F_"))
        : new DataCell(value.Number);

    /// <summary>A spreadsheet would read <c>_x0041_</c> as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
