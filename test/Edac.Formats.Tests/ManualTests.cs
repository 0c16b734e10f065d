using Edac.Market;

namespace Edac.Formats.Tests;

public class ManualTests
{
    [Test]
    public void TheInputPageIsTheCatalog()
    {
        var path = Checkout.PathOf("docs/input.md");
        var page = File.ReadAllText(path).Split(InputPage.Marker)[0] + InputPage.Reference();
        if (Environment.GetEnvironmentVariable("EDAC_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.That(File.ReadAllText(path), Is.EqualTo(page), InputPage.Marker);
    }

    [Test]
    public void TheResultsPageHasEveryColumnUnderItsFile()
    {
        var sections = File.ReadAllText(Checkout.PathOf("docs/results.md")).Split("\n#");

        var undocumented = PassTables.All.Concat(DayWideTables.All).SelectMany(table => table.Columns
            .Where(column =>
                !sections.Single(text => text.Split('\n')[0].Contains($"`{table.File}`")).Contains($"`{column}`"))
            .Select(column => $"{table.File}: {column}"));

        Assert.That(undocumented, Is.Empty);
    }

    [Test]
    public void TheResultsPageHasEveryKeyOfTheSummaryAndEveryWord()
    {
        using var folder = new TempFolder();
        ResultsWriter.WriteSummary(SampleResults.With(), folder.Root);
        var summary = SummaryReader.Parse(folder.PathOf("summary.json"));
        var names = summary.EnumerateObject().Concat(summary.GetProperty("passes")[0].EnumerateObject())
            .Select(key => key.Name)
            .Concat(Enum.GetValues<LimitKind>().Select(kind => ResultNames.Of(kind)))
            .Concat(Enum.GetValues<AdjustedLimit>().Select(limit => ResultNames.Of(limit)));
        var page = File.ReadAllText(Checkout.PathOf("docs/results.md"));

        Assert.That(names.Where(name => !page.Contains($"`{name}`")), Is.Empty);
    }
}
