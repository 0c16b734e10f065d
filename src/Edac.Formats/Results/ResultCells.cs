namespace Edac.Formats;

/// <summary>Gives a result file's cells in the order of its declared columns. A bad cell is logged.</summary>
internal sealed class ResultCells(ResultCsv table, IReadOnlyList<string> columns, ProblemLog log)
{
    private readonly int[] _positions = [.. columns.Select(column => Array.IndexOf(table.Columns, column))];

    // A large day repeats each id in every hour.
    private readonly HashSet<string> _texts = [];
    private int _column;
    private RawRow _row = new(null, []);

    /// <summary>Calls <paramref name="readRow"/> once for each row.</summary>
    public static void Read(string path, ResultTable spec, ProblemLog log, Action<ResultCells> readRow)
    {
        try
        {
            var table = ResultCsv.Open(path);
            if (HasColumns(table, spec, log))
            {
                new ResultCells(table, spec.Columns, log).ReadRows(readRow);
            }
        }
        catch (UnreadableFileException error)
        {
            log.Error(error.Problem);
        }
    }

    public string? GivenText()
    {
        if (Next() is not { } text)
        {
            return null;
        }

        return _texts.TryGetValue(text, out var shared) || !_texts.Add(text) ? shared : text;
    }

    public string Text() => GivenText() ?? Missing("");

    public double? GivenNumber() =>
        Next() is { } text ? NumberText.ParsePlain(text) ?? Refuse(text, "a number", 0.0) : null;

    public double Number() => GivenNumber() ?? Missing(0.0);

    public int? GivenWhole() => Next() switch
    {
        null => null,
        var text when int.TryParse(text, out var whole) && whole >= 0 => whole,
        var text when NumberText.ParsePlain(text) is >= 0 and < int.MaxValue and var x && double.IsInteger(x) => (int)x,
        var text => Refuse(text, "a whole number, 0 or more", 0),
    };

    public int Whole() => GivenWhole() ?? Missing(0);

    public bool Flag() => Next() switch
    {
        null => Missing(false),
        "1" or "1.0" => true,
        "0" or "0.0" => false,
        var text => Refuse(text, "0 or 1", false),
    };

    public TEnum? GivenWord<TEnum>()
        where TEnum : struct, Enum => Next() is { } text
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

    private void ReadRows(Action<ResultCells> readRow)
    {
        foreach (var row in table.Rows)
        {
            (_row, _column) = (row, 0);
            if (row.Cells.Length < table.Columns.Length || row.Width > table.Columns.Length)
            {
                log.Error(table.WrongWidth(row));
            }
            else
            {
                readRow(this);
            }
        }
    }

    private string? Next() => _positions[_column++] is >= 0 and var position ? _row.Cells[position].Text : null;

    private T Missing<T>(T standIn) => Fail("a value is required", standIn);

    private T Refuse<T>(string text, string wanted, T standIn) =>
        Fail($"{Spelling.Quote(text)} is not {wanted}", standIn);

    private T Fail<T>(string cause, T standIn)
    {
        log.Error(table.Origin.Problem(_row.Number, columns[_column - 1], cause));
        return standIn;
    }
}
