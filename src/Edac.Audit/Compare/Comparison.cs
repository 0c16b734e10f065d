using Edac.Audit.Documents;

namespace Edac.Audit.Compare;

/// <summary>How a results folder differs from an expected one. What the expected one lacks is not compared.</summary>
public sealed class Comparison
{
    private Comparison(DifferenceLog log, RunChanges changes, int fileCount)
    {
        Differences = [.. log.Differences.OrderByDescending(found => Math.Abs(found.Change ?? double.MaxValue))];
        Notes = log.Notes;
        CellCount = log.CellCount;
        Changes = changes;
        FileCount = fileCount;
    }

    public bool IsSame => Differences.Count == 0;

    /// <summary>Those that have no size, then the largest first.</summary>
    internal IReadOnlyList<Difference> Differences { get; }

    internal IReadOnlyList<string> Notes { get; }

    internal RunChanges Changes { get; }

    internal int FileCount { get; }

    internal int CellCount { get; }

    public static Comparison Of(ResultSet expected, ResultSet actual, Tolerances tolerances)
    {
        var log = new DifferenceLog(tolerances);
        foreach (var file in InBoth(expected.Summaries, actual.Summaries, log))
        {
            new SummaryComparison(file, log).Compare(expected.Summaries[file], actual.Summaries[file]);
        }

        var tables = new Dictionary<string, MatchedTables>();
        foreach (var file in InBoth(expected.Tables, actual.Tables, log))
        {
            tables[file] = new MatchedTables(expected.Tables[file], actual.Tables[file]);
            tables[file].Compare(file, log);
        }

        var changes = RunChanges.Of(
            expected.Summaries.GetValueOrDefault("summary.json"),
            actual.Summaries.GetValueOrDefault("summary.json"),
            tables,
            tolerances);
        var fileCount = expected.Tables.Keys.Count(file => !ResultColumns.IsWorking(file)) + expected.Summaries.Count;
        return new Comparison(log, changes, fileCount);
    }

    /// <param name="mostRows">In each list.</param>
    public string ToText(int mostRows = 20) => new ComparisonDocument(this, mostRows).Build().ToText();

    /// <param name="mostRows">In the list of differences.</param>
    public string ToJson(int mostRows = int.MaxValue) => JsonText.Of(new
    {
        Same = IsSame,
        Files = FileCount,
        Cells = CellCount,
        DifferenceCount = Differences.Count,
        Changes.Costs,
        Changes.Commitments,
        Changes.Prices,
        Notes,
        Differences = Differences.Take(mostRows),
    });

    // The schedule of record comes before the earlier passes, so that it leads among differences of one size.
    private static List<string> InBoth<T>(
        IReadOnlyDictionary<string, T> expected,
        IReadOnlyDictionary<string, T> actual,
        DifferenceLog log)
    {
        var files = expected.Keys.Where(file => !ResultColumns.IsWorking(file)).OrderBy(file => file.Contains('/'))
            .ThenBy(file => file, StringComparer.Ordinal).ToList();
        log.Differences.AddRange(
            files.Except(actual.Keys).Select(file => new Difference(DifferenceKind.MissingFile, file)));
        return files.FindAll(actual.ContainsKey);
    }
}
