using System.Text.Json;
using Edac.Audit.Compare;
using Edac.Audit.Verify;
using Edac.Formats;

namespace Edac.Engine.Tests;

/// <summary>Most golden days are so small that a run hands them to HiGHS whole. Here the fast search gets them.</summary>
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
        return new ResultSet(
            Files("*.csv", text => Table([.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.TrimEnd('\r').Split(','))])),
            Files("summary.json", text => JsonSerializer.Deserialize<JsonElement>(text)));

        static TextTable Table(string[][] lines) => new(lines[0], lines[1..]);

        Dictionary<string, T> Files<T>(string pattern, Func<string, T> parse) =>
            Directory.GetFiles(folder, pattern, SearchOption.AllDirectories).ToDictionary(
                path => Path.GetRelativePath(folder, path).Replace('\\', '/'), path => parse(File.ReadAllText(path)));
    }
}
