using System.Text;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>A table gives the same day however it was saved.</summary>
public class SavedFormsTests
{
    private const string Header = "resource,hour,up_to_mw,price\n";
    private const string Clean = Header + "Bé,,1500.5,-3.25\nBé,2,200,1200\n";
    private const string Unit = "'generators': [{'id': 'Bé'}]";

    private static string CleanValues => SmallDay.ReadWithCsv("offers", Clean, Unit).Valid().Values();

    [Test]
    public void TheCleanTableHasItsValues() => Assert.That(
        SmallDay.ReadWithCsv("offers", Clean, Unit).Valid()
            .Generators[0].Offers.Select(hour => hour.Energy.Laminations[0]),
        Is.EqualTo([new Lamination(0, 1500.5, -3.25), new(0, 200, 1200), new(0, 1500.5, -3.25)]));

    [TestCase("resource,hour,up_to_mw,price\r\nBé,,1500.5,-3.25\r\nBé,2,200,1200")]
    [TestCase("resource,hour,up_to_mw,price\rBé,,1500.5,-3.25\rBé,2,200,1200\r")]
    [TestCase("resource;hour;up_to_mw;price\nBé;;1.500,5;-3,25\nBé;2;200;1.200\n")]
    [TestCase("sep=;\nresource;hour;up_to_mw;price\nBé;;1 500,5;-3,25 $\nBé;2;200;1200\n")]
    [TestCase("resource\thour\tup_to_mw\tprice\nBé\t\t1500,5\t−3,25\nBé\t2\t200\t1200\n")]
    [TestCase(Header + "Bé,,\"1,500.50\",($3.25)\nBé,HE02,200 MW,\"$1,200\"\n")]
    [TestCase(Header + "Bé,,1.5005E+03,-$3.25\nBé,2:00,+200,1200.\n")]
    [TestCase(" Price ($/MWh) , Up To MW,HOUR,Resource\n -3.25 ,1500.5,,\"Bé\"\n1200,200,02, Bé\n")]
    [TestCase("Offers for Monday, July 6\n\n# from the desk\n" + Header
        + "\nBé,,1500.5,-3.25\n,,,\n// peak\nBé,2,200,1200\n")]
    [TestCase(Header + "Bé,,1500.5,-3.25\n" + Header + "Bé,2,200,1200\n")]
    public void TextInAnotherFormGivesTheSameDay(string csv)
    {
        var read = SmallDay.ReadWithCsv("offers", csv, Unit);

        Assert.That(read.Valid().Values(), Is.EqualTo(CleanValues));
        Assert.That(read.Warnings, Is.Empty);
    }

    [Test]
    public void AReportWithCommentLinesAndACommaEndingEachRowReadsAsTheCleanFile()
    {
        const string Report = """
            \\Hourly Demand Report,,,
            \\Created at 2026-07-05 08:00:12,,,
            \\For 2026,,,
            Hour,Average MW,Peak MW,
            1,101,111,
            2,102,112,
            3,103,113,
            """;

        var read = SmallDay.ReadWithCsv("demand", Report);

        Assert.That(
            read.Valid().Hours.Select(hour => (hour.AverageDemandMw, hour.PeakDemandMw)),
            Is.EqualTo([(101.0, 111.0), (102.0, 112.0), (103.0, 113.0)]));
        Assert.That(read.Warnings, Is.Empty);
    }

    [Test]
    public void AnyEncodingGivesTheSameDay([Values(65001, 1200, 1201, 12000, 1252)] int codePage, [Values] bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)];

        Assert.That(SmallDay.Read($"{Unit}, 'offers': 'o.csv'", ("o.csv", bytes)).Valid()
            .Values(), Is.EqualTo(CleanValues));
    }

    [TestCase("day.xlsx#Offers")]
    [TestCase("day.xlsx#OFFERS")]
    [TestCase("day.xlsx")]
    public void ASheetGivesTheSameDay(string reference)
    {
        var book = Xlsx.Of(
            ("Notes", [["Nothing here"]]),
            ("Offers", [["Monday"], [], ["Resource", "Hour", "Up to MW", "Price"], ["Bé", null, 1500.5, -3.25],
                ["Bé", 2, 200, "$1,200.00"]]));

        var read = SmallDay.Read($"{Unit}, 'offers': '{reference}'", ("day.xlsx", book));

        Assert.That(read.Valid().Values(), Is.EqualTo(CleanValues));
    }

    [TestCase("day.xlsx#Demand", "day.xlsx#Demand, row 2, column peak_mw: the spreadsheet error")]
    [TestCase("day.xlsx#Demnd", "there is no sheet 'Demnd' among 'Demand'; did you mean 'Demand'?")]
    public void AnErrorInAWorkbookIsNoBlank(string reference, string error)
    {
        var book = Xlsx.Of(("Demand", [["average_mw", "peak_mw"], [100, "#DIV/0!"]]));

        Assert.That(SmallDay.Read($"'demand': '{reference}'", ("day.xlsx", book)).OnlyError(), Does.Contain(error));
    }

    [Test]
    public void JsonMayHaveCommentsTrailingCommasAndNumbersForIds()
    {
        var day = SmallDay.ReadFiles(
            ("day.json", """
                { // one hour
                  "Hours": 1, "demand": [{ "average_mw": "1,000.5", },], /* ids are text */
                  "buses": [{ "id": 101 }], "generators": ".\\units.json", }
                """u8.ToArray()),
            ("units.json", """[{ "id": 7, "bus": 101.0, "Kind": "Self-Scheduling", "must_run": "YES" }]"""u8.ToArray()))
                .Valid();

        var unit = day.Generators.Single();
        Assert.That((unit.Id, unit.Kind, unit.Hours[0].MustRun), Is.EqualTo(("7", GeneratorKind.SelfScheduling, true)));
        Assert.That((day.Buses[0].Id, day.Hours[0].AverageDemandMw), Is.EqualTo(("101", 1000.5)));
    }

    [Test]
    public void TheUsualSpellingsOfADateAgree(
        [Values("2026-07-16", "2026/7/16", "20260716", "16.07.2026", "16-Jul-2026", "July 16th, 2026", "16/07/2026",
            "7/16/2026", "Thursday, 16 July 2026", "2026-07-16T00:00:00-05:00")] string date) =>
        Assert.That(SmallDay.Read($"'date': '{date}'").Valid().Date, Is.EqualTo(new DateOnly(2026, 7, 16)));

    [TestCase("hour;average_mw\n;1.500\n", "row 2, column average_mw: '1.500' is ambiguous: it could be 1.5 or 1500")]
    [TestCase("hour;average_mw\n;1,5\n1;2,5\n2;2.5\n", "row 4, column average_mw: '2.5' has a decimal point")]
    [TestCase("hour,average_mw\n,1,500\n", "row 2: more cells than the header's 2")]
    [TestCase("hour,average_mw\n,\"100\n1,5\n", "row 2: a quote is opened and not closed")]
    [TestCase("hour,average_mw,Average MW\n,1,2\n", "row 1, column average_mw: the column is given twice")]
    [TestCase("hour,average_mw\n,#N/A\n", "row 2, column average_mw: '#N/A' is not a number")]
    [TestCase("hour,average_kw\n,100\n", "row 1, column average_kw: unknown column; did you mean 'average_mw'?")]
    [TestCase("1,100\n2,100\n", "row 1: no row names the table's columns")]
    [TestCase("", "demand.csv: the file is empty")]
    public void WhatIsAmbiguousOrDamagedIsRefusedWithItsCause(string csv, string error) =>
        Assert.That(SmallDay.ReadWithCsv("demand", csv).OnlyError(), Does.Contain(error));
}
