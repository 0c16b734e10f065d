namespace Edac.Cli.Tests;

/// <summary>Each folder of <c>test/released</c> is a day, with the results that a release wrote for it.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ReleasedFormatTests : ScratchTests
{
    private static IEnumerable<string?> Formats =>
        Directory.GetDirectories(Checkout.PathOf("test/released")).Select(Path.GetFileName).Order();

    [Test]
    public void ItsResultsAreVerifiedExplainedAndReported([ValueSource(nameof(Formats))] string format)
    {
        var (day, results) = PathsOf(format);
        var report = Scratch.PathOf("report.html");

        Assert.That(EdacProcess.RunInProcess("verify", day, results).Expect(0).Error, Is.Empty);
        Assert.That(
            EdacProcess.RunInProcess("explain", day, results, "--bus", "D", "--hour", "2").Expect(0).Out,
            Does.Contain("SPUR"));
        EdacProcess.RunInProcess("report", day, results, "--out", report).Expect(0);
        Assert.That(File.ReadLines(report), Has.One.Contains("<title>every-file 2026-07-06"));
    }

    [Test]
    public void ItsDayStillGetsEveryFileAndColumn([ValueSource(nameof(Formats))] string format)
    {
        var (day, results) = PathsOf(format);

        EdacProcess.RunInProcess("run", day, "--out", Out).Expect(0);

        Assert.That(Columns(results), Is.SubsetOf(Columns(Out)));
        Assert.That(SummaryKeys(results), Is.SubsetOf(SummaryKeys(Out)));

        static IEnumerable<string> Columns(string folder) => Files.Contents(folder, "*.csv")
            .SelectMany(file => file.Value.Split('\n')[0].Split(',').Select(column => $"{file.Key} {column}"));

        static IEnumerable<string> SummaryKeys(string folder) =>
            Files.Summary(folder).EnumerateObject().Select(entry => entry.Name);
    }

    [Test]
    public void ItsResultsBeginTheNextDay([ValueSource(nameof(Formats))] string format)
    {
        var (day, results) = PathsOf(format);
        var nextText = File.ReadAllText(day).Replace("2026-07-06", "2026-07-07", StringComparison.Ordinal);
        var next = Scratch.Write("next.json", nextText);

        EdacProcess.RunInProcess("run", next, "--previous", results, "--out", Out).Expect(0);

        Assert.That(
            Files.Column(Out, "initial_state.csv", "mw"), Is.EqualTo(Files.Column(results, "final_state.csv", "mw")));
    }

    private static (string Day, string Results) PathsOf(string format) =>
        (Checkout.PathOf($"test/released/{format}/day.json"), Checkout.PathOf($"test/released/{format}/results"));
}
