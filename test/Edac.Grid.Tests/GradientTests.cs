using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class GradientTests
{
    private const double Step = 1e-3;

    [Test]
    public void GradientsEqualFiniteDifferences([Range(1, 25)] int seed, [Values] FlowMethod method)
    {
        var random = new Random(seed);
        var network = UntidyGrids.WithShiftersAndAnIsland(random, random.Next(4, 12));
        var contingencies = UntidyGrids.Contingencies(random, network);
        var (grid, point) = (network.Grid(contingencies), UntidyGrids.ControlledPoint(random, network));
        var state = grid.Solve(point, method);
        Assert.That(state.Method, Is.EqualTo(method));
        AssertFiniteDifferences(grid, point, state, ScreeningTests.Keys(network, contingencies));
    }

    [Test]
    public void AGradientIsTheSameAloneAsInABatch([Values] FlowMethod method)
    {
        var random = new Random(7);
        var network = UntidyGrids.Network(random, 12);
        var grid = network.Grid();
        var state = grid.Solve(UntidyGrids.Point(random, network), method);
        var limits = ScreeningTests.Keys(network, []).Select(key => (key, true)).ToList();
        Assert.That(
            limits.Select(limit => grid.Sensitivities(state, [limit])[0]),
            Is.EqualTo(grid.Sensitivities(state, limits)));
    }

    [Test]
    public void MvarAtTheRatingLeaveAModestGradient([Values(1 + 1e-12, 1, 0.9)] double ratingPerMvar)
    {
        var point = Inject(0, 0, -30) with { InjectionMvar = [0, 0, 60] };
        var mvar = Of(3, Line(0, 1, 0.1), Line(1, 2, 0.2)).Grid().Solve(point, FlowMethod.Ac).ToMvar[0];
        var grid = Of(3, Line(0, 1, 0.1).Rated(ratingPerMvar * mvar), Line(1, 2, 0.2)).Grid();
        var row = grid.Sensitivities(grid.Solve(point, FlowMethod.Ac), [(new FlowKey(false, 0), true)])[0];
        Assert.That(row, Is.All.InRange(-10, 10));
    }

    /// <summary>Central differences of every monitored limit and of losses, by each bus and each angle.</summary>
    public static void AssertFiniteDifferences(
        HourGrid grid, OperatingPoint point, FlowState state, IEnumerable<FlowKey> keys)
    {
        var limits = keys.Where(grid.IsMonitored)
            .SelectMany(key => new[] { (Key: key, IsMax: true), (Key: key, IsMax: false) })
            .Where(limit => double.IsFinite(Tested(state, limit)) && IsSmooth(limit.Key))
            .ToList();
        var gradients = grid.Gradients(state, limits);
        for (var bus = 0; bus < point.InjectionMw.Count; bus++)
        {
            Check(
                mw => point.Adding(bus, mw), gradients.Select(of => of.ByBus[bus]), -state.MarginalLoss[bus], 1e-4);
        }

        foreach (var (index, branch) in grid.PhaseShifters.Index())
        {
            Check(
                degrees => point with
                {
                    ShiftsDeg = point.ShiftsDeg.ToDictionary(
                        pair => pair.Key, pair => pair.Value + (pair.Key == branch ? degrees : 0)),
                },
                gradients.Select(of => of.ByShiftDeg[index]),
                state.LossesByShiftDeg[index],
                2e-3);
        }

        void Check(Func<double, OperatingPoint> moved, IEnumerable<double> ofLimits, double ofLosses, double tolerance)
        {
            var (above, below) = (grid.Solve(moved(Step), state.Method), grid.Solve(moved(-Step), state.Method));
            var differences = limits.Select(limit => Tested(above, limit) - Tested(below, limit))
                .Append(above.LossesMw - below.LossesMw);
            Assert.That(
                ofLimits.Append(ofLosses), Is.EqualTo(differences.Select(mw => mw / (2 * Step))).Within(tolerance));
        }

        double Tested(FlowState at, (FlowKey Key, bool IsMax) limit) =>
            grid.Read(at, limit.Key) is var reading && limit.IsMax
                ? reading.Mw - reading.MaxMw
                : reading.Mw - reading.MinMw;

        // There is a kink where the more loaded end changes, and a cliff where MVAr fill the rating.
        bool IsSmooth(FlowKey key) => key.IsInterface || state.Method != FlowMethod.Ac
            || (grid.Read(state, key).MaxMw > 10 && (state.FromMvar[key.Facility] == -state.ToMvar[key.Facility]
                || Math.Abs(double.Hypot(state.FromMw[key.Facility], state.FromMvar[key.Facility])
                    - double.Hypot(state.ToMw[key.Facility], state.ToMvar[key.Facility])) > Step));
    }
}
