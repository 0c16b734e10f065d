using System.Text.RegularExpressions;
using Edac.Engine;
using Edac.Formats;
using Edac.Market;

namespace Edac.Cli.Tests;

/// <summary>What an operator is told in the terminal, trouble first.</summary>
internal sealed class ClosingTableTests : ScratchTests
{
    // 2,000 MW are offered, and each of two hours peaks at 2,200: 400 MWh at $30,000.
    private const string PeakShortage =
        "2 at peak demand (Pass 2), costing $12,000,000.00; the largest is shortage, 200 MW in hour 1";

    private static readonly string PeakDay = Checkout.PathOf("test/field-inputs/peak-shortage/day.json");

    [Test]
    public void AShortageAtThePeakLeadsTheTable()
    {
        var table = Run(PeakDay).Expect(0).Out;

        Assert.That(table, Does.Match($"^Violations +{Regex.Escape(PeakShortage)}").And.Not.Match("Violations +none"));
    }

    [Test]
    public void QuietStillTellsOfAViolation() =>
        Assert.That(Run(PeakDay, "--quiet").Expect(0).Error, Does.Contain($"warning: Violations: {PeakShortage}."));

    [Test]
    public void EveryPassThatViolatesHasALineAndTheScheduleComesFirst() => Assert.That(
        Run(Scratch.Write("day.json", Days.Flat(demandMw: 130))).Out,
        Does.Match(@"^Violations +1 in the schedule .*\n +1 at peak demand .*\n +1 in Pass 1.*\nStatus"));

    [Test]
    public void TheCountOfWarningsIncludesTheAudits() => Assert.That(
        Table(results => results with { Warnings = ["a"], Audit = new(true, 9, []) { Warnings = ["b", "c"] } }),
        Does.Match("Warnings +3, with 2 from the audit"));

    [TestCase(StopReason.TimeLimit, "time limit of 3,600 s stopped Passes 1 and 2: raise it with --time-limit")]
    [TestCase(StopReason.IterationLimit, "security loop stopped Passes 1 and 2: raise it with --max-rounds")]
    [TestCase(StopReason.LossesNotSettled, "did not settle to their tolerance in Passes 1 and 2")]
    public void AStopNamesItsLimitAndItsFlag(StopReason reason, string sentence) => Assert.That(
        Table(results => results with
        {
            Status = RunStatus.Limit,
            Passes = [.. results.Passes.Select(pass => pass with { StoppedBy = pass.Pass < 3 ? reason : null })],
        }),
        Does.Contain(sentence));

    [Test]
    public void ARunThatIsOutOfRoundsSaysSoUnderQuietToo() => Assert.That(
        Run(Days.ThreeBus, "--max-rounds", "1", "--quiet").Expect(3).Error, Does.Contain("raise it with --max-rounds"));

    [Test]
    public void ARunThatIsOutOfTimeBeforeAnyScheduleNamesTheFlag() => Assert.That(
        Run(Checkout.PathOf("data/ontario/hot"), "--time-limit", "0.001").Expect(4).Error,
        Does.Contain("raise it with --time-limit"));

    [TestCase(0, "Bound +exact")]
    [TestCase(2, "Bound +local in Pass 2: ")]
    public void TheTableSaysWhatTheBoundsProve(int localPass, string line) => Assert.That(
        Table(results => results with
        {
            Passes =
            [
                .. results.Passes.Select(pass =>
                    pass with { BoundKind = pass.Pass == localPass ? BoundKind.Local : BoundKind.Exact }),
            ],
        }),
        Does.Match(line));

    [Test]
    public void ProgressShowsNoWildGapAndNoLineTwice()
    {
        using var error = new StringWriter();
        using var display = new RunDisplay(new Invocation(null!, TextWriter.Null, error), null, isQuiet: false);

        display.WithProgress(report =>
        {
            Array.ForEach([60.64896, 12.5, 0.01, 0.01], gap => report(new RunProgress(1, 2, "searched", 5, gap, 0)));
            return 0;
        });

        Assert.That(
            Regex.Matches($"{error}", "gap [^,]*").Select(match => match.Value),
            Is.EqualTo(new[] { "gap over 99%", "gap 1.000%" }));
    }

    private string Table(Func<DayResults, DayResults> change)
    {
        Run(Days.ThreeBus).Expect(0);
        return string.Join('\n', ClosingTable.ForLog(change(ResultsReader.Read(Out)), Out));
    }

    private Outcome Run(params string[] arguments) => EdacProcess.RunInProcess(["run", .. arguments, "--out", Out]);
}
