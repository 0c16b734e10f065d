using System.Reflection;
using Edac.Audit.Verify;
using Edac.Engine;
using Edac.Formats;
using Edac.Market;

namespace Edac.Audit.Tests.Verify;

public sealed class VerifierTests
{
    private static readonly Day Day =
        DayReader.Read(Checkout.PathOf("test/Edac.Audit.Tests/Verify/every-rule.json")).Day!;

    private static readonly Lazy<DayResults> Dc = new(() => DayAheadEngine.Run(Day, new RunOptions()));

    private static readonly Lazy<DayResults> Ac = new(() => DayAheadEngine.Run(
        Day with { Settings = Day.Settings with { PowerFlow = PowerFlowKind.Ac, Losses = LossMode.Computed } },
        new RunOptions()));

    private static IEnumerable<Rule> Rules => typeof(Rule).GetProperties(BindingFlags.Static | BindingFlags.Public)
        .Select(property => property.GetValue(null)).OfType<Rule>();

    [Test]
    public void GoodResultsPass([Values] bool isAc)
    {
        var audit = Verifier.Verify(Day, (isAc ? Ac : Dc).Value);

        Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
    }

    [TestCaseSource(typeof(Spoils), nameof(Spoils.All))]
    public void ASpoiledResultIsNamed(Spoil spoil) => AssertNamed(Day, (spoil.IsAc ? Ac : Dc).Value, spoil);

    [TestCaseSource(typeof(EquipmentSpoils), nameof(EquipmentSpoils.All))]
    public void SpoiledEquipmentIsNamed(Spoil spoil)
    {
        var day = DayReader.Read(Checkout.PathOf("test/Edac.Audit.Tests/Verify/equipment.json")).Day!;
        var good = DayAheadEngine.Run(day, new RunOptions { Passes = 1 });

        Assert.That(Verifier.Verify(day, good).Findings, Is.Empty);
        AssertNamed(day, good, spoil);
    }

    /// <summary>The one rule that only warns is in <see cref="ForgeryTests"/>.</summary>
    [Test]
    public void EveryRuleHasASpoil() => Assert.That(
        Spoils.All.Concat(EquipmentSpoils.All).Select(spoil => spoil.Rule).Distinct(),
        Is.EquivalentTo(Rules.Except([Rule.ProvenGap]).Select(rule => rule.Name)));

    [Test]
    public void TheManualListsEveryRuleWithItsSection()
    {
        var manual = File.ReadAllText(Checkout.PathOf("docs/verify.md"));

        Assert.That(Rules.Where(rule => !manual.Contains($"| `{rule.Name}` | {rule.Section}")), Is.Empty);
    }

    [Test]
    public void AFindingNamesTheSectionResourceHourAndAmount()
    {
        var findings = Verifier.Verify(Day, Dc.Value.Energy(3, 2, "GAS", 185)).Findings;

        Assert.That(findings.Select(finding => finding.ToString()), Does.Contain(
            "max-output (4.9.1.6): pass 3, hour 2, GAS: output is 185 MW, 5 MW above the most allowed, 180 MW"));
    }

    [Test]
    public void TheRunIsJudgedFromTheStateThatItBeganIn()
    {
        var next =
            Day.WithInitialState([new StateRow("BASE", 0, null, 0), new StateRow("SLOW", 9, 0, 5)], netImportMw: -20);

        Assert.That(Verifier.Verify(Day, DayAheadEngine.Run(next, new RunOptions())).Findings, Is.Empty);
    }

    [Test]
    public void ARunThatEndedEarlyPasses([Values(1, 2)] int passes) =>
        Assert.That(
            Verifier.Verify(Day, DayAheadEngine.Run(Day, new RunOptions { Passes = passes })).Findings, Is.Empty);

    [Test]
    public void FindingsComeInOneOrderAtAnyThreadCount()
    {
        var spoiled = Ac.Value.Energy(1, 1, "BASE", 80).Energy(3, 4, "GAS", 0);

        Assert.That(
            Verifier.Verify(Day, spoiled, threads: 4).Findings, Is.EqualTo(Verifier.Verify(Day, spoiled, 1).Findings));
    }

    private static void AssertNamed(Day day, DayResults good, Spoil spoil)
    {
        var findings = Verifier.Verify(day, spoil.Apply(good)).Findings;

        var isNamed = findings.Any(finding =>
            (finding.Rule.Name, finding.Subject, finding.Hour) == (spoil.Rule, spoil.Subject, spoil.Hour) &&
            (spoil.Amount is not { } amount || Math.Abs(amount - (finding.Amount ?? 0)) < 2e-3));
        Assert.That(isNamed, string.Join('\n', findings));
    }
}
