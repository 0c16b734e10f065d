using Row = System.Collections.Generic.IReadOnlyList<string>;

namespace Edac.Audit.Compare;

/// <summary>One file of both folders, with its rows paired by their hour and id columns.</summary>
internal sealed class MatchedTables
{
    private readonly TextTable _expected;
    private readonly TextTable _actual;
    private readonly (string Name, int InExpected, int InActual)[] _keys;
    private readonly List<(Row Expected, Row Actual)> _pairs = [];
    private readonly List<Row> _missing = [];
    private readonly List<Row> _extra;

    public MatchedTables(TextTable expected, TextTable actual)
    {
        _expected = expected;
        _actual = actual;
        _keys = [.. ResultColumns.KeysOf(expected).Where(actual.Columns.Contains)
            .Select(name => (name, expected.IndexOf(name), actual.IndexOf(name)))];

        // Rows with the same key pair off in the order of the files.
        var waiting = Enumerable.Range(0, actual.Rows.Count).GroupBy(row => Joined(ActualKey(actual.Rows[row])))
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        foreach (var row in expected.Rows)
        {
            if (waiting.TryGetValue(Joined(ExpectedKey(row)), out var queue) && queue.TryDequeue(out var partner))
            {
                _pairs.Add((row, actual.Rows[partner]));
            }
            else
            {
                _missing.Add(row);
            }
        }

        _extra = [.. waiting.Values.SelectMany(queue => queue).Order().Select(row => actual.Rows[row])];
    }

    /// <summary>A column's numbers in the rows that have one on both sides, with each row's hour and id.</summary>
    public IEnumerable<(int Hour, string Id, double Expected, double Actual)> Numbers(string idColumn, string column)
    {
        var (hour, id) = (_expected.IndexOf("hour"), _expected.IndexOf(idColumn));
        var (left, right) = (_expected.IndexOf(column), _actual.IndexOf(column));
        if (hour < 0 || id < 0 || left < 0 || right < 0)
        {
            yield break;
        }

        foreach (var (expected, actual) in _pairs)
        {
            if (ResultColumns.NumberIn(expected[hour]) is { } at
                && ResultColumns.NumberIn(expected[left]) is { } before
                && ResultColumns.NumberIn(actual[right]) is { } after)
            {
                yield return ((int)at, expected[id], before, after);
            }
        }
    }

    public void Compare(string file, DifferenceLog log)
    {
        log.Differences.AddRange(_expected.Columns.Except(_actual.Columns)
            .Where(column => ResultColumns.QuantityOf(column) != Quantity.NotCompared)
            .Select(column => new Difference(DifferenceKind.MissingColumn, file, Column: column)));
        log.Differences.AddRange(
            _missing.Select(row => new Difference(DifferenceKind.MissingRow, file, Named(ExpectedKey(row)))));
        log.Differences.AddRange(
            _extra.Select(row => new Difference(DifferenceKind.ExtraRow, file, Named(ActualKey(row)))));

        var columns = _expected.Columns.Intersect(_actual.Columns).Except(_keys.Select(key => key.Name))
            .Select(name => (name, ResultColumns.QuantityOf(name), _expected.IndexOf(name), _actual.IndexOf(name)))
            .ToList();
        foreach (var (expected, actual) in _pairs)
        {
            var row = Named(ExpectedKey(expected));
            foreach (var (name, quantity, left, right) in columns)
            {
                log.Compare(file, row, name, quantity, expected[left], actual[right]);
            }
        }
    }

    private string[] ExpectedKey(Row row) => Array.ConvertAll(_keys, key => Normal(key.Name, row[key.InExpected]));

    private string[] ActualKey(Row row) => Array.ConvertAll(_keys, key => Normal(key.Name, row[key.InActual]));

    private string Named(string[] key) =>
        string.Join(", ", _keys.Zip(key).Where(part => part.Second.Length > 0)
            .Select(part => $"{part.First.Name} {part.Second}"));

    private static string Joined(string[] key) => string.Join('\0', key);

    private static string Normal(string column, string cell) =>
        ResultColumns.IsNumericKey(column) && ResultColumns.NumberIn(cell) is { } number ? $"{number}" : cell;
}
