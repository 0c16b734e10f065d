namespace Edac.Cli.Tests;

internal sealed class UsageTests
{
    private static IEnumerable<string> CommandNames =>
        CommandList.Create().Where(command => !command.Hidden).Select(command => command.Name);

    [Test]
    public void AnUnknownCommandIsBadUsage()
    {
        var outcome = EdacProcess.Run("clear").Expect(2);

        Assert.That(outcome.Error, Does.Contain("'clear'").And.Contain("edac --help"));
        Assert.That(outcome.Out, Is.Empty);
    }

    [Test]
    public void NoCommandIsBadUsage() => EdacProcess.RunInProcess().Expect(2);

    [Test]
    public void HelpListsEveryCommand()
    {
        var help = EdacProcess.RunInProcess("--help").Expect(0).Out;

        Assert.That(help, Does.Contain("Examples:"));
        Assert.That(CommandNames.Where(name => !help.Contains($"  {name}")), Is.Empty);
    }

    [TestCaseSource(nameof(CommandNames))]
    public void EachCommandsHelpHasAnExample(string name) =>
        Assert.That(EdacProcess.RunInProcess(name, "--help").Expect(0).Out, Does.Match($@"Examples?:\s+edac {name}"));

    [TestCaseSource(nameof(CommandNames))]
    public void AMisspeltOptionIsNotTakenForAPath(string name) =>
        Assert.That(EdacProcess.RunInProcess(name, "--ouy").Expect(2).Error, Does.Contain("no option '--ouy'"));
}
