using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class PowerFlowTests
{
    [Test]
    public void EveryBusBalancesAndKeepsItsMvarRange([Range(1, 60)] int seed)
    {
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, random.Next(3, 25));
        var point = UntidyGrids.Point(random, network, largestMw: 15);
        var state = network.Grid().Solve(point, FlowMethod.Ac);
        Assert.That(state.Method, Is.EqualTo(FlowMethod.Ac));
        foreach (var (index, bus) in network.Buses.Index().Where(bus => state.VmPu[bus.Index] > 0))
        {
            var squared = state.VmPu[index] * state.VmPu[index];
            var neededMw =
                Leaving(network, index, state.FromMw, state.ToMw) + (bus.ShuntMw * squared) - point.InjectionMw[index];
            var neededMvar = Leaving(network, index, state.FromMvar, state.ToMvar) - (bus.ShuntMvar * squared)
                - point.InjectionMvar[index];
            var range = index == network.ReferenceBus ? Unlimited : point.VoltageControls[index].GetValueOrDefault();
            Assert.That(neededMw, Is.EqualTo(index == network.ReferenceBus ? state.MismatchMw : 0).Within(1e-5));
            Assert.That(neededMvar, Is.InRange(range.MinMvar - 1e-5, range.MaxMvar + 1e-5));
        }
    }

    [Test]
    public void LossFactorsEqualFiniteDifferences(
        [Range(1, 20)] int seed, [Values(FlowMethod.Ac, FlowMethod.DcWithLosses)] FlowMethod method)
    {
        const double stepMw = 0.02;
        var random = new Random(seed);
        var network = UntidyGrids.Network(random, 10);
        var (grid, point) = (network.Grid(), UntidyGrids.Point(random, network));
        var differences =
            network.Buses.Select((_, bus) => (LossesMw(bus, stepMw) - LossesMw(bus, -stepMw)) / (2 * stepMw));
        Assert.That(grid.Solve(point, method).MarginalLoss, Is.EqualTo(differences).Within(1e-5));

        double LossesMw(int bus, double loadMw) => grid.Solve(
            point with { InjectionMw = [.. point.InjectionMw.Select((mw, at) => at == bus ? mw - loadMw : mw)] },
            method).LossesMw;
    }

    [Test]
    public void DcLossesAreWithdrawnHalfAtEachEnd()
    {
        // flow = 1 + 0.02·flow²/2
        var flowPu = (1 - Math.Sqrt(1 - 0.04)) / 0.02;
        var state = Of(2, Line(0, 1, 0.1, rPu: 0.02)).Grid().Solve(Inject(100, -100), FlowMethod.DcWithLosses);
        Assert.That(state.FromMw[0], Is.EqualTo(100 * flowPu).Within(1e-7));
        Assert.That(new[] { state.LossesMw, state.MismatchMw }, Is.All.EqualTo(2 * flowPu * flowPu).Within(1e-7));
    }

    [TestCase(100)]
    [TestCase(499)]
    public void ALoadOnOneLineGetsTheUpperVoltage(double loadMw)
    {
        // With no MVAr, V = cos δ and P = sin 2δ / 2x, up to 500 MW.
        var angle = Math.Asin(2 * 0.1 * loadMw / 100) / 2;
        var state = Of(2, Line(0, 1, 0.1)).Grid().Solve(Inject(0, -loadMw), FlowMethod.Ac);
        Assert.That(state.VmPu[1], Is.EqualTo(Math.Cos(angle)).Within(1e-7));
        Assert.That(state.VaDeg[1], Is.EqualTo(-double.RadiansToDegrees(angle)).Within(1e-5));
    }

    [TestCase(501)]
    [TestCase(1e6)]
    public void APowerFlowWithNoSolutionFallsBackToDc(double loadMw)
    {
        var state = Of(2, Line(0, 1, 0.1, rPu: 0.01)).Grid().Solve(Inject(0, -loadMw), FlowMethod.Ac);
        Assert.That(state.Method, Is.EqualTo(FlowMethod.DcWithLosses));
        Assert.That(state.FromMw[0], Is.InRange(loadMw, 1.1 * loadMw));
        Assert.That(state.MarginalLoss.Append(state.LossesMw).All(double.IsFinite));
    }

    [Test]
    public void ABusAtItsMvarLimitLetsItsVoltageGo()
    {
        var point = Inject(0, 0).Holding(1, new VoltageControl(1.1, -10, 20));
        var state = Of(2, Line(0, 1, 0.1)).Grid().Solve(point, FlowMethod.Ac);

        // V·(V − 1)/x = 0.2
        Assert.That(state.VmPu[1], Is.EqualTo((1 + Math.Sqrt(1.08)) / 2).Within(1e-8));
    }

    [Test]
    public void AWarmStartChangesNoLimitThatBinds()
    {
        var grid = Of(2, Line(0, 1, 0.1)).Grid();
        var control = new VoltageControl(1, -10, 20);
        var limited = grid.Solve(Inject(0, -300).Holding(1, control), FlowMethod.Ac);
        Assert.That(limited.VmPu[1], Is.LessThan(0.99));
        Assert.That(grid.Solve(Inject(0, -10).Holding(1, control), FlowMethod.Ac, limited).VmPu[1], Is.EqualTo(1));
    }

    [TestCase(100, 80)]
    [TestCase(50, 0)]
    public void MvarTakeTheirPartOfARating(double ratingMva, double limitMw)
    {
        // The far end injects 60 MVAr, and is the more loaded because the line absorbs some.
        var grid = Of(2, Line(0, 1, 0.1).Rated(ratingMva)).Grid();
        var state = grid.Solve(Inject(0, -30) with { InjectionMvar = [0, 60] }, FlowMethod.Ac);
        var reading = grid.Read(state, new FlowKey(false, 0));
        Assert.That(
            new[] { reading.Mw, reading.MinMw, reading.MaxMw }, Is.EqualTo([30, -limitMw, limitMw]).Within(1e-6));
        Assert.That(state.BranchesOverloadedByMvar, Has.Count.EqualTo(limitMw == 0 ? 1 : 0));
    }

    [Test]
    public void BusesJoinedByTiesActAsOne([Values] FlowMethod method)
    {
        var tied = Of(3, Line(0, 1, 0.1, 0.01), Line(1, 2, 0), Line(2, 1, 0)).Grid().Solve(Inject(0, -20, -60), method);
        var merged = Of(2, Line(0, 1, 0.1, 0.01)).Grid().Solve(Inject(0, -80), method);
        Assert.That(tied.FromMw, Is.EqualTo([merged.FromMw[0], 30, -30]).Within(1e-6));
        Assert.That(tied.VaDeg.Skip(1), Is.All.EqualTo(merged.VaDeg[1]).Within(1e-7));
        Assert.That(tied.MarginalLoss.Skip(1), Is.All.EqualTo(merged.MarginalLoss[1]).Within(1e-8));
    }

    [Test]
    public void AnIdealTransformerKeepsItsRatioAndShift()
    {
        var state = Of(2, Line(0, 1, 0) with { Tap = 1.25, ShiftDeg = 30 }).Grid().Solve(Inject(0, -50), FlowMethod.Ac);
        Assert.That(new[] { state.VmPu[1], state.VaDeg[1], state.FromMw[0] }, Is.EqualTo([0.8, -30, 50]).Within(1e-4));
    }

    [Test]
    public void ReactancesThatCancelAtABusNeedNoPivotThere([Values] FlowMethod method)
    {
        // Bus 2 has the fewest neighbours, so it is eliminated first, and its own susceptance is 0.
        var network = Of(
            5,
            Line(1, 2, 0.1), Line(2, 3, -0.1), Line(0, 1, 0.2), Line(0, 3, 0.2),
            Line(0, 4, 0.2), Line(1, 4, 0.2), Line(3, 4, 0.2));
        var state = network.Grid().Solve(Inject(0, -4, 0, 0, 0), method);
        Assert.That(state.Method, Is.EqualTo(method));
        Assert.That(state.FromMw, Is.EqualTo(DenseDcFlow.FlowsMw(network, [0, -4, 0, 0, 0])).Within(1e-3));
    }

    [Test]
    public void CircuitsThatCancelExactlyGiveNoNaN([Values] FlowMethod method)
    {
        var state = Of(3, Line(0, 1, 0.1), Line(1, 2, 0.1), Line(1, 2, -0.1)).Grid().Solve(Inject(0, -40, 0), method);
        Assert.That(state.FromMw, Is.EqualTo([40, 0, 0]).Within(1e-3));
    }

    [Test]
    public void ADeadIslandTakesNoPart([Values] FlowMethod method)
    {
        var grid = Of(5, Line(0, 1, 0.1), Line(2, 3, 0.1)).Grid();
        var state = grid.Solve(Inject(0, -40, 70, -10, -5), method);
        Assert.That(state.FromMw.Append(state.MismatchMw), Is.EqualTo([40, 0, 40]).Within(1e-6));
        Assert.That(state.VmPu.Skip(2), Is.All.Zero);
        Assert.That(grid.ShiftFactors(new FlowKey(false, 0)), Is.EqualTo([0, -1, 0, 0, 0]).Within(1e-12));
    }

    [Test]
    public void ACopperPlateHasOnlyAMismatch([Values] FlowMethod method)
    {
        var grid = Of(3).Grid();
        var state = grid.Solve(Inject(10, -40, 5), method);
        Assert.That(state.MismatchMw, Is.EqualTo(25).Within(1e-9));
        Assert.That(grid.Screen(state, new ScreenOptions(1)).Overloads, Is.Empty);
    }

    private static double Leaving(
        Network network, int bus, IReadOnlyList<double> intoFrom, IReadOnlyList<double> intoTo) =>
        network.Branches.Select(
            (branch, at) => (branch.FromBus == bus ? intoFrom[at] : 0) + (branch.ToBus == bus ? intoTo[at] : 0)).Sum();
}
