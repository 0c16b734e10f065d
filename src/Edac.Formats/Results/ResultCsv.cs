using System.Text.RegularExpressions;

namespace Edac.Formats;

/// <summary>A result file's cells, also after a spreadsheet has saved it.</summary>
/// <param name="Rows">Parsed one at a time, so that a large file's text cells are never all held.</param>
internal sealed partial record ResultCsv(Origin Origin, int? HeaderRow, string[] Columns, IEnumerable<RawRow> Rows)
{
    /// <exception cref="UnreadableFileException">Also from <see cref="Rows"/>, at the row that is damaged.</exception>
    public static ResultCsv Open(string path) => Open(new Origin(path), BytesOf(path));

    /// <exception cref="UnreadableFileException">It is absent, or too large.</exception>
    public static byte[] BytesOf(string path) => FileBytes.Read(path, new Origin(path), InputLimits.ResultFileBytes);

    public static ResultCsv Open(Origin origin, byte[] bytes)
    {
        var unheeded = new ProblemLog();
        var text = TextDecoding.Decode(bytes, origin, unheeded);
        var (rows, hint) = CsvSource.Open(text, origin, null, unheeded);
        var header = rows.FirstOrDefault()
            ?? throw new UnreadableFileException(origin.Problem("the file has no header"));
        var columns = new string[header.Width];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = header[i].Text?.ToLowerInvariant().Replace(' ', '_') ?? "";
        }

        var body = rows.Skip(1).Where(row => !row.IsMarked);
        return new(origin, header.Number, columns, hint == DecimalHint.Point ? body : body.Select(WithDecimalPoints));
    }

    public InputProblem WrongWidth(RawRow row) =>
        Origin.Problem(row.Number, null, $"{row.Cells.Length} cells, but the header has {Columns.Length}");

    private static RawRow WithDecimalPoints(RawRow row) => row with
    {
        Cells = Array.ConvertAll(
            row.Cells,
            cell => cell.Text is { } text && DecimalComma().IsMatch(text) ? new(text.Replace(',', '.')) : cell),
    };

    [GeneratedRegex(@"^-?\d+,\d+([eE][-+]?\d+)?$")]
    private static partial Regex DecimalComma();
}
