using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Audit.Tests.Explain;

/// <summary>Limits, violations and reserve prices.</summary>
public class LimitExplanationTests
{
    private static readonly LimitQuery Any = new(null, null, null, null);

    // 2/3 × HYDRO + 1/3 × GAS rises by 1 while their sum stays: 3 MW at $20 replace 3 MW at $40.
    [Test]
    public void MoreRoomOnALineMovesTheMarginalOffers()
    {
        var limit = new LimitExplanation(Cleared.Day("three-bus"), Any with { Name = "North-City" });

        Assert.That(
            limit.Words(),
            Does.Contain("binds in hours 2-3 of Pass 3. One more MW of room throughout would save $120.00.")
                .And.Contain("+3 MW from HYDRO at $20.00 and -3 MW from GAS at $40.00, and save $60.00")
                .And.Contain("by up to $40.00/MWh, bus City above bus North"));
    }

    // Hour 3: 2/3 of GAS's 140 MW and 1/3 of HYDRO's 230 are 170 MW, of 300.
    [Test]
    public void ALimitThatDoesNotBindIsToldHowNearItComes() => Assert.That(
        new LimitExplanation(Cleared.Day("three-bus"), Any with { Name = "West-City" }).Words(),
        Does.Contain("does not bind in any hour").And.Contain("up to 56.7% of its rating, in hour 3"));

    [Test]
    public void AShortageNamesWhoCouldHaveHelpedAndWhyNot()
    {
        var cleared = Cleared.SolveText(
            """
            { "hours": 1, "demand": [{ "average_mw": 250 }],
              "generators": [{ "id": "FULL" }, { "id": "DERATED", "max_mw": 40 },
                { "id": "SLOW", "initial_mw": 0, "ramp_up_mw_per_min": 0.5 },
                { "id": "COLD", "min_loading_mw": 10, "min_down_hours": 5, "initial_hours_off": 1 }],
              "offers": [{ "resource": "FULL", "up_to_mw": 100, "price": 20 },
                { "resource": "DERATED", "up_to_mw": 100, "price": 20 },
                { "resource": "SLOW", "up_to_mw": 100, "price": 20 },
                { "resource": "COLD", "up_to_mw": 100, "price": 20 }] }
            """);

        var violation = new ViolationExplanation(cleared, Any with { Kind = LimitKind.Shortage });

        Assert.That(violation.Rows.Single().Mw, Is.EqualTo(250 - 100 - 40 - 30));
        Assert.That(
            violation.Costliest!.Resources.Select(party => (party.Resource, party.MoveMw, party.Reasons[0].Kind)),
            Is.EqualTo(new[]
            {
                ("COLD", 100.0, ReasonKind.MinDownTime), ("SLOW", 70, ReasonKind.RampUp),
                ("DERATED", 60, ReasonKind.MaxMw), ("FULL", 0, ReasonKind.FullOffer),
            }));
    }

    // The reference bus's unit has a shift factor of 0, and is still the one that overloads the line.
    [Test]
    public void AnOverloadHasPartiesOnBothSides() => Assert.That(
        new ViolationExplanation(Cleared.Day("transmission-violation"), Any).Costliest!.Resources
            .Select(party => (party.Resource, party.MoveMw)),
        Is.EqualTo(new[] { ("GA", -130.0), ("GB", 0) }));

    [Test]
    public void AShortageNamesTheLineThatShutsAUnitIn()
    {
        var cleared = Cleared.SolveText(
            """
            { "hours": 1, "demand": [{ "average_mw": 80 }], "settings": { "power_flow": "dc", "losses": "fixed" },
              "buses": [{ "id": "City" }, { "id": "Far" }], "generators": [{ "id": "G", "bus": "Far" }],
              "branches": [{ "id": "L", "from_bus": "Far", "to_bus": "City", "x_pu": 0.1, "normal_mva": 50 }],
              "offers": [{ "resource": "G", "up_to_mw": 100, "price": 20 }] }
            """);

        var party = new ViolationExplanation(cleared, Any).Costliest!.Resources.Single();

        Assert.That((party.MoveMw, party.Reasons[0].Text), Is.EqualTo((50.0, "it is held by Branch L")));
    }

    // B sets the price of energy at $50. A holds the reserve at $1, and gives up 50 − 20 on each MW of it.
    [Test]
    public void AReservePriceIsAnOfferAndTheEnergyGivenUp()
    {
        var cleared = Cleared.SolveText(
            """
            { "hours": 1, "demand": [{ "average_mw": 120 }], "reserve_requirements": [{ "min_30r_mw": 20 }],
              "generators": [{ "id": "A" }, { "id": "B" }],
              "offers": [{ "resource": "A", "up_to_mw": 100, "price": 20 },
                { "resource": "B", "up_to_mw": 100, "price": 50 },
                { "resource": "A", "product": "10s", "up_to_mw": 50, "price": 1 },
                { "resource": "B", "product": "30r", "up_to_mw": 50, "price": 40 }] }
            """);

        var reserve = new ReserveExplanation(cleared, Product.Reserve30R, 0, 0);

        Assert.That(reserve.Price, Is.EqualTo(31));
        Assert.That(
            reserve.Offers.Select(offer => (offer.Resource, offer.IsMarginal, offer.OpportunityCost)),
            Is.EqualTo(new[] { ("A", true, 30.0), ("B", false, 0) }));
    }

    [TestCaseSource(typeof(Cleared), nameof(Cleared.AllDays))]
    public void EveryLimitViolationAndReservePriceAddsUp(string name)
    {
        var cleared = Cleared.Day(name);
        foreach (var row in cleared.Pass.Constraints)
        {
            var limit = new LimitExplanation(cleared, new(row.Kind, row.Name, row.Contingency, row.Hour - 1));
            Assert.That(limit.Words() + limit.ToJson(), Does.Contain($"binds in hour {row.Hour}"));
            if (limit is { Rows.Count: 1, Dearest.Relief: [_, ..] moves })
            {
                Assert.That(-moves.Sum(move => move.Mw * move.Price), Is.EqualTo(row.ShadowPrice).Within(0.05));
            }
        }

        foreach (var row in cleared.Pass.Violations)
        {
            var violation = new ViolationExplanation(cleared, new(row.Kind, row.Name, row.Contingency, row.Hour - 1));
            Assert.That(violation.Words() + violation.ToJson(), Does.Contain("It stands at").Or.Contain("Generation"));
        }

        foreach (var row in cleared.Pass.Prices.Where(row => row.Lmp is not null))
        {
            foreach (var product in Enum.GetValues<Product>().Skip(1))
            {
                var reserve = new ReserveExplanation(cleared, product, cleared.FindBus(row.Bus)!.Value, row.Hour - 1);
                Assert.That(reserve.Shares.Sum(share => share.Share), Is.EqualTo(reserve.Price).Within(0.005));
            }
        }
    }
}
