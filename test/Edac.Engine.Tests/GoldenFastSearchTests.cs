using Edac.Audit.Compare;
using Edac.Audit.Verify;
using Edac.Formats;

namespace Edac.Engine.Tests;

/// <summary>Most golden days are so small that a run hands them to HiGHS whole; here they are searched.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class GoldenFastSearchTests
{
    private static IEnumerable<string?> Cases =>
        Directory.GetDirectories(Checkout.PathOf("test/golden")).Select(Path.GetFileName).Order();

    [Test]
    public void TheFastSearchGivesTheExpectedResults([ValueSource(nameof(Cases))] string name)
    {
        var folder = Checkout.PathOf($"test/golden/{name}");
        var day = DayReader.Read(Path.Combine(folder, "day.json")).Day!;
        using var actual = new TempFolder();

        var results = DayAheadEngine.Run(day, new RunOptions { FewCommitments = 0, Threads = 1 });

        ResultsWriter.Write(results, actual.Root);
        var comparison = Comparison.Of(Read(Path.Combine(folder, "expected")), Read(actual.Root), new Tolerances());
        var audit = Verifier.Verify(day, results, threads: 1);
        Assert.That(comparison.IsSame, comparison.ToText());
        Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
    }

    private static ResultSet Read(string folder)
    {
        var (tables, summaries) = ResultText.Read(folder);
        return new ResultSet(
            tables.ToDictionary(file => file.Key, file => new TextTable(file.Value.Columns, file.Value.Rows)),
            summaries);
    }
}
