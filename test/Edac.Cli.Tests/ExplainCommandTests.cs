using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Edac.Cli.Tests;

/// <summary><c>explain</c>, <c>report</c> and <c>compare</c>, on the tutorial's day.</summary>
internal sealed class ExplainCommandTests : ScratchTests
{
    private static readonly string Day = Checkout.PathOf("data/three-bus/day.json");

    [SetUp]
    public void RunTheDay() => EdacProcess.RunInProcess("run", Day, "--out", Out).Expect(0);

    [Test]
    public void JsonGivesAPricesShares()
    {
        var price = JsonElement.Parse(Explain("--bus", "West", "--hour", "2", "--json").Expect(0).Out);

        Assert.That(price.GetProperty("lmp").GetDouble(), Is.EqualTo(40));
        Assert.That(price.GetProperty("reserve_10s").GetDouble(), Is.EqualTo(2));
        Assert.That(price.GetProperty("limits")[0].GetProperty("share").GetDouble(), Is.EqualTo(-20));
    }

    [Test]
    public void JsonGivesAResourcesHoursInTheChosenPass()
    {
        var unit = JsonElement.Parse(Explain("--resource", "GAS", "--pass", "1", "--json").Expect(0).Out);

        var hour = unit.GetProperty("hours")[2];
        Assert.That(hour.GetProperty("energy_mw").GetDouble(), Is.EqualTo(180));
        Assert.That(hour.GetProperty("reasons")[0].GetProperty("kind").GetString(), Is.EqualTo("marginal"));
    }

    [TestCase("--bus City", "Give --bus and --hour")]
    [TestCase("--resource GAS --hour 1", "--resource alone")]
    [TestCase("--hour 1", "the day has 3 buses")]
    [TestCase("--bus City --hour 5", "--hour must be from 1 to 4, not 5")]
    [TestCase("--bus Citty --hour 1", "no bus 'Citty'; did you mean 'City'?")]
    [TestCase("--resource gas", "no resource 'gas'; did you mean 'GAS'?")]
    [TestCase("--limit North-Cty", "no limit 'North-Cty'; did you mean 'North-City'?")]
    [TestCase("--limit North-City --contingency X", "no contingency 'X'")]
    [TestCase("--limit North-City --violation", "one of --limit and --violation")]
    [TestCase("--violation --hour 9", "--hour must be from 1 to 4, not 9")]
    [TestCase("--reserve 10s", "Give --bus and --hour")]
    [TestCase("--reserve 20r --hour 1", "--reserve must be 10s, 10n or 30r")]
    public void AMistakenQuestionIsRefused(string flags, string error) =>
        Assert.That(Explain(flags.Split(' ')).Expect(2).Error, Does.Contain(error));

    [Test]
    public void AViolationIsFoundInThePassThatHasIt()
    {
        var day = Checkout.PathOf("test/field-inputs/peak-shortage/day.json");
        EdacProcess.RunInProcess("run", day, "--out", Out).Expect(0);

        Assert.That(
            EdacProcess.RunInProcess("explain", day, Out, "--violation", "shortage", "--hour", "2").Expect(0).Out,
            Does.StartWith("Pass 2, at peak demand, has 1 violation, at a penalty of $6,000,000.00."));
    }

    [Test]
    public void TheReportOfChangedFilesDoesNotKeepTheRunsAudit()
    {
        var path = Path.Combine(Out, "schedules.csv");
        File.WriteAllText(path, File.ReadAllText(path).Replace(",195,", ",150,"));

        var outcome = EdacProcess.RunInProcess("report", Day, Out).Expect(0);

        var page = File.ReadAllText(Path.Combine(Out, "report.html"));
        var packed = Regex.Match(page, "octet-stream\">([^<]*)").Groups[1];
        using var data = new GZipStream(
            new MemoryStream(Convert.FromBase64String(packed.Value)), CompressionMode.Decompress);
        Assert.That(JsonDocument.Parse(data).RootElement.GetProperty("auditPassed").GetBoolean(), Is.False);
        Assert.That(outcome.Error, Does.Contain("fail their audit"));
    }

    [Test]
    public void AnotherDaysResultsAreRefused() => Assert.That(
        EdacProcess.RunInProcess("report", Checkout.PathOf("test/golden/congestion"), Out).Expect(2).Error,
        Does.Contain("changed since the run: day.json").And.Contain("the day has no resource 'HYDRO'"));

    [Test]
    public void ReportWritesTheRunsOwnPageAgain()
    {
        var path = Path.Combine(Out, "report.html");
        var page = File.ReadAllText(path);
        File.Delete(path);

        EdacProcess.RunInProcess("report", Day, Out).Expect(0);

        Assert.That(File.ReadAllText(path), Is.EqualTo(page));
    }

    [Test]
    public void ReportWritesOverNoOtherKindOfFile() => Assert.That(
        EdacProcess.RunInProcess("report", Day, Out, "--out", Path.Combine(Out, "prices.csv")).Expect(2).Error,
        Does.Contain("must name an .html file"));

    [Test]
    public void CompareHeedsItsTolerancesAndRefusesAnEmptyFolder()
    {
        var expected = Directory.CreateDirectory(Scratch.PathOf("expected")).FullName;
        EdacProcess.RunInProcess("compare", expected, Out).Expect(2);

        Scratch.Write("expected/pass1/balance.csv", "hour,load_weighted_lmp\n1,20\n2,60\n3,60.5\n4,20\n");
        EdacProcess.RunInProcess("compare", expected, Out, "--mw-tolerance", "1").Expect(1);
        EdacProcess.RunInProcess("compare", expected, Out, "--price-tolerance", "0.5").Expect(0);
    }

    private Outcome Explain(params string[] flags) => EdacProcess.RunInProcess(["explain", Day, Out, .. flags]);
}
