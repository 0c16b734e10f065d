namespace Edac.Cli.Tests;

/// <summary>Holds Pass 1 of an imported day against the instance, in UnitCommitment.jl's own model.</summary>
internal sealed class UcjlModelTests : ScratchTests
{
    // Of the cost: what the results' four decimals can be worth at $5,000/MW.
    private const double RoundingPercent = 1e-4;

    private const string Slow = "It takes from seconds to minutes.";

    /// <param name="publishedBound">With cut-offs. Exact flows take case1354pegase and case6468rte below it.</param>
    [TestCase("case118", 5_765_741.5)]
    [TestCase("case300", 19_779_491.7)]
    [TestCase("case1354pegase", 19_112_529.5)]
    [TestCase("case1888rte", 26_383_387.8, Explicit = true, Reason = Slow)]
    [TestCase("case1951rte", 28_355_131.2, Explicit = true, Reason = Slow)]
    [TestCase("case2383wp", null, Explicit = true, Reason = Slow)]
    [TestCase("case2848rte", 27_544_009.9, Explicit = true, Reason = Slow)]
    [TestCase("case3375wp", 17_610_787.9, Explicit = true, Reason = Slow)]
    [TestCase("case6468rte", 66_339_905.4, Explicit = true, Reason = Slow)]
    [TestCase("case6515rte", 65_639_550.1, Explicit = true, Reason = Slow)]
    [TestCase("case9241pegase", null, Explicit = true, Reason = Slow)]
    [TestCase("case13659pegase", null, Explicit = true, Reason = Slow)]
    public void PassOneIsItsProblemButForTheCutOffs(string name, double? publishedBound)
    {
        var schedule = Clear(name);
        var objective = Files.Summary(Out).GetProperty("passes")[0].GetProperty("objective").GetDouble();
        var (exact, cut) = (new UcjlFlows(schedule.Instance, isCut: false), new UcjlFlows(schedule.Instance, true));
        var dispatch = new UcjlDispatch(schedule, exact);
        double[] costs = [schedule.Cost(exact), dispatch.LeastCost(), dispatch.LeastCostInLaterVersions()];
        var leastWithCutOffs = new UcjlDispatch(schedule, cut).LeastCost();
        TestContext.Out.WriteLine(
            $"{name}: {objective:N0} here. With exact factors: {costs[0]:N0} as it is, {costs[1]:N0} dispatched again, "
            + $"{costs[2]:N0} in later versions. With cut-offs: {schedule.Cost(cut):N0} as it is (overflows of up to "
            + $"{schedule.OverflowsMw(cut).DefaultIfEmpty().Max():N1} MW), {leastWithCutOffs:N0} dispatched again.");

        using var all = Assert.EnterMultipleScope();
        Assert.That(schedule.BrokenRules(), Is.Empty);
        Assert.That(costs, Is.All.EqualTo(objective).Within(RoundingPercent).Percent);
        Assert.That(leastWithCutOffs, Is.AtLeast(publishedBound ?? 0));
    }

    [Test]
    public void ASpoiltScheduleBreaksItsRules()
    {
        var schedule = Clear("case118");
        var (unit, day) = schedule.Units.Where(own => own.Day.IsOn.All(on => on)).MaxBy(own => own.Unit.MaxMw);

        (day.IsOn[5], day.AboveMinMw[5], day.ReserveMw[5]) = (false, 0, 0);
        day.AboveMinMw[6] = unit.MaxMw;

        Assert.That(
            schedule.BrokenRules().Select(rule => rule.Split(',')[0]),
            Is.SupersetOf(new[] { "maximum", "ramp up", "start-up limit" }
                .Select(rule => $"{rule} of {unit.Id} in hour 7").Append("balance in hour 6")));
    }

    private UcjlSchedule Clear(string name)
    {
        var (path, day) = (Checkout.Shared($"data/ucjl-scuc/{name}.json.gz"), Scratch.PathOf("day"));
        EdacProcess.RunInProcess("import", "ucjl", path, "--out", day).Expect(0);
        var run = EdacProcess.RunInProcess("run", day, "--out", Out, "--passes", "1", "--time-limit", "400");
        Assert.That(run.ExitCode, Is.AnyOf(0, 3), run.Error);
        return UcjlSchedule.Read(new UcjlInstance(path), Out);
    }
}
