using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Edac.Formats;

/// <summary>Writes a CSV file as all of edac's are: UTF-8, line feeds, plain decimals, and no text a formula.</summary>
public sealed class CsvOutput : IDisposable, IRowOutput
{
    internal const int UsualDecimals = 4;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    private readonly CsvWriter _csv;

    public CsvOutput(string path, IEnumerable<string> columns)
    {
        var file = new StreamWriter(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write });
        _csv = new(file, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (var column in columns)
        {
            Text(column);
        }

        EndRow();
    }

    public CsvOutput Text(string? text)
    {
        // Quoted where a spreadsheet with another delimiter would split it, or a reader take it for a comment.
        var needsQuotes = text.AsSpan().ContainsAny(Separators) || HeaderSearch.IsCommentMark(text);
        return Add(FormulaGuard.Add(text ?? ""), needsQuotes);
    }

    public CsvOutput Whole(int? number) => Add(number?.ToString() ?? "");

    public CsvOutput Flag(bool isSet) => Add(isSet ? "1" : "0");

    /// <exception cref="NotFiniteNumberException">No NaN may reach a result.</exception>
    public CsvOutput Number(double number, int decimals = UsualDecimals) => Add(DecimalText.Of(number, decimals));

    /// <summary>Blank for null, and for an infinite limit.</summary>
    public CsvOutput Number(double? number, int decimals = UsualDecimals) =>
        number is { } given && !double.IsInfinity(given) ? Number(given, decimals) : Add("");

    public void EndRow() => _csv.NextRecord();

    public void Dispose() => _csv.Dispose();

    IRowOutput IRowOutput.Text(string? text) => Text(text);

    IRowOutput IRowOutput.Whole(int? number) => Whole(number);

    IRowOutput IRowOutput.Flag(bool isSet) => Flag(isSet);

    IRowOutput IRowOutput.Number(double number, int decimals) => Number(number, decimals);

    IRowOutput IRowOutput.Number(double? number, int decimals) => Number(number, decimals);

    private CsvOutput Add(string cell, bool needsQuotes = false)
    {
        _csv.WriteField(cell, needsQuotes);
        return this;
    }
}
