namespace Edac.Formats;

/// <summary>Gives a result file's cells in the order of its declared columns. A bad cell is logged.</summary>
internal sealed class ResultCells(RawTable table, IReadOnlyList<string> columns, int[] positions, ProblemLog log)
{
    // A large day repeats each id in every hour.
    private readonly HashSet<string> _texts = [];
    private int _index = -1;
    private int _column;
    private RawRow _row;

    /// <returns>Null where there is nothing to read.</returns>
    public static ResultCells? Open(string path, ResultTable spec, ProblemLog log)
    {
        try
        {
            return spec.IsOptional && !Path.Exists(path) ? null : Match(ResultCsv.Read(path), spec, log);
        }
        catch (UnreadableFileException error)
        {
            log.Error(error.Problem);
            return null;
        }
    }

    public bool NextRow()
    {
        while (++_index < table.Rows.Count)
        {
            (_row, _column) = (table.Rows[_index], 0);
            var width = table.Header.Count;
            if (_row.Cells.Length == width || (_row.Cells.Length > width && _row.Cells[width..].All(IsBlank)))
            {
                return true;
            }

            log.Error(table.Origin.Problem(_row.Number, null, $"{_row.Cells.Length} cells, but the header has {width}"));
        }

        return false;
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

    private static bool IsBlank(RawCell cell) => cell.Text is null;

    private static ResultCells? Match(RawTable table, ResultTable spec, ProblemLog log)
    {
        var names = table.Header.Select(ResultCsv.ColumnName).ToList();
        var unclear = spec.Columns
            .Where(column => names.Count(column.Equals) is var count && count != 1
                && (count > 1 || column != spec.OptionalColumn))
            .ToList();
        foreach (var column in unclear)
        {
            var cause = names.Contains(column) ? "the column is given twice" : "the column is missing";
            log.Error(table.Origin.Problem(table.Header[0].Row, column, cause));
        }

        return unclear.Count > 0 ? null : new(table, spec.Columns, [.. spec.Columns.Select(c => names.IndexOf(c))], log);
    }

    private string? Next() => positions[_column++] is >= 0 and var position ? _row.Cells[position].Text : null;

    private T Missing<T>(T standIn) => Fail("a value is required", standIn);

    private T Refuse<T>(string text, string wanted, T standIn) => Fail($"{Spelling.Quote(text)} is not {wanted}", standIn);

    private T Fail<T>(string cause, T standIn)
    {
        log.Error(table.Origin.Problem(_row.Number, columns[_column - 1], cause));
        return standIn;
    }
}
