using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class OutageFactorTests
{
    private const double ToleranceMw = 1e-5;

    [Test]
    public void FlowsAfterOutagesEqualAFreshSolution([Range(1, 60)] int seed)
    {
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, random.Next(3, 16));
        var (contingencies, point) = (UntidyGrids.Contingencies(random, network), UntidyGrids.Point(random, network));
        var grid = network.Grid(contingencies);
        var state = grid.Solve(point, FlowMethod.DcLossless);
        Assert.That(state.FromMw, Is.EqualTo(DenseDcFlow.FlowsMw(network, point.InjectionMw)).Within(ToleranceMw));
        foreach (var (index, contingency) in contingencies.Index())
        {
            var outaged = network.Without(contingency.Branches);
            var splits = !Topology.EnergisedBuses(outaged).SequenceEqual(Topology.EnergisedBuses(network));
            Assert.That(
                grid.SkippedContingencies.Contains(new(index, SkippedContingency.Islanding)), Is.EqualTo(splits));
            if (!splits)
            {
                var expected = DenseDcFlow.FlowsMw(outaged, point.InjectionMw);
                var flows = expected.Select((_, branch) => grid.Read(state, new FlowKey(false, branch, index)).Mw);
                Assert.That(flows, Is.EqualTo(expected).Within(ToleranceMw), contingency.Id);
                Assert.That(
                    grid.Read(state, new FlowKey(true, 0, index)).Mw,
                    Is.EqualTo(network.Interfaces[0].Terms.Sum(term => term.Coefficient * expected[term.Branch]))
                        .Within(ToleranceMw));
            }
        }
    }

    [Test]
    public void ShiftFactorsGiveTheChangeBetweenTwoStates([Range(1, 30)] int seed)
    {
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, random.Next(3, 12));
        var contingencies = UntidyGrids.Contingencies(random, network);
        var grid = network.Grid(contingencies);
        var (one, other) = (UntidyGrids.Point(random, network), UntidyGrids.Point(random, network));
        var (before, after) = (grid.Solve(one, FlowMethod.DcLossless), grid.Solve(other, FlowMethod.DcLossless));
        var keys = ScreeningTests.Keys(network, contingencies).ToList();
        var predicted = keys.Select(key => grid.ShiftFactors(key)
            .Select((factor, bus) => factor * (other.InjectionMw[bus] - one.InjectionMw[bus])).Sum());
        var changes = keys.Select(key => grid.Read(after, key).Mw - grid.Read(before, key).Mw);
        Assert.That(predicted, Is.EqualTo(changes).Within(ToleranceMw));
    }

    [Test]
    public void HoursFollowTheirOwnTopologyRatingsAndShifts()
    {
        var whole = Of(3, Line(0, 1, 0.1).Rated(70), Line(1, 2, 0.1), Line(0, 2, 0.1));
        var shifted =
            whole with { Branches = [whole.Branches[0].Rated(50) with { ShiftDeg = 1 }, .. whole.Branches.Skip(1)] };
        var model = new GridModel([whole, whole.Without([1, 2]), shifted, whole], [Loss(2)]);
        var readings = Enumerable.Range(0, 4).Select(hour =>
            model[hour].Read(model[hour].Solve(Inject(0, -90, 0), FlowMethod.DcLossless), new FlowKey(false, 0)))
                .ToList();

        // One degree around a loop of 0.3 pu drives 5.8178 MW.
        Assert.That(readings.Select(reading => reading.Mw), Is.EqualTo([60, 90, 60 - 5.8178, 60]).Within(1e-4));
        Assert.That(readings.Select(reading => reading.MaxMw), Is.EqualTo([70, 70, 50, 70]));
        Assert.That(model[0].SkippedContingencies, Is.Empty);
        Assert.That(
            model[1].SkippedContingencies, Is.EqualTo([new SkippedContingency(0, SkippedContingency.AlreadyOut)]));
    }

    [Test]
    public void OnlyLiveLimitedFacilitiesThatSurviveAreMonitored()
    {
        var rated = Line(0, 1, 0.1).Rated(50);
        var network = Of(3, rated, rated with { Monitored = false }, rated with { InService = false }, Line(1, 2, 0.1));
        var grid = network.Grid(network.SingleLosses());
        Assert.That(
            ScreeningTests.Keys(network, network.SingleLosses()).Where(grid.IsMonitored),
            Is.EqualTo([new FlowKey(false, 0), new FlowKey(false, 0, 1)]));
    }

    [Test]
    public void ABreakerOfAlmostNoReactanceCanBeLost()
    {
        var grid = Of(3, Line(0, 1, 2e-8), Line(0, 2, 0.3), Line(2, 1, 0.4)).Grid(Loss(0));
        var state = grid.Solve(Inject(0, -100, 0), FlowMethod.DcLossless);
        Assert.That(grid.Read(state, new FlowKey(false, 1, 0)).Mw, Is.EqualTo(100).Within(ToleranceMw));
    }
}
