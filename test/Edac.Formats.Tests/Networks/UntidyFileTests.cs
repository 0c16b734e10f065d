using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

/// <summary>Files that other tools open, some with a warning.</summary>
internal sealed class UntidyFileTests
{
    [TestCase("two-buses.rawx", 2, 0.98657, null)]
    [TestCase("remote-voltage.raw", 3, 1, null)]
    [TestCase("impedance-correction.raw", 2, 1.00082, null)]
    [TestCase("mvar-limit-released.m", 3, 1, null)]
    [TestCase("whole-case-marked-as-change.raw", 2, 0.98657, "IC is 1")]
    [TestCase("branch-to-itself.raw", 2, 0.98657, "2-2-1")]
    [TestCase("no-swing-bus.m", 2, 0.98657, "bus 1")]
    [TestCase("machine-at-load-bus.raw", 2, 0.98943, "machine 1 at bus 2")]
    public void AFieldInputGivesItsVoltage(string name, int bus, double pu, string? warning)
    {
        var text = FieldInput(name);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Solve(text).VmPu[bus - 1], Is.EqualTo(pu).Within(5e-6));
        Assert.That(Read(text).Warnings.SingleOrDefault()?.Cause, warning is null ? Is.Null : Does.Contain(warning));
    }

    [TestCase("2,'B2',230,1,1,1,1,1.0,0.0\n", "there is no bus 2")]
    [TestCase("1,2,'1',0,0.1,0,0,0,0,0,0,0,0,1\n", "no branches")]
    [TestCase("1,'1',0,0,500,-500,1,0,100,0,1,0,0,1,1,100,500,0\n", "no swing bus that a machine feeds")]
    public void ATrueChangeFileIsRefused(string lacking, string cause)
    {
        var text = FieldInput("whole-case-marked-as-change.raw").With(lacking, "");
        AssertRefused(text, 1, "changes to another case");
        AssertRefused(text, 1, cause);
    }

    [TestCase("30 -30 1.01", "-30 30 1.01", "30 -30 1.01", "swapped")]
    [TestCase("30 -30 1.01", "NaN NaN 1.01", "Inf -Inf 1.01", "NaN")]
    [TestCase("30 -30 1.01", "30 -30 0", "30 -30 1", "set point")]
    [TestCase("30 -30 1.01", "30 -30 232.3", "30 -30 1", "set point")]
    [TestCase("100 110 120", "-1 -1 -1", "0 0 0", "negative ratings")]
    [TestCase("1 1.1 0.9;\n]", "1 0.9 1.1;\n]", "1 0 0;\n]", "lowest voltage")]
    [TestCase("1 3  0  0", "1 2  0  0", "1 3  0  0", "bus 1")]
    [TestCase("3 1 80", "3 0 80", "3 1 80", "BUS_TYPE is 0")]
    public void ASlipIsMendedWithAWarning(string place, string slip, string mended, string warning)
    {
        var (slipped, right) = (Matpower.With(place, slip), Matpower.With(place, mended));

        using var all = Assert.EnterMultipleScope();
        Assert.That(Solution(slipped), Is.EqualTo(Solution(right)).Within(1e-9));
        Assert.That(Case(slipped).Network.Buses, Is.EqualTo(Case(right).Network.Buses));
        Assert.That(Case(slipped).Network.Branches, Is.EqualTo(Case(right).Network.Branches));
        Assert.That(Read(slipped).Warnings.Single().Cause, Does.Contain(warning));
    }

    [TestCase("0,1,1", "CW")]
    [TestCase("1,0,1", "CZ")]
    [TestCase("1,1,0", "CM")]
    public void ATransformersCodeOfZeroIsItsDefault(string codes, string field)
    {
        var text = FieldInput("impedance-correction.raw").With("1,2,0,'1',1,1,1", $"1,2,0,'1',{codes}");

        Assert.That(Solve(text).VmPu[1], Is.EqualTo(1.00082).Within(5e-6));
        Assert.That(Read(text).Warnings.Single().Cause, Does.StartWith($"{field} is 0"));
    }

    [Test]
    public void ABranchToItselfKeepsItsRowAndItsCharging()
    {
        var looped = Solve(Matpower.With("mpc.branch = [", "mpc.branch = [ 3 3 0.01 0.1 0.06 0 0 0 0 0 1;"));
        var shunted = Solve(Matpower.With("80 20 0 4", "80 20 0 10"));

        using var all = Assert.EnterMultipleScope();
        Assert.That(looped.VmPu, Is.EqualTo(shunted.VmPu).Within(1e-9));
        Assert.That(looped.FromMw, Is.EqualTo(shunted.FromMw.Prepend(0)).Within(1e-7));
    }

    [Test]
    public void WithNoSwingBusEachIslandTakesAGeneratorBus() =>
        Assert.That(
            Case(FieldInput("two-islands.m").With(" 3 0 0 0 0 1 1", " 2 0 0 0 0 1 1")).SwingBuses, Is.EqualTo([0, 2]));

    [Test]
    public void WithNoSwingBusAndNoMachineNothingCanBeTaken() =>
        AssertRefused(FieldInput("no-swing-bus.m").With("100 1 500", "100 0 500"), 4, "none has a machine");

    [Test]
    public void ABadCostDoesNotStopAPowerFlow() =>
        Assert.That(Solution(Matpower.With("2 500 0 3", "2 500 0 9")), Is.EqualTo(Solution(Matpower)));

    [TestCase(1)]
    [TestCase(9)]
    public void AMachineAimedAtABusThatItCannotHoldHoldsItsOwn(int bus)
    {
        var text = FieldInput("remote-voltage.raw").With("-500,1,3,", $"-500,1.02,{bus},");
        Assert.That(Solve(text).VmPu[1], Is.EqualTo(1.02).Within(1e-9));
        Assert.That(Read(text).Warnings.Single().Cause, Does.EndWith("own voltage, at buses: 2"));
    }
}
