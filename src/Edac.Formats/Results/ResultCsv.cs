using System.Text.RegularExpressions;

namespace Edac.Formats;

/// <summary>Reads a result file's cells, also after a spreadsheet has saved it.</summary>
internal static partial class ResultCsv
{
    /// <exception cref="UnreadableFileException">It is absent, or is not a table.</exception>
    public static RawTable Read(string path)
    {
        var (origin, unheeded) = (new Origin(path), new ProblemLog());
        var text = TextDecoding.Decode(FileBytes.Read(path, origin), origin, unheeded);
        var table = CsvSource.Read(text, origin, null, unheeded);
        var rows = table.Rows.Where(row => !row.IsMarked).ToList();
        if (table.DecimalHint != DecimalHint.Point)
        {
            rows = rows.ConvertAll(row => row with { Cells = Array.ConvertAll(row.Cells, WithDecimalPoint) });
        }

        return table with { Rows = rows };
    }

    public static string ColumnName(RawHeading heading) => heading.Name?.ToLowerInvariant().Replace(' ', '_') ?? "";

    private static RawCell WithDecimalPoint(RawCell cell) =>
        cell.Text is { } text && DecimalComma().IsMatch(text) ? new(text.Replace(',', '.')) : cell;

    [GeneratedRegex(@"^-?\d+,\d+([eE][-+]?\d+)?$")]
    private static partial Regex DecimalComma();
}
