using Edac.Audit.Explain;

namespace Edac.Audit.Tests.Explain;

public class PriceExplanationTests
{
    // Equal lines: of a MW sent from North to City, 2/3 take the direct line; of one from West, 1/3 goes round by it.
    [TestCase("North", 2.0 / 3, -40)]
    [TestCase("West", 1.0 / 3, -20)]
    [TestCase("City", 0, 0)]
    public void ALimitsShareIsItsShadowPriceTimesTheShiftFactor(string bus, double shiftFactor, double share)
    {
        var limit = Cleared.Price("three-bus", bus, 3).Limits.Single();
        Assert.That(limit.Limit, Is.EqualTo("Branch North-City"));
        Assert.That(
            new[] { limit.ShadowPrice, limit.ShiftFactor, limit.Share },
            Is.EqualTo(new[] { 60, shiftFactor, share }).Within(1e-6));
    }

    // After L2 is lost, all that leaves the reference bus A crosses L1. The price rises from $10 to $50 across it.
    [Test]
    public void AContingencyLimitUsesTheNetworkWithoutTheLostBranch()
    {
        var limit = Cleared.Price("contingency", "B", 1).Limits.Single();
        Assert.That((limit.Limit, limit.Contingency), Is.EqualTo(("Branch L1", "L2")));
        Assert.That(new[] { limit.ShiftFactor, limit.Share }, Is.EqualTo(new[] { -1, 40 }).Within(1e-6));
    }

    // The interface is all that flows into B, and is at its minimum: B cannot export more, and is $40 cheaper.
    [Test]
    public void AMinimumHasTheOppositeSign()
    {
        var limit = Cleared.Price("interface", "B", 1).Limits.Single();
        Assert.That(limit.Limit, Is.EqualTo("Interface INTO-B"));
        Assert.That(new[] { limit.ShiftFactor, limit.Share }, Is.EqualTo(new[] { -1, -40 }).Within(1e-6));
    }

    // The line stays full where 2/3·HYDRO + 1/3·GAS = 0, and HYDRO + GAS = 1.
    [Test]
    public void OneMoreMegawattBehindAFullLineBacksTheCheapUnitDown() => Assert.That(
        Cleared.Price("three-bus", "City", 3).ToDocument().ToText(),
        Does.Contain("One more MW there takes +2 MW from GAS at $40.00 and -1 MW from HYDRO at $20.00."));

    [TestCase("City", true)]
    [TestCase("West", false)]
    public void TheReferenceBusIsToldWhyItHasNoCongestion(string bus, bool isTold) => Assert.That(
        Cleared.Price("three-bus", bus, 3).Words().Contains("Congestion is measured from the reference bus"),
        Is.EqualTo(isTold));

    // GB must add 2 to keep AC full; the balance is GA + 1.02·2 = 1.06.
    [Test]
    public void MovesAllowForLosses()
    {
        var moves = Cleared.Price("congestion-with-losses", "C", 1).Moves;
        Assert.That(moves.Select(move => move.Resource), Is.EqualTo(new[] { "GB", "GA" }));
        Assert.That(moves.Select(move => move.Mw), Is.EqualTo(new[] { 2, -0.98 }).Within(1e-6));
    }

    // A MW more in hour 2 lets SLOW ($20) replace PEAK ($50) in hour 1: 20 − 30 = −10.
    [Test]
    public void AnOfferHeldByItsRampSetsThePriceWithItsOpportunityCost()
    {
        var offer = Cleared.Price("ramp-prices", "system", 2).Offers.Single();
        Assert.That((offer.Resource, offer.HeldBy.Single().Kind), Is.EqualTo(("SLOW", ReasonKind.RampDown)));
        Assert.That(offer.OpportunityCost, Is.EqualTo(-30).Within(1e-6));
    }

    // C sets the price of reserve at $5, which A gives up for each MW of energy: the price is 20 + 5. B earns $5 on
    // its reserve too, and would gain only 25 − 22 by turning it into energy.
    [Test]
    public void AUnitIsAtTheMarginOnlyIfItWouldGiveUpItsReserve()
    {
        using var folder = new TempFolder();
        var cleared = Cleared.Solve(folder.Write(
            "day.json",
            """
            {
              "format": 1, "hours": 1, "demand": [{ "average_mw": 90 }], "reserve_requirements": [{ "min_10s_mw": 50 }],
              "generators": [{ "id": "A" }, { "id": "B" }, { "id": "C" }],
              "offers": [
                { "resource": "A", "up_to_mw": 100, "price": 20 },
                { "resource": "B", "up_to_mw": 30, "price": 22 },
                { "resource": "C", "up_to_mw": 100, "price": 90 },
                { "resource": "A", "product": "10s", "up_to_mw": 100, "price": 0 },
                { "resource": "B", "product": "10s", "up_to_mw": 10, "price": 0 },
                { "resource": "C", "product": "10s", "up_to_mw": 100, "price": 5 }
              ]
            }
            """));
        var offer = new PriceExplanation(cleared, 0, 0).Offers.Single();
        Assert.That((offer.Resource, offer.EnergyMw, offer.OpportunityCost), Is.EqualTo(("A", 70.0, 5.0)));
        Assert.That(new ResourceExplanation(cleared, 1).Hours[0].Reasons.Single().Kind, Is.EqualTo(ReasonKind.Reserve));
    }

    [TestCase(1, "The system is 50 MW short, so the violation price of $5,000/MWh sets the energy price.")]
    [TestCase(2, "The system is 40 MW in surplus, so the violation price of $3,000/MWh sets the energy price.")]
    public void AnImbalanceSetsThePrice(int hour, string sentence) =>
        Assert.That(
            Cleared.Price("shortage-and-surplus", "system", hour).ToDocument().ToText(),
            Does.Contain(sentence));

    [TestCaseSource(typeof(Cleared), nameof(Cleared.AllDays))]
    public void SharesAndMovesAddUpToThePrice(string name)
    {
        var cleared = Cleared.Day(name);
        foreach (var row in cleared.Pass.Prices.Where(row => row.Lmp is not null))
        {
            var explanation = new PriceExplanation(cleared, cleared.FindBus(row.Bus)!.Value, row.Hour - 1);
            var place = $"bus {row.Bus}, hour {row.Hour}";
            Assert.That(explanation.Limits.Sum(limit => limit.Share), Is.EqualTo(row.Congestion).Within(0.005), place);
            if (explanation.Moves.Count > 0)
            {
                Assert.That(
                    explanation.Moves.Sum(move => move.Mw * move.Price),
                    Is.EqualTo(row.Lmp).Within(0.05), place);
            }
        }
    }
}
