using Edac.Market;

namespace Edac.Report.Tests;

public class AttentionTests : ReportInBrowser
{
    // 50 MW short at $5,000, and 40 MW in surplus at $3,000.
    [Test]
    public async Task ViolationsComeFirst()
    {
        await Open("test/golden/shortage-and-surplus");
        Assert.That(
            await Page.Locator("#attention .notice:first-child :is(strong, li)").AllTextContentsAsync(),
            Is.EqualTo(new[]
            {
                "2 limits violated in the schedule, at a penalty of $370,000", "Energy shortage: 50 MW, in hour 1",
                "Energy surplus: 40 MW, in hour 2",
            }));
    }

    [Test]
    public async Task AShortageAtThePeakAloneLeadsThePage()
    {
        await Open("test/field-inputs/peak-shortage");
        var page = await Page.InnerTextAsync("main");
        Assert.That(page, Does.Match(@"(?s)^[^$]*violated at peak demand.*shortage: up to 200 MW.*with violations"));
        Assert.That(await Page.Locator("#attention .notice").First.GetAttributeAsync("class"), Does.Contain("alarm"));
        Assert.That(await Page.InnerTextAsync("#margin"), Does.Contain("200 MW too little"));
    }

    [Test]
    public async Task AStopNamesItsFlagAndALocalBoundSaysSo()
    {
        var day = Read("data/three-bus");
        var results = Solve(day);
        var stopped = results.Passes[0] with
        {
            StoppedBy = StopReason.TimeLimit,
            BoundKind = BoundKind.Local,
            Unresolved = [new(2, LimitKind.Transmission, "North-City", null, 4, FacilityKind.Branch)],
        };
        await Open(day, results with { Status = RunStatus.Limit, Passes = [stopped, .. results.Passes.Skip(1)] });
        Assert.That(
            await Page.InnerTextAsync("#attention"),
            Does.Contain("raise it with --time-limit").And.Contain("Branch North-City: up to 4 MW, in hour 2"));
        Assert.That(await Page.InnerTextAsync("#tile-gap"), Does.Contain("local bound"));
    }

    [Test]
    public async Task AFailedAuditALimitAFallbackAndWarningsAreAllTold()
    {
        var day = Read("data/three-bus");
        var results = Solve(day);
        await Open(day, results with
        {
            Status = RunStatus.Limit,
            Settings = results.Settings with { PowerFlow = PowerFlowKind.Ac },
            Audit = new AuditRecord(false, 9, ["a finding"]) { Warnings = ["a remark"] },
            Warnings = [.. Enumerable.Range(1, 7).Select(number => $"warning {number}")],
        });
        Assert.That(
            await Page.TextContentAsync("#attention"),
            Does.Match("audit failed.*a finding.*limit stopped.*Pass 3 fell back from AC to DC power flow in hours 1-4"
                + ".*7 warnings.*warning 7.*Warnings from the audit.*a remark"));
        Assert.That(await Page.InnerTextAsync(".tiles"), Does.Contain("Stopped short").And.Contain("Failed"));
    }

    [TestCase(1)]
    [TestCase(2)]
    public async Task ARunOfFewerPassesHasNoScheduleOfRecord(int passes)
    {
        var day = Read("data/three-bus");
        await Open(day, Solve(day, passes));
        Assert.That(await Page.InnerTextAsync("#attention"), Does.Contain($"ended at Pass {passes}"));
        Assert.That(await Page.InnerTextAsync("#tile-cost"), Does.StartWith($"Pass {passes} cost"));
    }

    [Test]
    public async Task ADayWithNothingButDemandStillHasAPage()
    {
        await Open(ReadText("""{ "format": 1, "hours": 1, "demand": [{ "average_mw": 10 }] }"""));
        Assert.That(await Page.InnerTextAsync("main"), Does.Contain("Energy shortage: 10 MW").And.Not.Contain("NaN"));
    }
}
