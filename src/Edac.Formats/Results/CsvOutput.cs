using System.Buffers;

namespace Edac.Formats;

/// <summary>Writes a CSV file as all of edac's are: UTF-8, line feeds, plain decimals, and no text a formula.</summary>
public sealed class CsvOutput : IDisposable, IRowOutput
{
    internal const int UsualDecimals = 4;

    private const int BufferChars = 1 << 14;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    private readonly StreamWriter _file;
    private readonly char[] _digits = new char[DecimalText.MostDigits];
    private bool _isRowBegun;

    public CsvOutput(string path, IEnumerable<string> columns)
    {
        _file = new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write), bufferSize: BufferChars);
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
        var guarded = FormulaGuard.Add(text ?? "");
        return Add(needsQuotes ? $"\"{guarded.Replace("\"", "\"\"")}\"" : guarded);
    }

    public CsvOutput Whole(int? number) => Number(number, decimals: 0);

    public CsvOutput Flag(bool isSet) => Add(isSet ? "1" : "0");

    /// <exception cref="NotFiniteNumberException">No NaN may reach a result.</exception>
    public CsvOutput Number(double number, int decimals = UsualDecimals) =>
        Add(DecimalText.Of(number, decimals, _digits));

    /// <summary>Blank for null, and for an infinite limit.</summary>
    public CsvOutput Number(double? number, int decimals = UsualDecimals) =>
        number is { } given && !double.IsInfinity(given) ? Number(given, decimals) : Add("");

    public void EndRow()
    {
        _file.Write('\n');
        _isRowBegun = false;
    }

    public void Dispose() => _file.Dispose();

    IRowOutput IRowOutput.Text(string? text) => Text(text);

    IRowOutput IRowOutput.Whole(int? number) => Whole(number);

    IRowOutput IRowOutput.Flag(bool isSet) => Flag(isSet);

    IRowOutput IRowOutput.Number(double number, int decimals) => Number(number, decimals);

    IRowOutput IRowOutput.Number(double? number, int decimals) => Number(number, decimals);

    private CsvOutput Add(ReadOnlySpan<char> cell)
    {
        if (_isRowBegun)
        {
            _file.Write(',');
        }

        _file.Write(cell);
        _isRowBegun = true;
        return this;
    }
}
