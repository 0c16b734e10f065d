using System.Globalization;

namespace Edac.Formats.Networks.Psse;

/// <summary>
/// One line of a RAW file. Commas or blanks part its fields, nothing between two commas is the field's default, and a
/// slash outside quotes begins a comment.
/// </summary>
internal sealed class RawRecord : CaseRecord
{
    private readonly List<string?> _fields = [];
    private readonly IReadOnlyList<string> _names = [];

    public RawRecord(CaseSource source, int line, string text)
        : base(source, line)
    {
        var (at, isFieldDue) = (0, true);
        while (at < text.Length && text[at] != '/')
        {
            if (text[at] == ',' && isFieldDue)
            {
                _fields.Add(null);
            }

            if (text[at] == ',' || char.IsWhiteSpace(text[at]))
            {
                isFieldDue |= text[at++] == ',';
                continue;
            }

            var isQuoted = text[at] is '\'' or '"';
            var end = isQuoted ? ClosingQuote(text, at) + 1 : EndOfWord(text, at);
            _fields.Add(isQuoted ? text[(at + 1)..(end - 1)].Trim() : text[at..end]);
            (at, isFieldDue) = (end, false);
        }

        Comment = text[at..];
        IsEndOfData = text.AsSpan().TrimStart() is ['Q' or 'q', ..] && Text(0) is "Q" or "q";
        IsEndOfSection = text.AsSpan().TrimStart() is ['0', ..] && Text(0) == "0" && !IsNumber(1);
    }

    /// <summary>A row of a RAWX table, put in the order of a RAW file's line.</summary>
    public RawRecord(CaseSource source, int line, IReadOnlyList<string> names, Func<string, string?> valueOf)
        : base(source, line) => (_names, _fields) = (names, [.. names.Select(valueOf)]);

    public string Comment { get; } = "";

    public int Count => _fields.Count;

    public bool IsEndOfData { get; }

    public bool IsEndOfSection { get; }

    /// <summary>Null where the field is left out or blank.</summary>
    public string? Text(int index) => index < _fields.Count && _fields[index] is { Length: > 0 } text ? text : null;

    public bool IsNumber(int index) => Parse(Text(index)) is not null;

    public bool IsInService(int index, string field) => Whole(index, field, 0, 1, 1) == 1;

    protected override string? NameOf(int index) => _names.ElementAtOrDefault(index);

    protected override double? Value(int index, string field) => Text(index) is { } text
        ? Parse(text) ?? throw Error(index, field, $"{Spelling.Quote(text)} is not a number")
        : null;

    /// <summary>Fortran also writes an exponent with a D.</summary>
    private static double? Parse(string? text) =>
        double.TryParse(
            text?.Replace('D', 'E').Replace('d', 'e'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var value)
            ? value
            : null;

    private static int EndOfWord(string text, int start)
    {
        var end = start;
        while (end < text.Length && text[end] is not (',' or '/') && !char.IsWhiteSpace(text[end]))
        {
            end++;
        }

        return end;
    }

    /// <summary>An apostrophe inside a name, as in 'O'HARE' or 'JAMES' BAY', is followed by more of the name.</summary>
    private int ClosingQuote(string text, int opening)
    {
        for (var at = text.IndexOf(text[opening], opening + 1); at >= 0; at = text.IndexOf(text[opening], at + 1))
        {
            var rest = text.AsSpan(at + 1);
            var next = rest.TrimStart();
            var isBlankParted = next.Length < rest.Length && !text.AsSpan(0, opening).Contains(',')
                && next is [(>= '0' and <= '9') or '-' or '+' or '.' or '\'' or '"', ..];
            if (next is [] or [',' or '/', ..] || isBlankParted)
            {
                return at;
            }
        }

        // Commas and blanks may be mixed on one line.
        return text.IndexOf(text[opening], opening + 1) is var first and >= 0
            ? first
            : throw Error("a quoted name is not closed");
    }
}
