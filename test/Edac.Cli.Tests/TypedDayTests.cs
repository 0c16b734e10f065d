namespace Edac.Cli.Tests;

/// <summary>Days as a new user types them, in <c>field-inputs</c>. BASE offers at $20 and PEAK at $50.</summary>
internal sealed class TypedDayTests : ScratchTests
{
    [TestCase("hour-ending-header", (100 * 20) + (100 * 50))]
    [TestCase("dollars-and-semicolons", 1200 + (200 * 20))]
    [TestCase("hours-across", 220 * 20)]
    [TestCase("hour-range", (200 * 20) + (200 * 50))]
    [TestCase("fractional-hours", (20 * 50) + (180 * 20))]
    public void ItCostsWhatWasMeant(string name, double cost)
    {
        EdacProcess.RunInProcess("run", PathOf(name), "--out", Out, "--strict").Expect(0);

        Assert.That(Files.TotalCost(Out), Is.EqualTo(cost));
    }

    [Test]
    public void HalfAnHourOnOfTwoLeavesTwoToRun()
    {
        var text = File.ReadAllText(Path.Combine(PathOf("fractional-hours"), "day.json"));
        var day = Scratch.Write("day.json", text.Replace("1.25", "0.5").Replace("\"hours\": 2", "\"hours\": 3"));

        EdacProcess.RunInProcess("run", day, "--out", Out).Expect(0);

        EdacProcess.RunInProcess("verify", day, Out).Expect(0);
        Assert.That(Files.Schedule(Out, "PEAK", "committed"), Is.EqualTo([1, 1, 0]));
        Assert.That(Files.Schedule(Out, "PEAK", "start"), Is.All.Zero);
    }

    [Test]
    public void AFormulaWithNoValueIsAnError() => Assert.That(
        EdacProcess.RunInProcess("run", PathOf("formula-without-value"), "--out", Out).Expect(2).Error,
        Does.Contain("day.xlsx#Limits, row 2, column max_mw: the formula in C2").And.Contain("save it"));

    [TestCase("unquoted-thousands", "demand.csv, row 3, column average_mw: 1 and the next cell, 300")]
    [TestCase("unlisted-table", "generator_hours.csv: this looks like the table generator_hours")]
    public void ALikelySlipIsAWarningAndUnderStrictAnError(string name, string problem)
    {
        var day = PathOf(name);

        Assert.That(EdacProcess.RunInProcess("validate", day).Expect(0).Error, Does.Contain($"warning: {problem}"));
        Assert.That(
            EdacProcess.RunInProcess("validate", day, "--strict").Expect(2).Error, Does.Contain($"error: {problem}"));
        Assert.That(
            EdacProcess.RunInProcess("run", day, "--out", Out, "--strict").Expect(2).Error, Does.Contain(problem));
        Assert.That(Out, Does.Not.Exist);
    }

    [Test]
    public void ABatchIsStrictWithEachDay()
    {
        EdacProcess.Run("batch", PathOf("unlisted-table"), PathOf("hour-range"), "--out", Out, "--strict").Expect(2);

        Assert.That(Files.Column(Out, "batch.csv", "status"), Is.EqualTo(["invalid", "optimal"]));
    }

    private static string PathOf(string name) => Checkout.PathOf($"test/field-inputs/{name}");
}
