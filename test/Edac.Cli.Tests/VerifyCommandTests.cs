using System.Text.Json;

namespace Edac.Cli.Tests;

internal sealed class VerifyCommandTests : ScratchTests
{
    private string Day => Scratch.PathOf("day.json");

    [SetUp]
    public void RunOneHour() =>
        EdacProcess.RunInProcess("run", Scratch.Write("day.json", Days.Flat(demandMw: 50)), "--out", Out).Expect(0);

    [Test]
    public void GoodResultsPass()
    {
        var outcome = EdacProcess.RunInProcess("verify", Day, Out).Expect(0);

        Assert.That(outcome.Out, Does.Match(@"^(Pass \d: .* proves a gap of 0% .*\n)+Passed: [\d,]+ checks\.\n$"));
        Assert.That(outcome.Error, Is.Empty);
    }

    [Test]
    public void AnEditedScheduleFailsWithItsRule()
    {
        EditSchedule();

        Assert.That(EdacProcess.RunInProcess("verify", Day, Out).Expect(1).Out, Does.Contain(
            "offered-quantity (4.9.1.3): pass 3, hour 1, G: energy is 120 MW, 20 MW above the most allowed, 100 MW"));
    }

    [Test]
    public void JsonGivesAFindingsParts()
    {
        EditSchedule();

        var audit = JsonElement.Parse(EdacProcess.RunInProcess("verify", Day, Out, "--json").Expect(1).Out);

        var finding = audit.GetProperty("findings")[0].EnumerateObject().Take(6)
            .Select(part => $"{part.Name}={part.Value}");
        Assert.That(audit.GetProperty("passed").GetBoolean(), Is.False);
        Assert.That(string.Join(' ', finding), Is.EqualTo(
            "rule=offered-quantity section=4.9.1.3 pass=3 hour=1 subject=G amount=20"));
    }

    [Test]
    public void AnotherDaysResultsFailAndAreCalledThat()
    {
        var outcome = EdacProcess.RunInProcess("verify", Days.ThreeBus, Out).Expect(1);

        Assert.That(outcome.Error, Does.Contain("changed since the run"));
        Assert.That(outcome.Out, Does.Contain("schedules.csv has no row for it").And.Contain("more (see --all)"));
        Assert.That(EdacProcess.RunInProcess("verify", Days.ThreeBus, Out, "--all").Out, Does.Not.Contain("--all"));
    }

    [Test]
    public void AMissingFolderIsBadInput() => Assert.That(
        EdacProcess.RunInProcess("verify", Day, Scratch.PathOf("nowhere")).Expect(2).Error, Does.Contain("nowhere"));

    private void EditSchedule()
    {
        var path = Path.Combine(Out, "schedules.csv");
        File.WriteAllText(path, File.ReadAllText(path).Replace(",50,", ",120,", StringComparison.Ordinal));
    }
}
