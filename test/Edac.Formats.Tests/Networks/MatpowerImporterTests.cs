using Edac.Formats.Importers;
using Edac.Market;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class MatpowerImporterTests
{
    [Test]
    public void CostsAndLimitsBecomeOffers()
    {
        var (draft, _) = Import(Matpower);
        var files = draft.ToFiles();

        // 0.01·P² + 20·P + 100 from 10 MW, in steps of 19 MW: the first costs 20 + 0.01·(10 + 29).
        Assert.That(files["offers.csv"], Does.Contain("G1,energy,29,20.39\n").And.Contain("G1,energy,200,23.81\n"));
        Assert.That(files["offers.csv"], Does.EndWith("G2,energy,40,30\nG2,energy,80,40\n"));
        Assert.That(files["generators.csv"], Does.Contain("G1,1,10,97.1,500,24,-90,90\n"));
        Assert.That(
            draft.Warnings, Has.Some.Contains("100 MW in each of 24 hours").And.Some.Contains("10 equal steps: G1"));
    }

    [Test]
    public void ANegativeMachineIsADispatchableLoad()
    {
        var (draft, day) =
            Import(Matpower.With("1  80  0;", "1 0 -30;").With("0     0  40 1200 80 2800", "-30 -1900 -10 -900 0 0"));
        Assert.That(day.Loads.Single().Id, Is.EqualTo("L2"));
        Assert.That(draft.ToFiles()["offers.csv"], Does.EndWith("L2,energy,10,90\nL2,energy,30,50\n"));
        Assert.That(draft.ToFiles()["demand.csv"], Does.EndWith("\n130\n"));
    }

    [TestCase("0 -12", 20, 32)]
    [TestCase("6 0", 20, 14)]
    public void ADispatchableLoadKeepsItsMvarAndHoldsNoVoltage(string mvarLimits, double mw, double mvar)
    {
        var bus = Import(
            Matpower.With("2 2 20  5", "2 2 20 20")
                .With("30 -30 1.01 100 1  80  0;", $"{mvarLimits} 1.01 100 1 0 -30;"))
            .Day.Hours[0].Buses[1];
        Assert.That((bus.MvarPerMw, bus.Control), Is.EqualTo((mvar / mw, (Grid.VoltageControl?)null)));
    }

    /// <summary>A degree across 0.1 pu is 17.453 MW.</summary>
    [TestCase("0 0.1 0 0 0 0 0 0 1 -5 5", -5, 5)]
    [TestCase("0 0.1 0 0 0 0 0 0 1 0 5", 0, 5)]
    [TestCase("0 0.1 0 0 0 0 0 0 1 -360 5", double.NegativeInfinity, 5)]
    [TestCase("0 0.08 0 0 0 0 1.25 2 1 -5 5", -7, 3)]
    [TestCase("0 -0.1 0 0 0 0 0 0 1 -2 5", -5, 2)]
    public void AnAngleLimitIsAnInterface(string branch, double minDeg, double maxDeg)
    {
        var limit = Import(FieldInput("angle-limit.m").With("0 0.1 0 0 0 0 0 0 1 -5 5", branch))
            .Day.Hours[0].Network.Interfaces.Single();
        Assert.That(
            new[] { limit.MinMw, limit.MaxMw }, Is.EqualTo([minDeg * 17.453293, maxDeg * 17.453293]).Within(1e-5));
    }

    [TestCase("0 0 0 0 0 1 0 0")]
    [TestCase("0 0 0 0 0 1 -360 360")]
    [TestCase("0 0 0 0 0 0 -5 5")]
    [TestCase("80 0 0 0 0 1 -5 5")]
    public void AnAngleLimitThatCannotBindIsNone(string branch) => Assert.That(
        Import(FieldInput("angle-limit.m").With("0 0 0 0 0 1 -5 5", branch)).Day.Hours[0].Network.Interfaces, Is.Empty);

    [Test]
    public void AnIslandWithAMachineIsKeptThoughItHasNoSwingBus()
    {
        var day = Import(FieldInput("two-islands.m").With("3 3 0", "3 2 0")).Day;
        Assert.That(day.Hours[0].Network.SwingBuses, Is.EqualTo([0, 2]));
        Assert.That(day.Links.Single().Hours[0], Is.EqualTo(new LinkHour(0, 0)));
    }

    [Test]
    public void TheLoadOfAnIslandWithNoMachineMovesNowhere()
    {
        var (draft, day) = Import(FieldInput("two-islands.m").With("3 0 0 500 -500 1 100 1", "3 0 0 500 -500 1 100 0"));
        Assert.That((day.Hours[0].AverageDemandMw, day.Links.Count), Is.EqualTo((50.0, 0)));
        Assert.That(draft.Warnings, Has.Some.EndsWith("no machine can reach: 4"));
    }

    [Test]
    public void ADcLineIsALinkWithItsPrice()
    {
        var link = Import(FieldInput("two-islands.m")
            + "mpc.dcline = [2 4 1 10 0 0 0 1 1 5 30 0 0 0 0 0 0.02];\n"
            + "mpc.dclinecost = [2 0 0 2 7 0];").Day.Links.Single();
        Assert.That(
            (link.Id, link.FromBus, link.ToBus, link.LossShare, link.Price, link.Hours[0]),
            Is.EqualTo(("DC1", 1, 3, 0.02, 7.0, new LinkHour(5, 30))));
    }

    [Test]
    public void WhatIsLeftOutIsNamed() => Assert.That(
        Import(Matpower.With("80 2800;", "80 2800;\n2 0 0 1 0 0 0 0 0 0;\n2 0 0 1 0 0 0 0 0 0;")
            + "mpc.if.map = [1 1; 1 -2];\nmpc.if.lims = [1 -9 9];\n"
            + "mpc.reserves.req = 20;\nmpc.areas = [];").Draft.Warnings,
        Has.One.EqualTo(
            "Left out mpc.bus_name, mpc.if (interface limits), "
            + "mpc.reserves (reserve zones and offers), the costs of MVAr"));

    [Test]
    public void ASlopeThatFallsByRoundingIsRepaired() =>
        Assert.That(Import(Matpower.With("80 2800", "80 2399.999")).Draft.Warnings, Has.Some.Contains("Repaired"));

    [Test]
    public void ARealFallIsRefusedWithItsRow() => Assert.That(
        () => Import(Matpower.With("80 2800", "80 2000")),
        Throws.TypeOf<ImportException>().With.Message.Contains("row 20: G2: the cost curve's slope falls"));

    [Test]
    public void ACaseWithNoCostsSaysWhatItAssumed() =>
        Assert.That(
            Import(Matpower.With("gencost", "other")).Draft.Warnings, Has.Some.Contains("gives no cost: G1, G2"));

    [Test]
    public void APublicCaseMakesAValidDay(
        [Values("case9", "case14", "case89pegase", "case300", "case_RTS_GMLC")] string name) =>
        Assert.That(Import(File.ReadAllText(Checkout.Shared($"data/matpower/{name}.m"))).Day.Generators, Is.Not.Empty);

    private static (DayDraft Draft, Day Day) Import(string text)
    {
        using var folder = new TempFolder();
        var draft = MatpowerImporter.Import(folder.Write("case.m", text));
        var read = DayReader.Read(draft.Write(folder.PathOf("day")));
        Assert.That(read.Errors, Is.Empty);
        return (draft, read.Day!);
    }
}
