using System.Text;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>Hours and numbers as people lay them out and type them.</summary>
public class TypedTableTests
{
    private const double None = double.PositiveInfinity;

    [TestCase("generator,Hour Ending,max_mw\nG1,2,5\n", None, 5, None)]
    [TestCase("generator,HE,max_mw\nG1,HE02,5\n", None, 5, None)]
    [TestCase("generator,Hr,max_mw\nG1,2,5\n", None, 5, None)]
    [TestCase("generator,Delivery Hour,max_mw\nG1,2,5\n", None, 5, None)]
    [TestCase("generator,Hour Beginning,max_mw\nG1,0,5\nG1,2:00,6\n", 5, None, 6)]
    [TestCase("generator,Hour (EST),max_mw\nG1,2,5\n", None, 5, None)]
    [TestCase("generator,t,max_mw\nG1,2,5\n", None, 5, None)]
    [TestCase("generator,Interval,Hour,max_mw\nG1,12,2,5\n", None, 5, None)]
    [TestCase("generator,hour,max_mw\nG1,2-3,5\n", None, 5, 5)]
    [TestCase("generator,From Hour,To Hour,max_mw\nG1,2,3,5\nG1,1,,7\n", 7, 5, 5)]
    [TestCase("generator,hour,max_mw,end_hour\nG1,1,5,2\n", 5, 5, None)]
    [TestCase("generator,hour,max_mw\nG1,HE01 \u2013 HE02,5\n", 5, 5, None)]
    [TestCase("generator,hours,max_mw\nG1,2 to 3,5\nG1,all,7\n", 7, 5, 5)]
    [TestCase("generator,hour,max_mw\nG1,\"1, 3..3\",5\n", 5, None, 5)]
    [TestCase("generator,series,1,2,3\nG1,max_mw,5,,7\nG1,min_mw,1,1,1\n", 5, None, 7)]
    [TestCase("Limits\n,,Hour\nGenerator,What,HE1,HE2,HE3\nG1,Max MW,5,6,7\n", 5, 6, 7)]
    [TestCase("generator;series;2;3\nG1;max_mw;5,5;7\n", None, 5.5, 7)]
    [TestCase("generator,series,1-2,3\nG1,max_mw,5,7\n", 5, 5, 7)]
    [TestCase("generator,series,HE1-HE3\nG1,max_mw,5\n", 5, 5, 5)]
    [TestCase("index,generator,max_mw\n1,G1,5\n", 5, 5, 5)]
    [TestCase("generator,min_run_hours,max_mw\nG1,2,5\n", 5, 5, 5)]
    [TestCase("generator,note,max_mw\nG1,2,5\n", 5, 5, 5)]
    [TestCase(",generator,max_mw\n0,G1,5\n", 5, 5, 5)]
    public void HoursAreRead(string csv, double first, double second, double third) => Assert.That(
        SmallDay.ReadWithCsv("generator_hours", csv).Valid().Generators[0].Hours.Select(hour => hour.MaxMw),
        Is.EqualTo([first, second, third]));

    [TestCase("series,1,2,3\naverage_mw,100,120,90\npeak_mw,110,130,\n", 110, 130, 90)]
    [TestCase("Hour,1,2,3\nAverage MW,100,120,90\n", 100, 120, 90)]
    [TestCase(",1,2,3\naverage_mw,100,120,90\n", 100, 120, 90)]
    [TestCase("series,1,2,3,Total\naverage_mw,1,2,3,6\npeak_mw,4,5,6,15\n", 4, 5, 6)]
    [TestCase("1,2,3\n100,120,90\n", 100, 120, 90)]
    [TestCase("hour,average_mw,peak_mw\n1,2,3\n2,3,4\n3,4,5\n", 3, 4, 5)]
    public void DemandMayRunAcross(string csv, double first, double second, double third) => Assert.That(
        SmallDay.ReadWithCsv("demand", csv).Valid().Hours.Select(hour => hour.PeakDemandMw),
        Is.EqualTo([first, second, third]));

    [TestCase("resource,up_to_mw,1,2,3\nG1,50,10,11,12\nG1,200,20,21,22\n")]
    [TestCase("resource,series,1,2,3\nG1,up_to_mw,50,50,50\nG1,price,10,11,12\n"
        + "G1,up_to_mw,200,200,200\nG1,price,20,21,22")]
    public void OffersMayRunAcross(string csv) => Assert.That(
        SmallDay.ReadWithCsv("offers", csv).Valid().Generators[0].Offers.Select(hour => hour.Energy.CostUpTo(200)),
        Is.EqualTo([3500, 3700, 3900]));

    [TestCase("generator,when,max_mw\nG1,evening,0\n", "row 1, column when: it seems to say when its rows hold")]
    [TestCase("generator,Stunde,max_mw\nG1,2,0\n", "column Stunde: it seems to say when")]
    [TestCase("generator,from,to,max_mw\nG1,2,3,0\n", "column from: it seems to say when")]
    [TestCase("generator,date,max_mw\nG1,2026-07-06 14:00,0\n", "column date: it seems to say when")]
    [TestCase("generator,time,max_mw\nG1,2:00,0\n", "column time: it seems to say when")]
    [TestCase("generator,Hour (0-23),max_mw\nG1,2,0\n", "column Hour (0-23): it seems to say when")]
    [TestCase("generator,start,hours,max_mw\nG1,1,2,0\n", "column start: it seems to say when")]
    [TestCase("generator,,max_mw\nG1,2,0\n", "column 2: it seems to say when")]
    [TestCase("generator,step,max_mw\nG1,2,0\n", "column step: it seems to say when")]
    [TestCase("index,generator,max_mw\n2,G1,0\n", "column index: it seems to say when")]
    [TestCase("generator,block,max_mw\nG1,On-Peak,0\n", "column block: it seems to say when")]
    [TestCase("generator,from_hour,to_hour,max_mw\nG1,,2,0\n", "a range needs its first hour too")]
    [TestCase("generator,hour,1,2,3\nG1,limit,5,6,7\n", "row 2, column hour: 'limit' is not one of")]
    [TestCase("generator,hour,slot,max_mw\nG1,,2,0\n", "column slot: it seems to say when")]
    [TestCase("generator,hour,max_mw\nG1,3-2,0\n", "a range runs from its first hour to its last")]
    [TestCase("generator,hour,max_mw\nG1,2-4,0\n", "row 2, column hour: hour 4 is out of range")]
    [TestCase("generator,hour,max_mw\nG1,1:00-3:00,0\n", "'1:00-3:00' is not an hour")]
    [TestCase("generator,hour,max_mw\nG1,02-Mar,0\n", "a spreadsheet may have turned a range")]
    [TestCase("generator;hour;max_mw\nG1;1,2;0\n", "'1,2' is not an hour")]
    [TestCase("generator,hour,max_mw\nG1,1-2,0\nG1,2-3,5\n", "row 3, column hour: duplicate of row 2")]
    [TestCase("generator,1,2,3\nG1,5,6,7\n", "add a column series that names one of")]
    [TestCase("generator,series,1,2\nG1,max_mv,5,6\n", "did you mean 'max_mw'?")]
    [TestCase("generator,series,1,2\nG1,max_mw,5,6\nG1,min_mw,1,x\n", "row 3, column 2: 'x' is not a number")]
    [TestCase("generator,series,1,2x,3\nG1,max_mw,5,6,7\n", "row 1, column 2x: the hours run across")]
    [TestCase("generator,series,0,1,2\nG1,max_mw,5,6,7\n", "row 1, column 0: hour 0 is out of range")]
    public void HoursThatAreInDoubtAreRefused(string csv, string error) =>
        Assert.That(SmallDay.ReadWithCsv("generator_hours", csv).OnlyError(), Does.Contain(error));

    [TestCase("1", true)]
    [TestCase("7-22", false)]
    [TestCase("off-peak", false)]
    public void ABlockOfAnOfferIsItsStepOnlyIfItIsANumber(string block, bool isRead) => Assert.That(
        SmallDay.ReadWithCsv("offers", $"resource,block,up_to_mw,price\nG1,{block},200,20\n").Day is not null,
        Is.EqualTo(isRead));

    [TestCase("'hour': 2")]
    [TestCase("'outage_hours': '2-3'")]
    [TestCase("'when': 'HE02'")]
    public void ATableWithNoHoursRefusesThem(string cell) => Assert.That(
        SmallDay.Read($"'generators': [{{'id': 'G1', {cell}, 'max_mw': 0}}]").OnlyError(),
        Does.EndWith("generators has no hours, so its rows would hold all day; see generator_hours"));

    [Test]
    public void ALengthOfTimeIsNoHour() => Assert.That(
        SmallDay.Read("'generators': [{'id': 'G1', 'notice_hours': 2}]").WarningLines().Single(),
        Does.Contain("notice_hours: unknown column"));

    [TestCase("'initial_hours_on': 1.25", true, 1, null)]
    [TestCase("'initial_hours_on': 0.5, 'initial_mw': 9", true, 0, null)]
    [TestCase("'initial_hours_off': 2.9", false, 0, 2)]
    public void OnlyWholeHoursOfTheInitialStateCount(string cells, bool wasOn, int hoursOn, int? hoursOff)
    {
        var day = SmallDay.Read($"'generators': [{{'id': 'G1', 'min_run_hours': 2, {cells}}}]").Valid();
        StateRow written = new("G1", hoursOn, hoursOff ?? 0, null);

        foreach (var unit in day.Generators.Concat(day.WithInitialState([written], null).Generators))
        {
            Assert.That((unit.WasOn, unit.InitialHoursOn), Is.EqualTo((wasOn, hoursOn)));
        }

        Assert.That(day.Generators[0].InitialHoursOff, Is.EqualTo(hoursOff));
    }

    [TestCase("id;startup_cost\nG1;$1,200\n", 1200, 0)]
    [TestCase("id\tstartup_cost\nG1\t-$1,200\n", -1200, 0)]
    [TestCase("id;startup_cost\nG1;CAD 1,200\n", 1200, 0)]
    [TestCase("id;startup_cost\nG1;1,200 $\n", 1.2, 1)]
    [TestCase("id;startup_cost;min_loading_mw\nG1;$1,200;2,5\n", 1.2, 1)]
    public void ADollarSignInFrontMakesACommaASeparator(string csv, double cost, int warnings)
    {
        var read = SmallDay.ReadWithCsv("generators", csv);

        Assert.That(
            (read.Valid().Generators[0].Hours[0].StartupCost, read.Warnings.Count), Is.EqualTo((cost, warnings)));
    }

    [TestCase("demand", "hour,average_mw,peak_mw\n1,90,95\n2,90,95\n3,40,150\n", false)]
    [TestCase("demand", "hour,average_mw,peak_mw\n1,900,950\n2,900,950\n3,1,300\n", true)]
    [TestCase("demand", "hour,average_mw,peak_mw\n1,1,200\n2,1,250\n3,1,300\n", true)]
    [TestCase("demand", "hour,average_mw,peak_mw\n1,150,155\n2,100,105\n3,180,190\n", false)]
    [TestCase("demand", "hour,average_mw,note\n1,900,\n2,900,\n3,1,300\n", true)]
    [TestCase("generators", "id,startup_cost,speed_no_load_cost\nG1,$2,500\n", true)]
    [TestCase("generators", "id,startup_cost,speed_no_load_cost\nG1,$12,500\n", true)]
    [TestCase("generators", "id,min_loading_mw,startup_cost\nG1,5,500\n", false)]
    [TestCase("generators", "id,daily_energy_mwh,max_mw\nG1,2,050\n", true)]
    public void ANumberThatACommaMayHaveSplitIsAWarning(string table, string csv, bool isWarned) => Assert.That(
        SmallDay.ReadWithCsv(table, csv).WarningLines().Any(line => line.Contains("look like one")),
        Is.EqualTo(isWarned));

    [TestCase("generator_hours.csv", "anything", "generator_hours")]
    [TestCase("Generator Hours.xlsx", "anything", "generator_hours")]
    [TestCase("offers.csv", "anything", "offers")]
    [TestCase("outages.csv", "Generator;Hour;Max MW\nG1;2;0\n", "generator_hours")]
    [TestCase("outages.csv", "Monday's outages\n\ngenerator,HE,max_mw\nG1,2,0\n", "generator_hours")]
    [TestCase("wind.csv", "generator,series,1,2,3\nG1,max_mw,5,6,7\n", "generator_hours")]
    [TestCase("outages.json", """[ { "generator": "a, b", "hour": 2, "max_mw": 0 } ]""", "generator_hours")]
    [TestCase("other.json", """{ "generator": "G1", "hour": 2, "max_mw": 0 }""", null)]
    [TestCase("prices.csv", "hour,bus,lmp,energy,loss,congestion,marginal_loss\n", null)]
    public void ATableBesideTheDayThatItDoesNotNameIsAWarning(string file, string text, string? table)
    {
        string[] expected = table is null ? [] : [$"{file}: this looks like the table {table}"];

        var read = SmallDay.Read("'name': null", (file, Encoding.UTF8.GetBytes(text)));

        Assert.That(read.WarningLines().Select(line => line.Split(", but")[0]), Is.EqualTo(expected));
    }

    [Test]
    public void ATableOfAnotherDayInTheFolderIsNoWarning() => Assert.That(
        SmallDay.Read("'name': null", ("demand.csv", [65]), ("b.json", [.. """{"demand": "demand.csv"}"""u8])).Warnings,
        Is.Empty);

    [TestCase("Generator hours", "x")]
    [TestCase("Outages", "max_mw")]
    public void ASheetThatTheDayDoesNotNameIsAWarning(string sheet, string heading)
    {
        var book = Xlsx.Of(
            ("Demand", [["average_mw"], [100]]), (sheet, [["Monday"], ["generator", heading]]), ("Notes", [["x"]]));

        Assert.That(
            SmallDay.Read("'demand': 'b.xlsx'", ("b.xlsx", book)).WarningLines().Single(),
            Does.StartWith($"b.xlsx#{sheet}: this looks like the table generator_hours"));
    }

    [TestCase(null, false, null)]
    [TestCase("", false, null)]
    [TestCase("0", true, null)]
    [TestCase("0", false, 0)]
    [TestCase("60", true, 60)]
    public void AFormulaMustHaveBeenComputed(string? saved, bool asksToCompute, double? expectedMw)
    {
        object?[][] rows = [["generator", "max_mw"], ["G1", new Xlsx.Formula("30+30", saved)]];

        var read = SmallDay.Read("'generator_hours': 'b.xlsx'", ("b.xlsx", Xlsx.Of(asksToCompute, ("Limits", rows))));

        Assert.That(read.Day?.Generators[0].Hours[0].MaxMw, Is.EqualTo(expectedMw));
        Assert.That(
            read.Errors.Count(error => error.Cause.Contains("formula in B2")), Is.EqualTo(expectedMw is null ? 1 : 0));
    }
}
