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
