using System.Buffers;

namespace Edac.Formats;

/// <summary>Gives a result file's cells in the order of its declared columns. A bad cell is logged.</summary>
internal sealed class ResultCells(Origin origin, IReadOnlyList<string> columns, ProblemLog log)
{
    // Quotes, the guard before a formula, and what the full reader trims, refuses or decodes in another way.
    private static readonly SearchValues<char> NotPlain = SearchValues.Create("\"'\0\u001A\u200B\uFEFF\uFFFD");

    private readonly ReadOnlyMemory<char>[] _cells = new ReadOnlyMemory<char>[columns.Count];

    // A large day repeats each id in every hour.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _texts =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    private int _column;
    private int? _rowNumber;

    /// <summary>Calls <paramref name="readRow"/> once for each row.</summary>
    /// <param name="forgetRows">Called where the rows are to be given again from the first.</param>
    public static void Read(
        string path, ResultTable spec, ProblemLog log, Action<ResultCells> readRow, Action forgetRows)
    {
        try
        {
            var (origin, bytes) = (new Origin(path), ResultCsv.BytesOf(path));
            if (new ResultCells(origin, spec.Columns, new ProblemLog()).TryReadPlain(bytes, readRow))
            {
                return;
            }

            forgetRows();
            var table = ResultCsv.Open(origin, bytes);
            if (HasColumns(table, spec, log))
            {
                new ResultCells(origin, spec.Columns, log).ReadRows(table, readRow);
            }
        }
        catch (UnreadableFileException error)
        {
            log.Error(error.Problem);
        }
    }

    public string? GivenText()
    {
        if (Next() is not [_, ..] text)
        {
            return null;
        }

        if (!_texts.TryGetValue(text, out var shared))
        {
            _texts.Set.Add(shared = text.ToString());
        }

        return shared;
    }

    public string Text() => GivenText() ?? Missing("");

    public double? GivenNumber() =>
        Next() is [_, ..] text ? NumberText.ParsePlain(text) ?? Refuse(text, "a number", 0.0) : null;

    public double Number() => GivenNumber() ?? Missing(0.0);

    public int? GivenWhole() => Next() switch
    {
        [] => null,
        var text when NumberText.ParsePlain(text) is >= 0 and <= int.MaxValue and var x && double.IsInteger(x) =>
            (int)x,
        var text => Refuse(text, "a whole number, 0 or more", 0),
    };

    public int Whole() => GivenWhole() ?? Missing(0);

    public bool Flag() => Next() switch
    {
        [] => Missing(false),
        "1" or "1.0" => true,
        "0" or "0.0" => false,
        var text => Refuse(text, "0 or 1", false),
    };

    public TEnum? GivenWord<TEnum>()
        where TEnum : struct, Enum => GivenText() is { } text
        ? ResultNames.Parse<TEnum>(text) ?? Refuse(text, $"one of {ResultNames.Choices<TEnum>()}", default(TEnum))
        : null;

    public TEnum Word<TEnum>()
        where TEnum : struct, Enum => GivenWord<TEnum>() ?? Missing(default(TEnum));

    private static bool HasColumns(ResultCsv table, ResultTable spec, ProblemLog log)
    {
        var isComplete = true;
        foreach (var column in spec.Columns)
        {
            var count = table.Columns.Count(column.Equals);
            if (count > 1 || (count == 0 && !spec.OptionalColumns.Contains(column)))
            {
                var cause = count > 1 ? "the column is given twice" : "the column is missing";
                log.Error(table.Origin.Problem(table.HeaderRow, column, cause));
                isComplete = false;
            }
        }

        return isComplete;
    }

    /// <summary>
    /// A file as edac wrote it needs only to be split, which is several times faster. False at anything else, a bad
    /// cell included, so that the full reader alone decides what a file means and what is wrong with it.
    /// </summary>
    private bool TryReadPlain(byte[] bytes, Action<ResultCells> readRow)
    {
        using var lines = new StreamReader(new MemoryStream(bytes), detectEncodingFromByteOrderMarks: false);
        if (lines.ReadLine() != string.Join(',', columns))
        {
            return false;
        }

        while (!log.HasErrors && lines.ReadLine() is { } line)
        {
            if (line.AsSpan().ContainsAny(NotPlain) || line.AsSpan().Count(',') != _cells.Length - 1)
            {
                return false;
            }

            for (int column = 0, start = 0, end = 0; column < _cells.Length; column++, start = ++end)
            {
                while (end < line.Length && line[end] != ',')
                {
                    end++;
                }

                _cells[column] = line.AsMemory(start, end - start);
            }

            if (HeaderSearch.IsCommentMark(_cells[0].Span.Trim()))
            {
                return false;
            }

            _column = 0;
            readRow(this);
        }

        return !log.HasErrors;
    }

    private void ReadRows(ResultCsv table, Action<ResultCells> readRow)
    {
        int[] positions = [.. columns.Select(column => Array.IndexOf(table.Columns, column))];
        foreach (var row in table.Rows)
        {
            if (row.Cells.Length < table.Columns.Length || row.Width > table.Columns.Length)
            {
                log.Error(table.WrongWidth(row));
                continue;
            }

            for (var column = 0; column < positions.Length; column++)
            {
                _cells[column] = positions[column] < 0 ? default : row.Cells[positions[column]].Text.AsMemory();
            }

            (_rowNumber, _column) = (row.Number, 0);
            readRow(this);
        }
    }

    private ReadOnlySpan<char> Next() => _cells[_column++].Span.Trim();

    private T Missing<T>(T standIn) => Fail("a value is required", standIn);

    private T Refuse<T>(ReadOnlySpan<char> text, string wanted, T standIn) =>
        Fail($"{Spelling.Quote(text.ToString())} is not {wanted}", standIn);

    private T Fail<T>(string cause, T standIn)
    {
        log.Error(origin.Problem(_rowNumber, columns[_column - 1], cause));
        return standIn;
    }
}
