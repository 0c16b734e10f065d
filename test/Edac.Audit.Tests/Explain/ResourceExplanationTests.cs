using Edac.Audit.Explain;
using Edac.Market;
using static Edac.Audit.Explain.ReasonKind;

namespace Edac.Audit.Tests.Explain;

public class ResourceExplanationTests
{
    // Each day's description says what it was built to show.
    [TestCase("three-bus", "HYDRO", 2, Marginal)]
    [TestCase("three-bus", "PEAKER", 1, NotCommitted)]
    [TestCase("three-bus", "PEAKER", 2, NotCommitted, RampUpEnergy)]
    [TestCase("three-bus", "PEAKER", 3, MinLoading, Peak)]
    [TestCase("ramp-prices", "SLOW", 1, RampDown)]
    [TestCase("ramp-prices", "SLOW", 2, RampDown)]
    [TestCase("ramp-prices", "PEAK", 3, OutOfMerit)]
    [TestCase("ramp-start-and-stop", "COAL", 1, RampUp)]
    [TestCase("ramp-start-and-stop", "COAL", 4, RampDown)]
    [TestCase("ramp-start-and-stop", "COAL", 5, RampDown)]
    [TestCase("ramp-start-and-stop", "COAL", 6, MaxMw)]
    [TestCase("reserve-shares-ramp", "A", 2, RampUp)]
    [TestCase("load-reserve-and-ramp", "MILL", 1, RampUp, RampDown)]
    [TestCase("load-reserve-and-ramp", "MILL", 3, FullOffer)]
    [TestCase("startup-and-shutdown-limits", "GAS", 1, StartupLimit)]
    [TestCase("startup-and-shutdown-limits", "GAS", 3, ShutdownLimit)]
    [TestCase("daily-energy", "HYDRO", 1, DailyEnergy)]
    [TestCase("daily-energy", "HYDRO", 2, DailyEnergy)]
    [TestCase("min-run-time", "GAS", 4, MinLoading, MinRunTime)]
    [TestCase("min-down-time", "GAS", 2, MinLoading, MinDownTime)]
    [TestCase("max-starts", "GAS", 2, MinLoading, MaxStarts)]
    [TestCase("must-run", "OIL", 1, MinLoading, MustRun)]
    [TestCase("must-run", "OIL", 2, MinMw, Regulating)]
    [TestCase("must-run", "BASE", 5, MaxMw)]
    [TestCase("linked-wheel", "IN", 1, ReasonKind.LinkedWheel)]
    [TestCase("peak-cuts-exports", "OUT", 1, EarlierPass)]
    [TestCase("peak-repricing", "IN", 2, EarlierPass)]
    [TestCase("intertie-limits", "OUT", 1, NoOffer)]
    public void NamesWhatHoldsTheResource(string day, string resource, int hour, params object[] reasons) =>
        Assert.That(
            Cleared.Resource(day, resource).Hours[hour - 1].Reasons.Select(why => why.Kind),
            Is.EqualTo(reasons));

    // GAS: a start, two hours of no-load, 108 + 140 MWh at $40; it also earns $20 on 15 MW of ramp-up energy.
    // HYDRO: 911 MWh at $20, and 30 MW of reserve at $2 for four hours.
    [Test]
    public void ARunsCostsStandAgainstItsRevenue()
    {
        Assert.That(
            Cleared.Resource("three-bus", "GAS").Runs,
            Is.EqualTo(new[] { new Run(2, 3, true, 263, new Account(1000, 400, 9920, 0, 10220, 0)) }));
        Assert.That(
            Cleared.Resource("three-bus", "HYDRO").Total,
            Is.EqualTo(new Account(0, 0, 18220, 240, 18220, 240)));
    }

    // It was on before the day, and each of its stops is shorter than the three hours of the cold tier.
    [Test]
    public void EachStartPaysForItsTimeOffline() => Assert.That(
        Cleared.Resource("startup-tiers", "GAS").Runs.Select(run => (run.FirstHour, run.Account.StartupCost)),
        Is.EqualTo(new[] { (1, 0.0), (3, 300.0), (7, 300.0) }));

    // 100 MW with 0.4 at the steam bus, and 20 MW with 0.3, at $90 and $81; and 30 MW of ramp-up at $10 and $9.
    [Test]
    public void APseudoUnitEarnsAtBothBuses() => Assert.That(
        Cleared.Resource("pseudo-unit-ramp-up", "CC1").Total.Revenue,
        Is.EqualTo((74 * 90) + (46 * 81) + (18 * 10) + (12 * 9)).Within(0.001));

    [Test]
    public void ABuyerIsToldWhatItBidAndPays() => Assert.That(
        Cleared.Resource("peak-cuts-exports", "OUT").ToDocument().ToText().ReplaceLineEndings(" "),
        Does.Contain("It takes 30 MWh, for which it bid $1,500.00 and pays $600.00."));

    // In Pass 1's dearest hours it would lose $100 of no-load and $30 on each of its first 20 MW.
    [Test]
    public void AUnitThatNeverRunsIsToldItsBestRun() => Assert.That(
        Cleared.Resource("three-bus", "PEAKER", pass: 1).BestForgoneRun,
        Is.EqualTo(new ForgoneRun(2, 2, -700, 300)));

    // The peak needs 30 MW more, and CHEAP then sets its price at $40. DEAR would pay 900 + 10 × (60 − 40).
    [Test]
    public void Pass2sChoiceStandsAgainstTheUnitsThatItPassedOver()
    {
        var cleared = Cleared.SolveText(
            """
            { "hours": 1, "demand": [{ "average_mw": 90, "peak_mw": 130 }],
              "generators": [{ "id": "BASE" }, { "id": "CHEAP", "min_loading_mw": 10, "startup_cost": 500 },
                { "id": "DEAR", "min_loading_mw": 10, "startup_cost": 900 },
                { "id": "SMALL", "min_loading_mw": 5, "startup_cost": 100 },
                { "id": "OUT", "min_loading_mw": 10, "max_mw": 0 }],
              "offers": [{ "resource": "BASE", "up_to_mw": 100, "price": 20 },
                { "resource": "CHEAP", "up_to_mw": 50, "price": 40 },
                { "resource": "DEAR", "up_to_mw": 50, "price": 60 },
                { "resource": "SMALL", "up_to_mw": 10, "price": 40 },
                { "resource": "OUT", "up_to_mw": 50, "price": 1 }] }
            """);

        var choice = new ResourceExplanation(cleared, 1).PeakChoices.Single();

        Assert.That(choice.Need, Does.Contain("need 130 MW").And.EndWith("offers 100 MW: 30 MW too little."));
        Assert.That(
            choice.Candidates.Select(unit => (unit.Resource, unit.NetCost, unit.Verdict)),
            Is.EqualTo(new (string, double?, string)[]
            {
                ("CHEAP", 500, "chosen"), ("SMALL", 100, "too small to give 30 MW alone"),
                ("DEAR", 1100, "dearer by $600.00"), ("OUT", null, "off: the operator's maximum is 0 MW"),
            }));
    }

    // 20 + (260 − 20) / 12
    [Test]
    public void Pass2ShowsOffersAsItRepricedThem() =>
        Assert.That(Cleared.Resource("peak-repricing", "A", pass: 2).Hours[0].Offer, Is.EqualTo(40).Within(1e-9));

    [Test]
    public void AScheduleAgainstItsPriceIsNotExplainedAway()
    {
        var cleared = Cleared.Day("three-bus", pass: 1);
        var dearer = cleared.Pass with { Prices = [.. cleared.Pass.Prices.Select(row => row with { Lmp = 25 })] };
        var spoilt = new ClearedDay(cleared.Day, cleared.Results with { Passes = [dearer] });
        Assert.That(new ResourceExplanation(spoilt, 0).Hours[0].Reasons.Single().Kind, Is.EqualTo(Unexplained));
    }

    [TestCaseSource(typeof(Cleared), nameof(Cleared.AllDays))]
    public void EveryHourOfEveryPassHasAReason(string name)
    {
        for (var pass = 1; pass <= 3; pass++)
        {
            var cleared = Cleared.Day(name, pass);
            var unexplained = cleared.Resources.SelectMany((resource, index) =>
                new ResourceExplanation(cleared, index).Hours
                    .Where(hour => hour.Reasons.Count == 0 || hour.Reasons[0].Kind == Unexplained)
                    .Select(hour => $"Pass {pass}, {resource.Id}, hour {hour.Hour}"));
            Assert.That(unexplained, Is.Empty);
        }
    }

    // The objective counts a load's reduction from its whole bid, where an account counts what it takes.
    [TestCaseSource(typeof(Cleared), nameof(Cleared.AllDays))]
    public void TheAccountsAddUpToTheTotalCost(string name)
    {
        var cleared = Cleared.Day(name);
        var offered = cleared.Resources.Select((_, index) => new ResourceExplanation(cleared, index).Total.OfferedCost);
        var bids = cleared.Day.Loads.SelectMany(load => load.Offers)
            .Sum(offers => offers[Product.Energy].CostUpTo(double.MaxValue));
        var links = cleared.Pass.LinkFlows
            .Sum(row => Math.Abs(row.Mw) * cleared.Day.Links.Single(link => link.Id == row.Link).Price);
        Assert.That(
            offered.Sum() + bids + links + cleared.Pass.ViolationCost,
            Is.EqualTo(cleared.Results.TotalCost).Within(0.5));
    }
}
