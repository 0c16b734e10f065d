using System.Globalization;

namespace Edac.Formats.Networks.Matpower;

/// <summary>A cursor over MATLAB source that knows its comments, continuations, names, numbers and strings.</summary>
internal sealed class MatlabText(string text, CaseSource source)
{
    public const char End = '\0';

    private int _position;

    public int Line { get; private set; } = 1;

    public char Next => Peek(0);

    public char Peek(int ahead) => _position + ahead is var at && at >= 0 && at < text.Length ? text[at] : End;

    public UnreadableFileException Error(string cause) => source.Error(Line, cause);

    public UnreadableFileException Unexpected() => Error(Next == End
        ? "the file ends in the middle of a statement: it may be cut off"
        : $"cannot read {Spelling.Quote(CurrentLine().Trim().ToString())}; "
            + "code other than plain arithmetic on the tables is refused, never skipped");

    public void Advance() => Line += text[_position++] == '\n' ? 1 : 0;

    /// <summary>Skips blanks, comments and continued line ends, but not the end of a line.</summary>
    public void SkipBlanks()
    {
        while (true)
        {
            if (Next != '\n' && char.IsWhiteSpace(Next))
            {
                _position++;
            }
            else if (Next is '%' or '#')
            {
                SkipComment();
            }
            else if (Next == '.' && Peek(1) == '.' && Peek(2) == '.')
            {
                SkipRestOfLine();
                TryTake('\n');
            }
            else
            {
                return;
            }
        }
    }

    public bool TryTake(char wanted)
    {
        var isThere = Next == wanted;
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public void Expect(char wanted)
    {
        SkipBlanks();
        if (!TryTake(wanted))
        {
            throw Unexpected();
        }
    }

    public void SkipRestOfLine() => _position = text.IndexOf('\n', _position) is var end and >= 0 ? end : text.Length;

    /// <summary>With its fields, as in <c>mpc.bus</c>.</summary>
    public string TakeName()
    {
        SkipBlanks();
        var start = _position;
        while (char.IsAsciiLetterOrDigit(Next) || Next == '_' || (Next == '.' && char.IsAsciiLetter(Peek(1))))
        {
            _position++;
        }

        return _position > start && char.IsAsciiLetter(text[start]) ? text[start.._position] : throw Unexpected();
    }

    public double TakeNumber()
    {
        var start = _position;
        while (char.IsAsciiLetterOrDigit(Next)
            || (Next == '.' && Peek(1) is not ('*' or '/' or '^') && !(Peek(1) == '.' && Peek(2) == '.'))
            || (Next is '+' or '-' && Peek(-1) is 'e' or 'E'))
        {
            _position++;
        }

        var digits = text.AsSpan(start, _position - start);
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Error($"{Spelling.Quote(digits.ToString())} is not a number");
    }

    public string TakeString()
    {
        var (quote, start) = (Next, ++_position);
        while (Next != quote || Peek(1) == quote)
        {
            _position += Next is '\n' or End ? throw Error("a quoted text is not closed") : Next == quote ? 2 : 1;
        }

        return text[start.._position++];
    }

    private ReadOnlySpan<char> CurrentLine()
    {
        var rest = text.AsSpan(text.AsSpan(0, _position).LastIndexOf('\n') + 1);
        return rest.IndexOf('\n') is var end and >= 0 ? rest[..end] : rest;
    }

    private void SkipComment()
    {
        var depth = 0;
        do
        {
            var line = depth > 0 || Peek(1) == '{' ? CurrentLine().Trim() : [];
            depth += line is "%{" ? 1 : line is "%}" ? -1 : 0;
            SkipRestOfLine();
        }
        while (depth > 0 && (TryTake('\n') ? true : throw Error("a block comment is not closed")));
    }
}
