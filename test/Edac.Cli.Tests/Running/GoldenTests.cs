namespace Edac.Cli.Tests;

/// <summary>Each folder of <c>test/golden</c> is a day, with the results of a separate implementation.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class GoldenTests : ScratchTests
{
    private static IEnumerable<string?> Cases =>
        Directory.GetDirectories(Checkout.PathOf("test/golden")).Select(Path.GetFileName).Order();

    [Test]
    public void MatchesAndVerifies(
        [ValueSource(nameof(Cases))] string name, [Values("fast", "plain")] string strategy) =>
        Check(Checkout.PathOf($"test/golden/{name}"), strategy);

    [Test]
    public void TheThreeBusExampleMatchesItsArithmetic() => Check(Checkout.PathOf("data/three-bus"), "fast");

    private void Check(string folder, string strategy)
    {
        var day = Path.Combine(folder, "day.json");

        EdacProcess.RunInProcess("run", day, "--out", Out, "--strategy", strategy).Expect(0);
        EdacProcess.RunInProcess("compare", Path.Combine(folder, "expected"), Out).Expect(0);
        EdacProcess.RunInProcess("verify", day, Out).Expect(0);
    }
}
