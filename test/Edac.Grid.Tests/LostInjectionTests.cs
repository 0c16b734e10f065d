using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class LostInjectionTests
{
    [Test]
    public void FlowsAfterAnyContingencyEqualAFreshSolution([Range(1, 60)] int seed)
    {
        var study = new UntidyStudy(seed);
        var state = study.Grid.Solve(study.Point, FlowMethod.DcLossless);
        foreach (var (index, contingency) in study.Contingencies.Index())
        {
            var (flowsMw, isCutOff) = study.SolveAfresh(index);
            var isActive = !study.Network.InactiveContingencies.Contains(index);
            var isIslanding = isActive && !study.Scope.AssessesIslanding
                && isCutOff.Zip(study.Scope.IsOccupied).Any(bus => bus is (true, true));
            Assert.That(study.Grid.SkippedContingencies.Contains(new(index, "islanding")), Is.EqualTo(isIslanding));
            var isAssessed = isActive && study.Grid.SkippedContingencies.All(skip => skip.Contingency != index);
            Assert.That(study.Grid.IsMonitored(new FlowKey(true, 0, index)), Is.EqualTo(isAssessed));
            if (!isAssessed)
            {
                continue;
            }

            Assert.That(
                flowsMw.Select((_, branch) => study.Grid.Read(state, new FlowKey(false, branch, index)).Mw),
                Is.EqualTo(flowsMw).Within(1e-5),
                contingency.Id);
            Assert.That(
                study.Grid.Read(state, new FlowKey(true, 0, index)).Mw,
                Is.EqualTo(study.Network.Interfaces[0].Terms.Sum(term => term.Coefficient * flowsMw[term.Branch]))
                    .Within(1e-5));
            Assert.That(
                study.Network.Branches.Index().Where(branch => isCutOff[branch.Item.FromBus])
                    .Select(branch => study.Grid.IsMonitored(new FlowKey(false, branch.Index, index))),
                Is.All.False);
        }
    }

    [Test]
    public void AScreenListsWhatReadingEveryLimitFinds([Range(1, 20)] int seed, [Values] FlowMethod method)
    {
        const int most = 2;
        var study = new UntidyStudy(seed);
        var (grid, state) = (study.Grid, study.Grid.Solve(study.Point, method));
        var all = study.Keys.Where(grid.IsMonitored).Select(key => grid.Read(state, key)).ToList();
        var groups = all.Where(reading => reading.ExcessMw > 0)
            .GroupBy(reading => (reading.Key.Intact(), reading.Key.Contingency < 0, reading.Mw > reading.MaxMw))
            .ToList();
        var expected = groups.SelectMany(group => group.OrderByDescending(reading => reading.ExcessMw).Take(most))
            .OrderBy(reading => (reading.Key.IsInterface, reading.Key.Facility, -reading.ExcessMw)).ToList();
        var worstPct = study.Network.Branches.Select((_, branch) => all
            .Where(reading => reading.Key.Contingency >= 0 && reading.Key.Intact() == new FlowKey(false, branch))
            .Select(LoadingPct).DefaultIfEmpty(double.NaN).Max());

        foreach (var wantsWorst in new[] { false, true })
        {
            var screening = grid.Screen(state, new ScreenOptions(most, WantWorstLoadings: wantsWorst));
            Assert.That(
                screening.Overloads.Select(found => found.ExcessMw),
                Is.EqualTo(expected.Select(reading => reading.ExcessMw)).Within(1e-6));
            Assert.That(
                screening.Overloads.Select(found => grid.Read(state, found.Key).Mw),
                Is.EqualTo(screening.Overloads.Select(found => found.Mw)).Within(1e-6));
            Assert.That(
                screening.OverloadsLeftOut.Values.Sum(), Is.EqualTo(groups.Sum(at => Math.Max(0, at.Count() - most))));
            Assert.That(screening.WorstLoadingPct, wantsWorst ? Is.EqualTo(worstPct).Within(1e-5) : Is.All.NaN);
        }

        double LoadingPct(FlowReading reading) =>
            100 * double.Hypot(reading.Mw, state.AtMoreLoadedEnd(reading.Key.Facility).Mvar)
            / study.Network.ContingencyRatingsMva.GetValueOrDefault(
                (reading.Key.Contingency, reading.Key.Facility),
                study.Network.Branches[reading.Key.Facility].EmergencyMva);
    }

    [Test]
    public void GradientsEqualFiniteDifferences([Range(1, 12)] int seed, [Values] FlowMethod method)
    {
        var study = new UntidyStudy(seed);
        GradientTests.AssertFiniteDifferences(
            study.Grid, study.Point, study.Grid.Solve(study.Point, method), study.Keys);
    }

    [Test]
    public void ALostResourcesGradientEqualsItsFiniteDifference([Range(1, 12)] int seed, [Values] FlowMethod method)
    {
        const double stepMw = 1e-3;
        var study = new UntidyStudy(seed);
        var (grid, state) = (study.Grid, study.Grid.Solve(study.Point, method));
        foreach (var (contingency, lost) in study.Point.LostInjections)
        {
            var (key, bus) = (new FlowKey(true, 0, contingency), lost[0].Bus);
            Assert.That(
                grid.Gradients(state, [(key, true)])[0].Of(bus, isLost: true),
                Is.EqualTo((FlowMw(stepMw) - FlowMw(-stepMw)) / (2 * stepMw)).Within(1e-4));

            double FlowMw(double moreMw)
            {
                var more = study.Point.LostInjections.ToDictionary();
                more[contingency] = [.. lost, (bus, moreMw)];
                var point = study.Point.Adding(bus, moreMw) with { LostInjections = more };
                return grid.Read(grid.Solve(point, method), key).Mw;
            }
        }
    }

    [Test]
    public void LosingBothHalvesOfACircuitLeavesTheOtherToCarryAll([Values] bool isJunctionEmpty)
    {
        var network = Of(3, Line(0, 1, 0.1).Rated(500, 100), Line(0, 2, 0.1), Line(2, 1, 0.1));
        var scope = new ContingencyScope([true, true, !isJunctionEmpty], [0, 1, 0], AssessesIslanding: false);
        var grid = new GridModel([network], [Loss(1, 2)], [scope])[0];
        var found = grid.Screen(grid.Solve(Inject(150, -150, 0), FlowMethod.DcLossless), new ScreenOptions(1));
        Assert.That(grid.SkippedContingencies, Has.Count.EqualTo(isJunctionEmpty ? 0 : 1));
        Assert.That(
            found.Overloads.Select(reading => reading.Mw),
            Is.EqualTo(isJunctionEmpty ? [150] : Array.Empty<double>()).Within(1e-9));
    }
}
