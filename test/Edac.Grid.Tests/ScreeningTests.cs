using Edac.Formats.Networks;
using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class ScreeningTests
{
    public static IEnumerable<FlowKey> Keys(Network network, Contingency[] contingencies) =>
        from facility in network.Branches.Select((_, index) => new FlowKey(false, index))
            .Concat(network.Interfaces.Select((_, index) => new FlowKey(true, index)))
        from contingency in Enumerable.Range(-1, contingencies.Length + 1)
        select facility with { Contingency = contingency };

    [Test]
    public void AScreenListsWhatReadingEveryLimitFinds([Range(1, 6)] int seed, [Values] FlowMethod method)
    {
        const int most = 3;
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, 30);
        var contingencies = UntidyGrids.Contingencies(random, network);
        var grid = network.Grid(contingencies);

        var state = grid.Solve(UntidyGrids.Point(random, network, largestMw: 60), method);
        var screening = grid.Screen(state, new ScreenOptions(most));

        var all = Keys(network, contingencies).Where(grid.IsMonitored).Select(key => grid.Read(state, key)).ToList();
        var groups = all.Where(reading => reading.ExcessMw > 0)
            .GroupBy(reading =>
                (Base: reading.Key with { Contingency = -1 }, reading.Key.Contingency < 0, reading.Mw > reading.MaxMw))
            .ToList();
        var expected = groups.SelectMany(group => group.OrderByDescending(reading => reading.ExcessMw).Take(most))
            .OrderBy(reading => (reading.Key.IsInterface, reading.Key.Facility, -reading.ExcessMw)).ToList();
        Assert.That(expected, Is.Not.Empty);
        Assert.That(
            screening.Overloads.Select(found => found.Key.Facility),
            Is.EqualTo(expected.Select(reading => reading.Key.Facility)));
        Assert.That(
            screening.Overloads.Select(found => found.ExcessMw),
            Is.EqualTo(expected.Select(reading => reading.ExcessMw)).Within(1e-6));
        Assert.That(
            screening.Overloads.Select(found => found.Mw),
            Is.EqualTo(screening.Overloads.Select(found => grid.Read(state, found.Key).Mw)).Within(1e-6));
        Assert.That(
            screening.OverloadsLeftOut,
            Is.EquivalentTo(groups.Where(group => group.Count() > most)
                .AggregateBy(group => group.Key.Base, 0, (sum, group) => sum + group.Count() - most)));
    }

    [Test]
    public void RememberedBoundsNeverHideAnOverloadOrAWorstLoading([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, 90);
        var contingencies = UntidyGrids.Contingencies(random, network);
        var grid = network.Grid(contingencies);
        var keys = Keys(network, contingencies).Where(grid.IsMonitored).ToList();
        foreach (var largestMw in new double[] { 5, 20, 80 })
        {
            var state = grid.Solve(UntidyGrids.Point(random, network, largestMw), FlowMethod.DcLossless);
            var all = keys.ConvertAll(key => grid.Read(state, key));
            var share = seed % 2 == 0 ? 1 : 0.8;
            var screening = grid.Screen(state, new ScreenOptions(int.MaxValue, share, WantWorstLoadings: true));
            Assert.That(
                screening.Overloads.Select(found => found.Key).ToHashSet().SetEquals(all
                    .Where(at => at.Mw > share * at.MaxMw || at.Mw < share * at.MinMw).Select(reading => reading.Key)));
            foreach (var branch in all.Where(at => at.Key is { IsInterface: false, Contingency: >= 0 })
                .GroupBy(reading => reading.Key.Facility))
            {
                var named = branch.Single(at => at.Key.Contingency == screening.WorstContingency[branch.Key]);
                Assert.That(
                    new[] { screening.WorstLoadingPct[branch.Key], 100 * Math.Abs(named.Mw) / named.MaxMw },
                    Is.All.EqualTo(branch.Max(reading => 100 * Math.Abs(reading.Mw) / reading.MaxMw)).Within(1e-5));
            }
        }
    }

    [Test]
    public void EqualOverloadsGoToTheLowerContingencyAndTheRestAreCounted()
    {
        var network = Of(2, Line(0, 1, 0.1).Rated(40, 32), Line(0, 1, 0.1), Line(0, 1, 0.1), Line(0, 1, 0.1));
        var grid = network.Grid(network.SingleLosses());
        var screening =
            grid.Screen(grid.Solve(Inject(0, -120), FlowMethod.DcLossless), new(2, WantWorstLoadings: true));
        Assert.That(screening.Overloads.Select(reading => reading.Key.Contingency), Is.EqualTo([1, 2]));
        Assert.That(screening.Overloads.Select(reading => reading.ExcessMw), Is.All.EqualTo(8).Within(1e-9));
        Assert.That(screening.OverloadsLeftOut[new FlowKey(false, 0)], Is.EqualTo(1));
        Assert.That(screening.LoadingPct, Is.EqualTo([75, double.NaN, double.NaN, double.NaN]).Within(1e-9));
        Assert.That(screening.WorstLoadingPct[0], Is.EqualTo(125).Within(1e-9));
        Assert.That(screening.WorstContingency, Is.EqualTo([1, -1, -1, -1]));
    }

    [TestCase(0.74, 1)]
    [TestCase(0.76, 0)]
    public void ALoadingShareListsFlowsNearTheirLimit(double share, int listed)
    {
        var grid = Of(2, Line(0, 1, 0.1).Rated(40)).Grid();
        var screening = grid.Screen(grid.Solve(Inject(0, 30), FlowMethod.DcLossless), new ScreenOptions(1, share));
        Assert.That(screening.Overloads, Has.Count.EqualTo(listed));
    }

    [Test]
    public void TheThreeRadialOutagesOfCase9AreIslandingAndGetNoRows()
    {
        var flowCase = NetworkFile.Read(Checkout.Shared("data/matpower/case9.m")).Case!;
        var grid = flowCase.Network.Grid(flowCase.Network.SingleLosses());
        var everything = grid.Screen(grid.Solve(flowCase.Point, FlowMethod.Ac), new ScreenOptions(9, LoadingShare: 0));
        Assert.That(
            grid.SkippedContingencies.Select(skip => (flowCase.Network.Branches[skip.Contingency].Id, skip.Reason)),
            Is.EqualTo([("1-4-1", "islanding"), ("3-6-1", "islanding"), ("8-2-1", "islanding")]));
        Assert.That(
            everything.Overloads.Select(reading => reading.Key.Contingency).Distinct(),
            Is.EquivalentTo([-1, 1, 2, 4, 5, 7, 8]));
    }

    [Test]
    public void ThreadsChangeNoResult()
    {
        var flowCase = NetworkFile.Read(Checkout.Shared("data/matpower/case_ACTIVSg2000.m")).Case!;
        var network = flowCase.Network with
        {
            Branches =
            [.. flowCase.Network.Branches.Select(branch => branch.Rated(branch.NormalMva))]
        };
        var (alone, shared) = (network.Grid(network.SingleLosses()), network.Grid(network.SingleLosses()));
        var expected = Overloads(alone);
        Assert.That(expected, Is.Not.Empty);
        Assert.That(
            Enumerable.Range(0, 6).AsParallel().Select(_ => Overloads(shared)).ToList(), Is.All.EqualTo(expected));

        IReadOnlyList<FlowReading> Overloads(HourGrid grid) =>
            grid.Screen(grid.Solve(flowCase.Point, FlowMethod.Ac), new ScreenOptions(10)).Overloads;
    }
}
