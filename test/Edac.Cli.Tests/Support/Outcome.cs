namespace Edac.Cli.Tests;

/// <summary>What a command left on standard output and standard error, and its exit code.</summary>
internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    /// <summary>Fails the test, with all that the command said, unless it ended with that code.</summary>
    public Outcome Expect(int exitCode)
    {
        Assert.That(ExitCode, Is.EqualTo(exitCode), Out + Error);
        return this;
    }
}
