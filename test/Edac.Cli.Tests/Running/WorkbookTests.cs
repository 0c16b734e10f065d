using System.Text;
using System.Text.Json;
using Edac.Formats;
using ExcelDataReader;

namespace Edac.Cli.Tests;

/// <summary><c>--xlsx</c>, read back by another library than wrote it.</summary>
internal sealed class WorkbookTests : ScratchTests
{
    private string Book => Path.Combine(Out, "results.xlsx");

    [Test]
    public void EveryTableWithRowsIsASheetWithTheSameCells()
    {
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out, "--xlsx").Expect(0);

        var sheets = Read(Book);
        var tables = ResultText.Read(Out).Tables.Where(file => file.Value.Rows.Count > 0)
            .ToDictionary(file => file.Key.Replace('/', ' ').Replace(".csv", ""), file => file.Value);
        Assert.That(sheets.Keys, Is.EquivalentTo(tables.Keys.Append("summary")));
        foreach (var (name, table) in tables)
        {
            var cells = sheets[name].Select(row => row.Select(cell => $"{cell:0.##########}"));
            Assert.That(cells, Is.EqualTo(table.Rows.Prepend(table.Columns)), name);
        }

        Assert.That(sheets["summary"], Has.One.EqualTo(new object[] { "total_cost", 31_980.0 }));
    }

    [Test]
    public void AnIdStaysText([Values("007", "1E5", "=1+1", "3-4", "TRUE", "<a&b>", "_x0041_", "Québec")] string id)
    {
        var day = Scratch.Write("day.json", Days.Flat(demandMw: 50).Replace("\"G\"", JsonSerializer.Serialize(id)));

        EdacProcess.RunInProcess("run", day, "--out", Out, "--xlsx").Expect(0);

        Assert.That(Read(Book)["schedules"][1][..6], Is.EqualTo(new object[] { 1.0, id, "generator", 1.0, 0.0, 50.0 }));
    }

    [Test]
    public void ARunWithoutTheFlagLeavesNoStaleWorkbook()
    {
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out, "--xlsx").Expect(0);
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out).Expect(0);

        Assert.That(Book, Does.Not.Exist);
    }

    [Test]
    public void ATableThatIsTooLongGoesOnInAnotherSheet()
    {
        var rows = Enumerable.Range(1, 5).Select(number => new ResultValue[] { new(null, number) });

        Workbook.Write([new ResultSheet("prices", ["hour"], rows)], Scratch.PathOf("long.xlsx"), rowsPerSheet: 3);

        var rest = Read(Scratch.PathOf("long.xlsx"))["prices (2)"].Select(row => row[0]);
        Assert.That(rest, Is.EqualTo(new object[] { "hour", 4.0, 5.0 }));
    }

    private static Dictionary<string, List<object?[]>> Read(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        var sheets = new Dictionary<string, List<object?[]>>();
        do
        {
            sheets[reader.Name] = [];
            while (reader.Read())
            {
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        }
        while (reader.NextResult());
        return sheets;
    }
}
