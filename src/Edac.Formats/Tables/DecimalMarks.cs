namespace Edac.Formats;

/// <summary>Reads one file's numbers, with the decimal mark that the file shows itself to use.</summary>
internal sealed class DecimalMarks
{
    private readonly DecimalHint _hint;
    private readonly int _points;
    private readonly int _commas;
    private readonly bool _hasGroupedDollars;

    /// <param name="columns">By position in the file; null where a column is not read.</param>
    public DecimalMarks(RawTable table, IReadOnlyList<Column?> columns)
    {
        _hint = table.DecimalHint;
        if (_hint == DecimalHint.Point && !table.Rows.Any(HasComma))
        {
            return;
        }

        foreach (var (text, column) in Texts(table, columns).Where(cell => cell.Text.AsSpan().ContainsAny('.', ',')))
        {
            var number = NumberText.Parse(text, column.Unit);
            var fitsPoint = number.WithPoint is { } point && (!number.IsAmbiguous || column.Range.Contains(point));
            var fitsComma = number.WithComma is { } comma && (!number.IsAmbiguous || column.Range.Contains(comma));
            _points += fitsPoint && !fitsComma ? 1 : 0;
            _commas += fitsComma && !fitsPoint ? 1 : 0;
            _hasGroupedDollars |= IsGroupedDollars(text, number);
        }
    }

    private bool UsesComma => _commas > _points;

    private bool IsSettled => _points > 0 != _commas > 0
        || (_points == 0 && (_hint == DecimalHint.Point || _hasGroupedDollars));

    public CellReading Read(RawCell cell, string text, Column column)
    {
        var mustBePoint = cell.Kind == CellKind.Number || (IsSettled && !UsesComma);
        if (mustBePoint && NumberText.ParsePlain(text) is { } plain)
        {
            return new(plain);
        }

        var number = NumberText.Parse(text, column.Unit);
        if (number.IsAmbiguous && !IsSettled)
        {
            return Guess(text, number);
        }

        var doubt = UsesComma && IsGroupedDollars(text, number)
            ? $"{Spelling.Quote(text)} was read as {number.WithComma}, as other numbers here have a decimal comma"
            : null;
        return (UsesComma ? number.WithComma : number.WithPoint) is { } value
            ? new(value, Warning: doubt)
            : CellReading.Refused(WhyNotANumber(text, number, column));
    }

    /// <summary>Where a lone mark is the one that the kind of file makes likely, it is the decimal mark.</summary>
    private CellReading Guess(string text, NumberText number)
    {
        var isMixed = _points > 0;
        var isLikely = text.Contains(',') == (_hint == DecimalHint.Comma);
        var (small, large) = text.Contains(',')
            ? (number.WithComma, number.WithPoint)
            : (number.WithPoint, number.WithComma);
        if (isMixed)
        {
            // The cells with the other mark are refused, so the file will not be used as it is.
            return new(UsesComma ? number.WithComma!.Value : number.WithPoint!.Value);
        }

        return isLikely
            ? new(small!.Value, Warning: $"'{(text.Contains(',') ? ',' : '.')}' before three digits was read as the "
                + "decimal mark, not as a thousands separator; no other number in the file tells which it is")
            : CellReading.Refused(
                $"{Spelling.Quote(text)} is ambiguous: it could be {small} or {large}, and no other number in the file "
                + "tells which; leave out the thousands separator, or write a fourth decimal");
    }

    private string WhyNotANumber(string text, NumberText number, Column column)
    {
        if ((number.WithPoint ?? number.WithComma) is not null)
        {
            var (own, others) = UsesComma ? ("point", "comma") : ("comma", "point");
            return $"{Spelling.Quote(text)} has a decimal {own}, but other numbers in the file have a decimal {others}";
        }

        var isLimit = column.Default is { } blank && double.IsInfinity(blank);
        return $"{Spelling.Quote(text)} is not a number" + (isLimit ? "; leave the cell blank for no limit" : "");
    }

    /// <summary>Such as $1,200 or CAD 1,200. Those who write a decimal comma put the sign after the number.</summary>
    private static bool IsGroupedDollars(string text, NumberText number) =>
        number.IsAmbiguous && text.Contains(',') && text.TakeWhile(letter => !char.IsAsciiDigit(letter))
            .Any(letter => letter == '$' || char.IsLetter(letter));

    private static bool HasComma(RawRow row) => Array.Exists(row.Cells, cell => cell.Text?.Contains(',') == true);

    private static IEnumerable<(string Text, Column Column)> Texts(RawTable table, IReadOnlyList<Column?> columns)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i] is not { IsNumeric: true } column)
            {
                continue;
            }

            foreach (var row in table.Rows)
            {
                if (!row.IsMarked && row[i] is { Kind: CellKind.Text, Text: { } text })
                {
                    yield return (text, column);
                }
            }
        }
    }
}
