using Edac.Formats.Networks;
using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class VoltageControlTests
{
    private const double Tolerance = 1e-5;

    [Test]
    public void ABusIsAtALimitOnlyWhereItsVoltageAsksForMore([Range(1, 80)] int seed, [Values] bool isRemote)
    {
        var (network, point) = Strained(seed, isRemote);
        var state = network.Grid().Solve(point, FlowMethod.Ac);
        Assert.That(state.Method, Is.EqualTo(FlowMethod.Ac));
        Assert.That(Misplaced(network, point, state), Is.Empty);
    }

    [Test]
    public void KeptLimitsLeaveBusesStuckAndSaySo()
    {
        var stuck = 0;
        foreach (var (network, point) in Enumerable.Range(1, 80).Select(seed => Strained(seed, isRemote: false)))
        {
            var state = network.Grid().Solve(point with { KeepsMvarLimits = true }, FlowMethod.Ac);
            Assert.That(state.BusesStuckAtMvarLimit, Is.EqualTo(Misplaced(network, point, state)));
            stuck += state.BusesStuckAtMvarLimit.Count;
        }

        Assert.That(stuck, Is.Positive);
    }

    [Test]
    public void AWarmStartChangesNothing([Range(1, 30)] int seed)
    {
        var (network, point) = Strained(seed, isRemote: seed % 2 == 0);
        var (grid, other) = (network.Grid(), UntidyGrids.ControlledPoint(new Random(-seed), network));
        Assert.That(
            grid.Solve(point, FlowMethod.Ac, grid.Solve(other, FlowMethod.Ac)).VmPu,
            Is.EqualTo(network.Grid().Solve(point, FlowMethod.Ac).VmPu).Within(1e-7));
    }

    [Test]
    public void GradientsFollowRemoteControls([Range(1, 10)] int seed)
    {
        var (network, point) = Strained(seed, isRemote: true);
        var grid = network.Grid();
        GradientTests.AssertFiniteDifferences(
            grid, point, grid.Solve(point, FlowMethod.Ac), ScreeningTests.Keys(network, []));
    }

    [Test]
    public void NoBusOfAPublicCaseEndsOnTheWrongSideOfItsSetPoint(
        [Values("case118", "case300", "case_ACTIVSg2000", "case2869pegase")] string name)
    {
        var flowCase = NetworkFile.Read(Checkout.Shared($"data/matpower/{name}.m")).Case!;
        Assert.That(Misplaced(flowCase.Network, flowCase.Point, flowCase.Solve(CaseMethod.Ac, out _)!), Is.Empty);
    }

    [Test]
    public void AMachineHoldsABusTwoBranchesAway()
    {
        // 0 -- 1 -- 2 -- 3: with bus 1 at the swing bus's 1 pu, its 50 MVAr are a current of 0.5 pu from bus 3.
        var network = Of(4, Line(0, 1, 0.1), Line(1, 2, 0.04), Line(2, 3, 0.06));
        var point = Inject(0, 0, 0, 0).Holding(3, Unlimited with { RemoteBus = 1 });
        var state = network.Grid().Solve(point with { InjectionMvar = [0, -50, 0, 0] }, FlowMethod.Ac);
        Assert.That(state.VmPu, Is.EqualTo([1, 1, 1.02, 1.05]).Within(1e-8));
    }

    [TestCase(100, 3)]
    [TestCase(20, null)]
    public void MachinesShareABusByTheirWeightsUntilOneIsFull(double firstMaxMvar, double? ratio)
    {
        var network = Of(4, Line(0, 1, 0.1), Line(2, 1, 0.05), Line(3, 1, 0.08));
        var point = Inject(0, 0, 0, 0)
            .Holding(2, new VoltageControl(1, -100, firstMaxMvar) { RemoteBus = 1, MvarShare = 75 })
            .Holding(3, new VoltageControl(1, -100, 100) { RemoteBus = 1, MvarShare = 25 });
        var state = network.Grid().Solve(point with { InjectionMvar = [0, -60, 0, 0] }, FlowMethod.Ac);
        Assert.That(state.VmPu[1], Is.EqualTo(1));
        Assert.That(state.FromMvar[1], Is.EqualTo((ratio * state.FromMvar[2]) ?? firstMaxMvar).Within(Tolerance));
    }

    [TestCase(0, TestName = "AMachineAimedAtTheSwingBusHoldsItsOwn")]
    [TestCase(1, TestName = "AMachineAimedBehindAHeldBusHoldsItsOwn")]
    [TestCase(4, TestName = "AMachineAimedAtADeadBusHoldsItsOwn")]
    public void AMachineThatCannotMoveItsTargetHoldsItsOwnBus(int target)
    {
        var point = Inject(0, -10, 0, 0, 0)
            .Holding(2, Unlimited)
            .Holding(3, Unlimited with { VoltagePu = 1.03, RemoteBus = target });
        var state = Of(5, Line(0, 1, 0.1), Line(1, 2, 0.1), Line(2, 3, 0.1)).Grid().Solve(point, FlowMethod.Ac);
        Assert.That(state.VmPu[3], Is.EqualTo(1.03));
        Assert.That(state.BusesOutOfReachOfRemote, Is.EqualTo([3]));
    }

    [Test]
    public void AVoltageThatNoMvarCouldHoldLeavesItsMachineAtTheLimit()
    {
        // Bus 1 at 0.95 pu would take 500 MVAr, and the machine's transformer can draw no more than 113.
        var point = Inject(0, 0, 0).Holding(2, new VoltageControl(0.95, -30, 30) { RemoteBus = 1 });
        var state = Of(3, Line(0, 1, 0.01), Line(1, 2, 0.2)).Grid().Solve(point, FlowMethod.Ac);

        // V·(V − 1)/x = −0.3
        Assert.That(state.VmPu[2], Is.EqualTo((1 + Math.Sqrt(1 - (4 * 0.3 * 0.21))) / 2).Within(1e-8));
    }

    /// <summary>A meshed grid, and machines behind transformers whose set points and small ranges fight.</summary>
    private static (Network Network, OperatingPoint Point) Strained(int seed, bool isRemote)
    {
        const int buses = 8, machines = 7;
        var random = new Random(seed);
        var hosts = Enumerable.Range(0, machines).Select(_ => random.Next(1, buses)).ToList();
        var ends = Enumerable.Range(0, buses).Select(bus => (From: bus, To: (bus + 1) % buses))
            .Concat([(1, 5), (2, 6)])
            .Concat(hosts.Select((host, machine) => (buses + machine, host)));
        var network = Of(
            buses + machines,
            [.. ends.Select(end => Line(end.Item1, end.Item2, random.Next(3, 12) / 100.0, 0.01).Rated(150))]);
        var setPointsPu = Enumerable.Range(0, buses).Select(_ => 0.97 + (0.07 * random.NextDouble())).ToList();
        var controls = hosts.Select(host => (VoltageControl?)new VoltageControl(
            setPointsPu[host], -random.Next(5, 40), random.Next(5, 40))
        {
            RemoteBus = isRemote && random.Next(4) > 0 ? host : null,
            MvarShare = random.Next(1, 4),
        });
        var point = UntidyGrids.Point(random, network, largestMw: 20);
        return (network, point with { VoltageControls = [.. new VoltageControl?[buses], .. controls] });
    }

    /// <summary>The buses that pass their range, or could move a voltage toward its set point and do not.</summary>
    private static IEnumerable<int> Misplaced(Network network, OperatingPoint point, FlowState state)
    {
        var outputMvar = network.Buses
            .Select((bus, at) => -point.InjectionMvar[at] - (bus.ShuntMvar * Math.Pow(state.VmPu[at], 2))).ToArray();
        foreach (var (index, branch) in network.Branches.Index())
        {
            outputMvar[branch.FromBus] += state.FromMvar[index];
            outputMvar[branch.ToBus] += state.ToMvar[index];
        }

        return Enumerable.Range(0, outputMvar.Length).Where(bus =>
            bus != network.ReferenceBus && point.VoltageControls[bus] is { } control
            && (state.VmPu[control.RemoteBus ?? bus] - control.VoltagePu) switch
            {
                > Tolerance => Math.Abs(outputMvar[bus] - control.MinMvar) > 1e-3,
                < -Tolerance => Math.Abs(outputMvar[bus] - control.MaxMvar) > 1e-3,
                _ => outputMvar[bus] < control.MinMvar - 1e-3 || outputMvar[bus] > control.MaxMvar + 1e-3,
            });
    }
}
