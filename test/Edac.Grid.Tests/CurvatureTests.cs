using static Edac.Grid.Tests.Grids;

namespace Edac.Grid.Tests;

internal sealed class CurvatureTests
{
    private static readonly (FlowKey Key, bool IsMax)[] FirstLine = [(new FlowKey(IsInterface: false, 0, -1), true)];

    /// <summary>Σ price·r·flow² is quadratic in the injections, so its second differences are exact.</summary>
    [Test]
    public void TheLossesCurvatureIsTheirSecondDifference()
    {
        const double Price = 30;
        var network =
            Of(4, Line(0, 1, 0.1, 0.02), Line(1, 2, 0.2, 0.05), Line(0, 2, 0.15, 0.01), Line(2, 3, 0.3, 0.04));
        var grid = network.Grid();
        int[] buses = [1, 2, 3];

        var curvature = grid.LossCurvature.At(network, [], _ => Price);

        double[] expected =
        [
            .. from one in buses
               from other in buses
               select Value(Inject(0, 0, 0, 0).Adding(one, 1).Adding(other, 1))
                   - Value(Inject(0, 0, 0, 0).Adding(one, 1)) - Value(Inject(0, 0, 0, 0).Adding(other, 1)),
        ];
        Assert.That(curvature.Among(buses), Is.EqualTo(expected).Within(1e-12));
        Assert.That(curvature.Times([0, 0, 1, 0])[1..], Is.EqualTo(expected[3..6]).Within(1e-12));

        double Value(OperatingPoint point) => grid.Solve(point, FlowMethod.DcLossless).FromMw
            .Zip(network.Branches, (mw, branch) => Price * branch.RPu * mw * mw / network.BaseMva).Sum();
    }

    /// <summary>
    /// To hold 1 pu at both ends of a line of 0.5 pu that carries 100 MW, each end gives (1 − cos 30°) / 0.5 pu.
    /// </summary>
    [Test]
    public void AtAnMvarLimitTheJumpIsThatBetweenTheNextMwAndTheLast()
    {
        var neededMvar = 200 * (1 - Math.Cos(Math.PI / 6));
        var grid = Of(2, Line(0, 1, 0.5).Rated(130)).Grid();
        var point = Inject(0, -100).Holding(1, new VoltageControl(1, -50, neededMvar));
        var roomy = point.Holding(1, new VoltageControl(1, -50, neededMvar + 5));
        const double StepMw = 0.01;

        var jump = MvarCorners.Jumps(grid, grid.Solve(point, FlowMethod.Ac), FirstLine, nearMvar: 0.01)[0];

        var expected = Math.Abs(ExcessMw(StepMw) + ExcessMw(-StepMw) - (2 * ExcessMw(0))) / StepMw;
        Assert.That(expected, Is.GreaterThan(0.05));
        Assert.That(jump, Is.EqualTo(expected).Within(2).Percent);
        Assert.That(MvarCorners.Jumps(grid, grid.Solve(roomy, FlowMethod.Ac), FirstLine, 0.01), Is.All.Zero);

        double ExcessMw(double moreMw) =>
            grid.Read(grid.Solve(point.Adding(1, moreMw), FlowMethod.Ac), FirstLine[0].Key).ExcessMw;
    }
}
