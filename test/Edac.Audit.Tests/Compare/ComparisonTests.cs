using System.Text.Json;
using Edac.Audit.Compare;
using static Edac.Audit.Tests.Compare.ResultSets;

namespace Edac.Audit.Tests.Compare;

public class ComparisonTests
{
    private const string Schedules = "hour,resource,committed,energy_mw";

    [TestCase("20", "20.01", true)]
    [TestCase("20", "19.99", true)]
    [TestCase("20", "20.0101", false)]
    [TestCase("20", "2e1", true)]
    [TestCase("", "99", true)]
    [TestCase("20", "", false)]
    [TestCase("20", "NaN", false)]
    public void APriceIsComparedToTheCent(string expected, string actual, bool isSame)
    {
        var comparison = Compare("prices.csv", $"hour,bus,lmp\n1,A,{expected}", $"hour,bus,lmp\n1,A,{actual}");

        Assert.That(comparison.IsSame, Is.EqualTo(isSame));
    }

    [TestCase(1_000_001.05, true)]
    [TestCase(1_000_001.06, false)]
    public void ATotalGetsFiveCentsAndAMillionth(double actual, bool isSame)
    {
        var comparison = Compare("summary.json", """{"total_cost": 1000000}""", $$"""{"total_cost": {{actual}}}""");

        Assert.That(comparison.IsSame, Is.EqualTo(isSame));
    }

    [Test]
    public void RowsAndColumnsMayComeInAnyOrderAndTheActualFileMayHaveMoreColumns()
    {
        var comparison = Compare(
            "prices.csv", "hour,bus,lmp\n1,A,20\n2.0,A,30", "lmp,loss,bus,hour\n30,1,A,2\n20,2,A,1");

        Assert.That((comparison.IsSame, comparison.CellCount), Is.EqualTo((true, 2)));
    }

    [Test]
    public void IdsAreTextSoALeadingZeroMakesAnotherRow()
    {
        var comparison = Compare("prices.csv", "hour,bus,lmp\n1,01,20", "hour,bus,lmp\n1,1,20");

        Assert.That(
            comparison.Differences.Select(found => (found.Kind, found.Row)),
            Is.EqualTo(
                new[] { (DifferenceKind.MissingRow, "hour 1, bus 01"), (DifferenceKind.ExtraRow, "hour 1, bus 1") }));
    }

    [Test]
    public void ARepeatedRowIsExtraAndAnEmptyExpectedTableAllowsNoRow()
    {
        const string Header = "hour,kind,name,contingency,mw";
        const string Row = "\n1,shortage,,,5";

        Assert.Multiple(() =>
        {
            Assert.That(Kinds(Compare("violations.csv", Header + Row, Header + Row + Row)), Is.EqualTo("ExtraRow"));
            Assert.That(Kinds(Compare("violations.csv", Header, Header + Row)), Is.EqualTo("ExtraRow"));
        });
    }

    [Test]
    public void WhatTheActualFolderLacksDiffersAndWhatTheExpectedOneLacksDoesNot()
    {
        var few = Set(("prices.csv", "hour,bus\n1,A"));
        var many = Set(("prices.csv", "hour,bus,lmp\n1,A,20"), ("pass1/prices.csv", "hour,bus,lmp\n1,A,20"));

        Assert.Multiple(() =>
        {
            Assert.That(Kinds(Comparison.Of(many, few, new Tolerances())), Is.EqualTo("MissingFile MissingColumn"));
            Assert.That(Comparison.Of(few, many, new Tolerances()).IsSame);
        });
    }

    [Test]
    public void AWideToleranceHidesOutputButNeverACommitment()
    {
        var comparison = Comparison.Of(
            Set(("schedules.csv", $"{Schedules}\n1,G,0,0")),
            Set(("schedules.csv", $"{Schedules}\n1,G,1,4")),
            new Tolerances { Mw = 5 });

        Assert.That(comparison.Differences.Select(found => found.Column), Is.EqualTo(new[] { "committed" }));
    }

    [Test]
    public void TimesVersionsAndIterationsAreNotComparedAndWarningsAndHashesAreOnlyNoted()
    {
        static string Summary(int n) =>
            $$"""
            {"settings": {"time_limit_s": {{n}}}, "versions": {"edac": "{{n}}"}, "timings": [{"seconds": {{n}}}],
             "input_hashes": {"offers.csv": "{{n}}"}, "warnings": ["w{{n}}"],
             "audit": {"passed": true, "checks": {{n}}},
             "passes": [{"pass": 1, "objective": 5, "seconds": {{n}}, "security_iterations": {{n}}}]}
            """;

        var comparison = Compare("summary.json", Summary(1), Summary(2));

        Assert.Multiple(() =>
        {
            Assert.That(comparison.IsSame);
            Assert.That(
                comparison.ToText(),
                Does.Contain("A new warning: w2").And.Contain("different input: offers.csv."));
        });
    }

    [TestCase("""{"status": "optimal"}""", """{"status": "limit"}""", "status is limit, not optimal")]
    [TestCase("""{"total_cost": 5}""", """{"total_cost": null}""", "total_cost is blank, not 5")]
    [TestCase("""{"passes": [{"pass": 2}]}""", """{"passes": [{"pass": 1}]}""", "a row is missing: pass 2")]
    [TestCase("""{"settings": {"gap": 0.0001}}""", """{"settings": {"gap": 0.0002}}""", "+0.0001")]
    public void ASummaryThatDiffersSaysHow(string expected, string actual, string words)
    {
        Assert.That(Compare("summary.json", expected, actual).ToText(), Does.Contain(words));
    }

    [Test]
    public void ThePersonsViewGivesCostCommitmentsPricesAndTheLargestDifferencesFirst()
    {
        var comparison = Comparison.Of(
            Set(
                ("summary.json", """{"total_cost": 2000}"""),
                ("schedules.csv", $"{Schedules}\n1,G,0,0\n2,G,0,0\n3,G,1,50"),
                ("prices.csv", "hour,bus,lmp\n1,A,20\n2,A,30\n3,A,40")),
            Set(
                ("summary.json", """{"total_cost": 2010}"""),
                ("schedules.csv", $"{Schedules}\n1,G,1,60\n2,G,1,70\n3,G,0,0"),
                ("prices.csv", "hour,bus,lmp\n1,A,20\n2,A,27\n3,A,49")),
            new Tolerances());

        Assert.That(comparison.ToText(mostRows: 3), Is.EqualTo(
            """
            The results differ: 9 differences among 10 values in 3 files.

            Cost
            ----
                           Expected     Actual   Change       %
              Total cost  $2,000.00  $2,010.00  +$10.00  +0.500

            Changed commitments
            -------------------
              Unit  Now on in hours  Now off in hours
              G     1-2              3

            Prices
            ------
            2 of 3 LMPs changed; the mean of all went from $30.00 to $32.00. The largest rise is at bus A in
            hour 3, from $40.00 to $49.00. The largest fall is at bus A in hour 2, from $30.00 to $27.00.

            Largest differences (3 of 9)
            ----------------------------
              Change  Expected  Actual  File           Column     Row
                 +70         0      70  schedules.csv  energy_mw  hour 2, resource G
                 +60         0      60  schedules.csv  energy_mw  hour 1, resource G
                 -50        50       0  schedules.csv  energy_mw  hour 3, resource G

            By file
            -------
              File           Differences
              schedules.csv            6
              prices.csv               2
              summary.json             1

            """));
    }

    [Test]
    public void JsonHasEveryDifference()
    {
        var json = JsonDocument.Parse(Compare("prices.csv", "hour,bus,lmp\n1,A,20", "hour,bus,lmp\n1,A,20.3").ToJson());

        Assert.Multiple(() =>
        {
            Assert.That(json.RootElement.GetProperty("same").GetBoolean(), Is.False);
            Assert.That(
                json.RootElement.GetProperty("differences")[0].GetProperty("change").GetDouble(),
                Is.EqualTo(0.3));
        });
    }

    [Test]
    public void AnIdCannotSendAnEscapeSequenceToTheTerminal()
    {
        var text = Compare("prices.csv", "hour,bus,lmp\n1,\e[2J,20", "hour,bus,lmp").ToText();

        Assert.That(text, Does.Contain("bus ?[2J"));
    }

    [Test]
    public void RowsThatOneSideLacksAreNotCountedAmongTheValues() => Assert.That(
        Compare("prices.csv", "hour,bus,lmp\n1,A,20\n1,B,5", "hour,bus,lmp\n1,A,21\n2,A,9\n3,A,9").ToText(),
        Does.StartWith(
            "The results differ: 1 missing row and 2 extra rows, and 1 difference among 1 value in 1 file."));

    [TestCase("link_flows.csv", "hour,link,mw\n1,A,5\n1,B,6", "hour,link,mw\n1,B,6\n1,A,5", true)]
    [TestCase("hull/settlement.csv", "resource,make_whole\nG,100", "resource,make_whole\nG,100.04", true)]
    [TestCase("settlement.csv", "resource,make_whole\nG,100", "resource,make_whole\nG,100.06", false)]
    [TestCase("pass1/multipliers.csv", "hour,resource,price\n1,G,5", "hour,resource,price\n2,G,6", true)]
    [TestCase("summary.json", """{"money": {"loss_surplus": 7}}""", """{"money": {"loss_surplus": 7.04}}""", true)]
    [TestCase("summary.json", """{"money": {"loss_surplus": 7}}""", """{"money": null}""", false)]
    public void EachFileHasItsOwnKeysAndTolerances(string file, string expected, string actual, bool isSame) =>
        Assert.That(Compare(file, expected, actual).IsSame, Is.EqualTo(isSame));

    private static string Kinds(Comparison comparison) =>
        string.Join(' ', comparison.Differences.Select(found => found.Kind));

    private static Comparison Compare(string file, string expected, string actual) =>
        Comparison.Of(Set((file, expected)), Set((file, actual)), new Tolerances());
}
