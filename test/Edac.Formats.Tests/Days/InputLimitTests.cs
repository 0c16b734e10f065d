using System.Text;

namespace Edac.Formats.Tests;

public class InputLimitTests
{
    [Test]
    public void AFileBeyondTheLimitIsRefusedUnread()
    {
        using var folder = new TempFolder();
        using (var sparse = File.Create(folder.PathOf("demand.csv")))
        {
            sparse.SetLength(InputLimits.FileBytes + 1L);
        }

        var read = DayReader.Read(folder.Write("day.json", """{ "demand": "demand.csv" }"""));

        Assert.That(read.OnlyError(), Is.EqualTo("demand.csv: the file is larger than the limit of 256 MB"));
    }

    [Test]
    public void DeepNestingIsRefused() => Assert.That(
        SmallDay.ReadFiles(("day.json", Encoding.UTF8.GetBytes(new string('[', 100_000)))).OnlyError(),
        Does.EndWith("nested more than 16 deep"));

    [Test]
    public void TooManyColumnsAreRefused() => Assert.That(
        SmallDay.ReadWithCsv("demand", $"hour,average_mw\n1,5{new string(',', 1000)}\n").OnlyError(),
        Does.EndWith("row 2: a table may have at most 1,000 columns"));

    [Test]
    public void TooManyRowsAreRefused()
    {
        var rows = new RawRowList(new("big.csv"));

        Assert.That(
            () => Enumerable.Range(1, InputLimits.Rows + 1).All(row => { rows.Add(new(row, [])); return true; }),
            Throws.Exception.With.Message.EqualTo("big.csv, row 5000001: a table may have at most 5,000,000 rows"));
    }

    [Test]
    public void ALongIdIsRefused() => Assert.That(
        SmallDay.Read($"'loads': [{{'id': '{new string('x', 257)}'}}]").OnlyError(),
        Does.EndWith("an id may have at most 256 characters"));

    [TestCase(250_001, 1, "250,001 bus ids are more than the limit of 250,000")]
    [TestCase(120_000, 168, "120,001 ids over 168 hours are more than the limit of 20,000,000")]
    public void TooLargeAModelIsRefusedBeforeItIsBuilt(int buses, int hours, string error) => Assert.That(
        SmallDay.ReadWithCsv("buses", "id\n" + string.Join('\n', Enumerable.Range(1, buses)), $"'hours': {hours}")
            .OnlyError(),
        Does.Contain(error));

    [Test]
    public void AFloodOfErrorsIsCounted()
    {
        var rows = string.Concat(Enumerable.Range(1, 1000).Select(row => $"UNIT{row},5,5\n"));

        var errors = SmallDay.ReadWithCsv("offers", "resource,up_to_mw,price\n" + rows).Errors;

        Assert.That(errors, Has.Count.EqualTo(201));
        Assert.That(errors[^1].Cause, Is.EqualTo("800 more problems here are not listed"));
    }
}
