using Edac.Market;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

[DefaultFloatingPointTolerance(1e-6)]
internal sealed class DcLineTests
{
    private const string Converters = "\n1,2,25,15\n2,2,25,15";

    /// <summary>0.2 kA in 50 ohms lose 2 MW and 10 kV: 100 MW arrive at 500 kV, of 102 sent at 510 kV.</summary>
    [TestCase("1,50,102,500", 102, 100)]
    [TestCase("1,50,-100,500", 102, 100)]
    [TestCase("2,50,200,500", 102, 100)]
    [TestCase("1,50,102,510,0,50", 102, 100)]
    [TestCase("1,50,-100,505,0,25", 102, 100)]
    [TestCase("0,50,102,500", 0, 0)]
    public void ALineCommutatedOneFlowsAtItsOrder(string order, double sentMw, double receivedMw) =>
        Assert.That(
            Case(TwoBuses($"'POLE',{order}{Converters}", "")).Point.InjectionMw,
            Is.EqualTo([-sentMw, receivedMw - 80]));

    /// <summary>0.2 kA in 25 ohms lose 1 MW, and each converter 300 kW and 1 kW an ampere.</summary>
    [TestCase("1,1,1,205,1,300,1\n2,2,1,39.5,1,300,1", -41.5, 39.5)]
    [TestCase("1,2,1,-41.5,1,300,1\n2,1,1,200,1,0,0,500", -41.5, 39.5)]
    [TestCase("1,1,1,200,1,300,1\n2,2,1,-41.5,1,300,1", 39.5, -41.5)]
    [TestCase("1,0,1,200\n2,2,1,40", 0, 0)]
    public void AVoltageSourceOneFlowsAtItsSetPoint(string converters, double firstMw, double secondMw) => Assert.That(
        Case(TwoBuses("", $"'VSC',1,25\n{converters}")).Point.InjectionMw, Is.EqualTo([firstMw, secondMw - 80])
            .Within(1e-3));

    [Test]
    public void InADayTheyAreLinks()
    {
        var links = ReadDay(
            TwoBuses($"7,1,50,102,500{Converters}", "'VSC',1,0\n1,1,1,200,1,0,0,0,90\n2,2,1,-30,1,0,0,0,70"), "raw")
            .Day!.Links;

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            links.Select(link => (link.Id, link.FromBus, link.ToBus)), Is.EqualTo([("DC7", 0, 1), ("VSC", 1, 0)]));
        Assert.That(links.Select(link => link.LossShare), Is.EqualTo([2 / 102.0, 0]));
        Assert.That(
            links.SelectMany(link => new[] { link.Hours[0].MinMw, link.Hours[0].MaxMw }),
            Is.EqualTo([0, 102, -70, 70]));
    }

    [TestCase(1, 80, 11)]
    [TestCase(0, 50, 40)]
    public void MatpowersFlowsBetweenIslandsLessItsLosses(int status, params double[] flowsMw) => Assert.That(
        Solve(FieldInput("two-islands.m") + $"mpc.dcline = [2 4 {status} 30 99 0 0 1 1 0 50 0 0 0 0 0.4 0.02];").FromMw,
        Is.EqualTo(flowsMw));

    [Test]
    public void AnIslandThatOnlyADcLineReachesIsEnergised()
    {
        var text = FieldInput("two-islands.m")
            .With("3 3 0", "3 2 0") + "mpc.dcline = [2 4 1 30 0 0 0 1 1 -50 50 0 0 0 0 0.5 0];";
        var read = ReadDay(text);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Solve(text).FromMw, Is.EqualTo([80, 10.5]));
        Assert.That(read.Day!.Links.Single().Hours[0], Is.EqualTo(new LinkHour(-50, 50)));
        Assert.That(read.Day.Hours[0].Network.SwingBuses, Is.EqualTo([0, 2]));
        Assert.That(read.Warnings.Select(warning => warning.Cause), Has.One.Contains("fixed loss"));
    }

    [Test]
    public void AnOrderThatTheVoltageCannotCarryIsRefused() =>
        AssertRefused(TwoBuses($"'POLE',1,5,100,0{Converters}", ""), 16, "cannot carry 100 MW at 0 kV");

    private static string TwoBuses(string lineCommutated, string voltageSource) =>
        FieldInput("whole-case-marked-as-change.raw").With("1, 100.0", "0, 100.0")
            .With("0 / END OF TWO", $"{lineCommutated}\n0 / END OF TWO")
            .With("0 / END OF VSC", $"{voltageSource}\n0 / END OF VSC");
}
