namespace Edac.Cli.Tests;

/// <summary>Gives each test a scratch folder, with a place for results in it.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class ScratchTests : IDisposable
{
    protected TempFolder Scratch { get; } = new();

    protected string Out => Scratch.PathOf("out");

    public void Dispose() => Scratch.Dispose();
}
