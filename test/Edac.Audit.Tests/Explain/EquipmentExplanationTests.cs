using Edac.Audit.Explain;

namespace Edac.Audit.Tests.Explain;

/// <summary>Storage, links, phase shifters, islands, lost resources, and what own limits are worth.</summary>
public class EquipmentExplanationTests
{
    // A MWh in store takes 1 / 0.8 MWh at $10, and is sold for that and the battery's own $2.
    [Test]
    public void StoredEnergyHasItsValue()
    {
        var battery = Cleared.Resource("grid/storage-sets-the-price", "BAT");

        Assert.That(battery.Hours.Select(hour => hour.StoredValue), Is.All.EqualTo(12.5).Within(0.001));
        Assert.That(
            battery.Hours.Select(hour => Reason.Joined(hour.Reasons)),
            Is.EqualTo(new[]
            {
                "marginal at its value: its energy is for hours up to 2, when it is at its lowest",
                "marginal at its value: it is at its lowest",
            }));
        Assert.That(battery.Words(), Does.Contain("charges 25, discharges 20 and ends with 0"));
    }

    [Test]
    public void StorageCanSetThePrice()
    {
        var offer = Cleared.Price("grid/storage-sets-the-price", "system", 2).Offers.Single();

        Assert.That((offer.Resource, offer.OpportunityCost), Is.EqualTo(("BAT", 12.5)));
    }

    // 100 MWh of water at $5 replace gas at $50.
    [Test]
    public void WaterIsWorthTheOfferThatItReplaces()
    {
        var cleared = Cleared.SolveText(
            """
            { "hours": 2, "demand": [{ "average_mw": 150 }],
              "generators": [{ "id": "HYDRO", "daily_energy_mwh": 100 }, { "id": "GAS" }],
              "offers": [{ "resource": "HYDRO", "up_to_mw": 120, "price": 5 },
                         { "resource": "GAS", "up_to_mw": 200, "price": 50 }] }
            """);

        Assert.That(
            new ResourceExplanation(cleared, 0).Hours.Select(hour => hour.StoredValue),
            Is.All.EqualTo(45).Within(0.001));
    }

    // A MW more of ramp lets SLOW ($20) replace PEAK ($50) in hour 1.
    [Test]
    public void ARampHasItsCost() => Assert.That(
        Cleared.Resource("ramp-prices", "SLOW").Hours[0].Reasons.Single().Text,
        Does.EndWith("(one more MW of ramp is worth $30.00)"));

    // Its bus is at $50, but its loss is made up from A, where the price is $20.
    [Test]
    public void AUnitWhoseLossBindsHasItsOwnPrice()
    {
        var big = Cleared.Resource("grid/generator-contingency", "BIG");

        Assert.That(
            (big.Hours[0].Price, big.Hours[0].Reasons.Single().Kind), Is.EqualTo((20.0, ReasonKind.OutOfMerit)));
        Assert.That(big.Words(), Does.Contain("Branch AB after losing lose-big").And.Contain("$30.00 below its bus's"));
    }

    // Full in hour 2: a MW more would sell 0.98 MW at $50 for one at $20.
    [Test]
    public void ALinkIsMarginalOrFull()
    {
        var cleared = Cleared.Day("grid/link-to-an-island");

        var hours = new LinkExplanation(cleared, cleared.Day.Links[0]).Hours;

        Assert.That(hours.Select(hour => hour.Reasons[0].Kind), Is.EqualTo([ReasonKind.Marginal, ReasonKind.MaxMw]));
        Assert.That(new[] { hours[1].Reasons[0].Worth, hours[1].Rent }, Is.EqualTo([29.0, 2900]).Within(0.001));
    }

    [Test]
    public void AnIslandsPriceIsMeasuredFromItsOwnSwingBus() => Assert.That(
        Cleared.Price("grid/link-to-an-island", "B", 2).Words(),
        Does.Match("Energy +50.00 +the price at its island's swing bus, B"));

    // Three degrees let 52.36 MW come from A at $20, not from B at $50.
    [Test]
    public void AShifterAtItsLimitIsToldTheWorthOfADegree()
    {
        var hour = new ShifterExplanation(Cleared.Day("grid/phase-shifter-chosen"), 2).Hours.Single();

        Assert.That((hour.ShiftDeg, hour.Why), Is.EqualTo((3.0, "at the top of its range")));
        Assert.That(hour.WorthOfDegree, Is.EqualTo(52.36 / 3 * 30).Within(0.01));
    }

    [TestCaseSource(typeof(Cleared), nameof(Cleared.ReferenceDays))]
    public void EveryLinkHasAReasonAndEveryResourceItsPublishedPrice(string name)
    {
        var cleared = Cleared.Day(name);

        Assert.That(
            cleared.Day.Links.SelectMany(link => new LinkExplanation(cleared, link).Hours)
                .Select(hour => hour.Reasons[0].Kind),
            Has.None.EqualTo(ReasonKind.Unexplained));
        foreach (var who in cleared.Participants.Where(who => who.Unit?.SteamTurbine is null))
        {
            Assert.That(
                who.Schedule.Select(row => who.Price(row.Hour - 1) ?? 0),
                Is.EqualTo(who.Schedule.Select(row => row.Price ?? 0)).Within(0.005),
                who.Resource.Id);
        }
    }
}
