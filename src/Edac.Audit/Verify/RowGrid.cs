namespace Edac.Audit.Verify;

/// <summary>Lays out the rows of a result file that must have just one for every hour and id.</summary>
internal sealed class RowGrid(Ledger ledger, int firstHour, int hourCount)
{
    private const int MostFindingsPerFile = 5;

    /// <returns>
    /// By hour, then in the order of <paramref name="ids"/>. It is complete unless there is a finding.
    /// </returns>
    public T[][] Arrange<T>(string file, IEnumerable<T> rows, IReadOnlyList<string> ids, Func<T, (int, string)> key)
        where T : class
    {
        var columns = IdIndex.Of(ids);
        var grid = Enumerable.Range(0, hourCount).Select(_ => new T[ids.Count]).ToArray();
        var faults = new List<(Place Place, string Message)>();
        foreach (var row in rows)
        {
            var (hourEnding, id) = key(row);
            var (place, offset) = (new Place(id, hourEnding - 1), hourEnding - 1 - firstHour);
            if (offset < 0 || offset >= hourCount || !columns.TryGetValue(id, out var column))
            {
                faults.Add((place, "has a row for it, but the day has no such id or hour"));
            }
            else if (grid[offset][column] is not null)
            {
                faults.Add((place, "has more than one row for it"));
            }
            else
            {
                grid[offset][column] = row;
            }
        }

        for (var hour = 0; hour < hourCount; hour++)
        {
            faults.AddRange(Enumerable.Range(0, ids.Count).Where(column => grid[hour][column] is null)
                .Select(column => (new Place(ids[column], firstHour + hour), "has no row for it")));
        }

        foreach (var (place, message) in faults.Take(MostFindingsPerFile))
        {
            ledger.Fail(Rule.Rows, place, amount: null, $"{file} {message}");
        }

        var isListed = faults.Count <= MostFindingsPerFile;
        ledger.Require(Rule.Rows, default, isListed, $"{file} has {faults.Count} missing or extra rows in all");
        return grid;
    }
}
