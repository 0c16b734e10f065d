using Edac.Grid;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class MatpowerReaderTests
{
    private const string LastBus = "3 1 80 20 0 4 1 1 0 230 1 1.1 0.9;";
    private const string LastMachine = "2 40 0 30 -30 1.01 100 1  80  0;";
    private const string LastBranch = "2 3 0.01 0.1 0.02   0   0   0 0 0 1;";

    [Test]
    public void ARatingOf0IsNoLimitAndATapOf0Is1() => Assert.That(
        Case(Matpower).Network.Branches.Select(
            branch => (branch.Id, branch.NormalMva, branch.EmergencyMva, branch.Tap)),
        Is.EqualTo(
        [
            ("1-2-1", 100, 120, 1),
            ("1-3-1", 100, 130, 1),
            ("2-3-1", double.PositiveInfinity, double.PositiveInfinity, 1.0),
        ]));

    [TestCase(" 230 ", " 0 ")]
    [TestCase("\n", "\r\n")]
    [TestCase("0.9;", "0.9 % no semicolon")]
    [TestCase("0.01 0.1 0.02", "1e-2, .1 , ... goes on\n 2.E-2")]
    [TestCase("90 -90", "Inf -Inf")]
    [TestCase("80 20", "100 - 20 +40/sqrt(4)")]
    [TestCase("mpc.gen = [", "%{\nmpc.baseMVA = 1;\n%}\nmpc.gen = [")]
    [TestCase("mpc.gen = [", "skip = 0;\nif skip\n  mpc.baseMVA = other(1);\nend\nmpc.gen = [")]
    [TestCase("mpc", "mpc2")]
    public void OtherSpellingsGiveTheSameFlows(string old, string replacement) =>
        Assert.That(Solution(Matpower.With(old, replacement)), Is.EqualTo(Solution(Matpower)).Within(1e-9));

    [Test]
    public void CodeThatConvertsOhmsAndKilowattsIsApplied()
    {
        var converted = Matpower.With("0.01 0.1 0.02", "5.29 52.9 0.02").With("2 20  5", "2 2e4 5e3")
            .With("80 20", "8e4 2e4") + """
            [A, B, C, D, NUMBER, KIND, LOAD, ...
                QD] = idx_bus;
            define_constants;
            ohms = mpc.bus(1, BASE_KV)^2 / mpc.baseMVA;
            mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, 3:4) ./ ohms;
            mpc.bus(:, [LOAD, QD]) = mpc.bus(:, [PD, QD]) * 10^-3;
            """;
        Assert.That(Solution(converted), Is.EqualTo(Solution(Matpower)).Within(1e-9));
    }

    [TestCase("mpc = scale_load(2, mpc);")]
    [TestCase("for k = 1:3, mpc.bus(k, 3) = 0; end")]
    [TestCase("mpc.branch(2, :) = [];")]
    [TestCase("mpc.bus = mpc.bus';")]
    [TestCase("mpc.bus = mpc.bus * mpc.bus;")]
    [TestCase("convert_units")]
    public void OtherCodeIsRefused(string code) => AssertRefused(Matpower + code + "\n", 23, "never skipped");

    [TestCase("80 20 0 4", "80 20 4", 7, "this row has 12 values, and line 5 has 13")]
    [TestCase("80 20", "8O 20", 7, "is not a number")]
    [TestCase("80 20", "NaN 20", 7, "NaN")]
    [TestCase("3 1 80", "2 1 80", 7, "bus 2 is already on line 6")]
    [TestCase("2 3 0.01", "2 7 0.01", 16, "there is no bus 7")]
    [TestCase("function mpc", "function [baseMVA, bus]", 1, "version 1")]
    public void AMistakeIsToldWithItsLine(string old, string replacement, int line, string cause) =>
        AssertRefused(Matpower.With(old, replacement), line, cause);

    [Test]
    public void ADcLinesMvarIsNamedInAWarning() => Assert.That(
        Read(Matpower + "mpc.dcline = [1 3 1 10 9 -4];").Warnings.Single().Cause,
        Does.Contain("MVAr").And.EndWith("left out: DC1"));

    [Test]
    public void ParallelCircuitsAreNumbered() => Assert.That(
        Case(Matpower.With(LastBranch, LastBranch + LastBranch)).Network.Branches.Skip(2).Select(branch => branch.Id),
        Is.EqualTo(["2-3-1", "2-3-2"]));

    [Test]
    public void AGeneratorBusWithNoMachineInServiceIsALoadBus() => Assert.That(
        Solution(Matpower.With("1.01 100 1", "1.01 100 0")),
        Is.EqualTo(Solution(Matpower.With("2 2 20", "2 1 20").With("2 40 0", "2 0 0"))).Within(1e-9));

    [Test]
    public void ASecondSwingBusOnlyHoldsItsVoltage() =>
        Assert.That(Solution(Matpower.With("2 2 20", "2 3 20")), Is.EqualTo(Solution(Matpower)).Within(1e-9));

    [Test]
    public void ASwingBusWithNoMachineGivesWayToAGeneratorBus()
    {
        var text = Matpower.With("1.02 100 1", "1.02 100 0");
        Assert.That(Read(text).Warnings.Single().Cause, Does.Contain("bus 2 takes its place"));
        var state = Solve(text);
        Assert.That(
            new[] { state.VmPu[1], state.VaDeg[1], state.FromMw[0] + state.FromMw[1] },
            Is.EqualTo([1.01, 0, 0]).Within(1e-6));
    }

    [Test]
    public void EachIslandSolvesOnItsOwnSwingBusAndALoneBusIsNamed()
    {
        var text = Matpower
            .With(
                LastBus, LastBus + "4 3 0 0 0 0 1 1 30 0 1 2 0; 5 1 50 0 0 0 1 1 0 0 1 2 0; 6 1 9 0 0 0 1 1 0 0 1 2 0;")
            .With(LastMachine, LastMachine + "4 0 0 0 0 1 100 1 80 0;")
            .With(LastBranch, LastBranch + "4 5 0 0.1 0 0 0 0 0 0 1;");
        var state = Case(text).Solve(CaseMethod.Dc, out _)!;
        Assert.That(state.VaDeg.Skip(3), Is.EqualTo([30, 30 - double.RadiansToDegrees(0.05), 0]).Within(1e-9));
        Assert.That(state.FromMw, Is.EqualTo([40 / 3.0, 140 / 3.0, 100 / 3.0, 50]).Within(1e-9));
        Assert.That(Solve(text).VmPu.Take(3), Is.EqualTo(Solve(Matpower).VmPu).Within(1e-9));
        Assert.That(Read(text).Warnings.Single().Cause, Does.EndWith("de-energised: 6"));
    }

    [Test]
    public void AnIsolatedBusTakesItsBranchesAndMachinesOut() => Assert.That(
        Case(Matpower.With("2 2 20", "2 4 20")).Solve(CaseMethod.Dc, out _)!.FromMw, Is.EqualTo([0, 80, 0])
            .Within(1e-9));
}
