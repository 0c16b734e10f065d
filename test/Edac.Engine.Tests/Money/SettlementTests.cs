using System.Text.Json.Nodes;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Money;

/// <summary>Days whose money is worked by hand. Each also passes the audit.</summary>
[TestFixture(Strategy.Fast)]
[TestFixture(Strategy.Plain)]
public sealed class SettlementTests(Strategy strategy)
{
    /// <summary>A sends 100 MW at $10, and 95 MW arrive where they are worth $50.</summary>
    [Test]
    public void ALinkEarnsWhatArrivesLessWhatItSends()
    {
        var results = Clear("""
            "demand": [{ "average_mw": 200 }],
            "buses": [{ "id": "A" }, { "id": "B", "load_share": 1 }],
            "branches": [{ "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 30 }],
            "links": [{ "id": "DC", "from_bus": "A", "to_bus": "B", "loss_share": 0.05, "max_mw": 100 }],
            "generators": [{ "id": "WEST", "bus": "A" }, { "id": "EAST", "bus": "B" }],
            "offers": [
              { "resource": "WEST", "up_to_mw": 500, "price": 10 },
              { "resource": "EAST", "up_to_mw": 500, "price": 50 }]
            """);

        var (link, line) = (results.Passes[2].LinkFlows.Single().Rent, results.Passes[2].Constraints.Single().Rent);
        AssertDollars([link, line, results.Money!.CongestionRent], [4750 - 1000, 30 * 40, 3750 + 1200]);
    }

    /// <summary>B's 100 MW pay $21 each, and take 105 MW at $20 from A, less the adjustment of 2 MW.</summary>
    [Test]
    public void TheLossSurplusIsWhatMarginalLossesCollectBeyondTheLosses()
    {
        var money = Clear("""
            "demand": [{ "average_mw": 100, "loss_adjustment_mw": 2 }],
            "buses": [{ "id": "A" }, { "id": "B", "load_share": 1, "marginal_loss": 0.05 }],
            "generators": [{ "id": "G", "bus": "A" }],
            "offers": [{ "resource": "G", "up_to_mw": 500, "price": 20 }]
            """).Money!;

        AssertDollars([money.DemandPayment, money.SellerPayments, money.LossSurplus], [2100, 2060, 40]);
    }

    /// <summary>Loop flow takes 10 MW of the 40 MW limit, and the import's 30 MW price its zone at $20.</summary>
    [Test]
    public void AnIntertieEarnsOnItsWholeLimitAndLoopFlowIsWorthItsZonesPrice()
    {
        var results = Clear("""
            "demand": [{ "average_mw": 100 }],
            "generators": [{ "id": "G" }],
            "intertie_zones": [{ "id": "Z" }],
            "transactions": [{ "id": "IN", "direction": "import", "zone": "Z" }],
            "loop_flows": [{ "zone": "Z", "mw": 10 }],
            "intertie_limits": [{ "limit": "TIE", "max_mw": 40 }],
            "intertie_limit_zones": [{ "limit": "TIE", "zone": "Z", "coefficient": 1 }],
            "offers": [
              { "resource": "G", "up_to_mw": 500, "price": 50 }, { "resource": "IN", "up_to_mw": 80, "price": 20 }]
            """);

        var money = results.Money!;
        AssertDollars([money.IntertieRent, results.Passes[2].Constraints.Single().Rent], [40 * 30, 40 * 30]);
        AssertDollars([money.LoopFlowValue, Row(results.Settlement, "IN").EnergyRevenue], [10 * 20, 30 * 20]);
    }

    /// <summary>50 MW are short at $1,000, and the line carries 20 MW beyond its 30 at $100.</summary>
    [Test]
    public void ViolationsAreWorthTheirShadowPrices()
    {
        var money = Clear("""
            "violation_prices": { "shortage": 1000, "transmission": 100 },
            "demand": [{ "average_mw": 100 }],
            "buses": [{ "id": "B", "load_share": 1 }, { "id": "A" }],
            "branches": [{ "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 30 }],
            "generators": [{ "id": "G", "bus": "A" }],
            "offers": [{ "resource": "G", "up_to_mw": 50, "price": 10 }]
            """).Money!;

        AssertDollars([money.ViolationValue, money.CongestionRent], [(50 * 1000) + (20 * 100), 30 * 100]);
        AssertDollars([money.DemandPayment, money.SellerPayments], [100 * 1000, 50 * 900]);
    }

    /// <summary>Pass 2 takes the $30 import for the peak, and Pass 3 must keep it at a price of $10.</summary>
    [Test]
    public void AnImportThatThePeakHoldsIsMadeWhole()
    {
        var row = Row(Clear("""
            "demand": [{ "average_mw": 80, "peak_mw": 120 }],
            "generators": [{ "id": "G" }],
            "intertie_zones": [{ "id": "Z" }],
            "transactions": [{ "id": "IN", "direction": "import", "zone": "Z" }],
            "offers": [
              { "resource": "G", "up_to_mw": 100, "price": 10 }, { "resource": "IN", "up_to_mw": 80, "price": 30 }]
            """).Settlement, "IN");

        AssertDollars([row.EnergyRevenue, row.OfferedCost, row.MakeWhole, row.LostOpportunity], [200, 600, 400, 400]);
    }

    /// <summary>
    /// The block is too big for either hour. Its 150 MWh allow it one: hour 2 at $40 over its offer, less the start,
    /// and with 30 MW of ramp-up energy at $50.
    /// </summary>
    [Test]
    public void TheBestDayKeepsAnEnergyLimitAndEarnsItsRampUpEnergy()
    {
        var results = Clear("""
            "hours": 2, "demand": [{ "average_mw": 60 }],
            "generators": [
              { "id": "FLEX" }, { "id": "BLOCK", "min_loading_mw": 100, "startup_cost": 700, "daily_energy_mwh": 150 }],
            "offers": [
              { "resource": "FLEX", "up_to_mw": 100, "price": 50 },
              { "resource": "BLOCK", "up_to_mw": 100, "price": 10 }]
            """, isHullExact: false);

        var row = Row(results.Settlement, "BLOCK");
        AssertDollars([row.EnergyRevenue, row.LostOpportunity], [0, 4000 - 700 + 1500]);
        Assert.That(results.Warnings, Has.One.EndsWith("kept only in fractions for BLOCK."));
    }

    /// <summary>The block is too big for either hour, and would gain $4,000 in each.</summary>
    [Test]
    public void WhatAUnitMissesInTheLookAheadIsNotCounted()
    {
        var results = Clear("""
            "hours": 2, "final_hour": 1, "demand": [{ "average_mw": 60 }],
            "generators": [{ "id": "FLEX" }, { "id": "BLOCK", "min_loading_mw": 100 }],
            "offers": [
              { "resource": "FLEX", "up_to_mw": 100, "price": 50 },
              { "resource": "BLOCK", "up_to_mw": 100, "price": 10 }]
            """);

        AssertDollars([Row(results.Settlement, "BLOCK").LostOpportunity, results.Money!.SellerPayments], [4000, 3000]);
    }

    /// <summary>
    /// No schedule can run the block, so the line is idle in every pass. Half of it would overload the line, which
    /// holds A at the block's average cost.
    /// </summary>
    [Test]
    public void HullPricesKeepALimitThatNoScheduleReaches()
    {
        var results = Clear("""
            "demand": [{ "average_mw": 60 }],
            "buses": [{ "id": "A" }, { "id": "B", "load_share": 1 }],
            "branches": [{ "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 40 }],
            "generators": [
              { "id": "FLEX", "bus": "B" }, { "id": "BLOCK", "bus": "A", "min_loading_mw": 100, "startup_cost": 200 }],
            "offers": [
              { "resource": "FLEX", "up_to_mw": 100, "price": 50 },
              { "resource": "BLOCK", "up_to_mw": 100, "price": 10 }]
            """);

        AssertDollars([.. results.Passes[2].Prices.Select(row => row.Lmp)], [50, 50]);
        AssertDollars([.. results.Hull!.Prices.Select(row => row.Lmp)], [12, 50]);
    }

    /// <summary>Any price from G's average cost at its cap, $12, up to the next offer clears the hull.</summary>
    [TestCase(500, 30)]
    [TestCase(0, 12)]
    public void HullPricesAreThoseOfTheNextMegawattUnlessThatIsShort(double nextMw, double price)
    {
        var results = Clear($$"""
            "demand": [{ "average_mw": 100 }],
            "generators": [
              { "id": "G", "min_loading_mw": 20, "startup_cost": 200 }, { "id": "NEXT", "max_mw": {{nextMw}} }],
            "offers": [
              { "resource": "G", "up_to_mw": 100, "price": 10 }, { "resource": "NEXT", "up_to_mw": 500, "price": 30 }]
            """, passes: 1);

        AssertDollars([results.Hull!.Prices.Single().Lmp], [price]);
        Assert.That(results.Hull.Settlement, Is.Empty);
    }

    /// <summary>
    /// The block's average cost is $12 at A. The line's resistance is 0.05, so 60 MW to B have a marginal loss of 6%,
    /// where the schedule's idle line has none.
    /// </summary>
    [Test]
    public void HullPricesHaveTheLossesOfTheirOwnFlows()
    {
        var results = Clear("""
            "settings": { "power_flow": "dc", "gap": 0 }, "demand": [{ "average_mw": 60 }],
            "buses": [{ "id": "A" }, { "id": "B", "load_share": 1 }],
            "branches": [{ "id": "AB", "from_bus": "A", "to_bus": "B", "r_pu": 0.05, "x_pu": 0.1 }],
            "generators": [
              { "id": "FLEX", "bus": "B" }, { "id": "BLOCK", "bus": "A", "min_loading_mw": 100, "startup_cost": 200 }],
            "offers": [
              { "resource": "FLEX", "up_to_mw": 100, "price": 50 },
              { "resource": "BLOCK", "up_to_mw": 100, "price": 10 }]
            """);

        // The flow f in per unit has f − r·f²/2 = 0.6, and each end supplies half of the losses.
        var flow = (1 - Math.Sqrt(1 - (2 * 0.05 * 0.6))) / 0.05;
        Assert.That(
            results.Hull!.Prices.Select(row => row.Lmp),
            Is.EqualTo([12, 12 * (1 + (0.05 * flow)) / (1 - (0.05 * flow))]).Within(0.03));
    }

    /// <summary>The energy-limited unit's best day needs the solver, and FLEX's does not.</summary>
    [Test]
    public void ARunThatIsStoppedIsSettledAndSaysWhatItLacks()
    {
        var day = DayOf("""
            "demand": [{ "average_mw": 60 }],
            "generators": [{ "id": "FLEX", "min_loading_mw": 10 }, { "id": "DAM", "daily_energy_mwh": 20 }],
            "offers": [
              { "resource": "FLEX", "up_to_mw": 100, "price": 50 }, { "resource": "DAM", "up_to_mw": 100, "price": 10 }]
            """);
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Strategy = strategy, HullPrices = true, FinishEarly = stop.Token };

        var results = DayAheadEngine.Run(day, options with { Progress = StopInPass3 });

        CheckedRun.RequireVerified(day, results, "when stopped");
        AssertDollars([.. results.Settlement.Select(row => (double?)row.EnergyRevenue)], [40 * 50, 20 * 50]);
        Assert.That(results.Settlement.Select(row => row.LostOpportunity is null), Is.EqualTo([false, true]));
        Assert.That(results.Hull, Is.Null);
        Assert.That(results.Warnings, Has.One.Contains("no lost opportunity for 1").And.One.Contains("no hull prices"));

        void StopInPass3(RunProgress progress)
        {
            if (progress is { Pass: 3, Objective: not null })
            {
                stop.Cancel();
            }
        }
    }

    private static SettlementRow Row(IEnumerable<SettlementRow> rows, string id) =>
        rows.Single(row => row.Resource == id);

    private static void AssertDollars(double?[] actual, double[] expected) =>
        Assert.That(actual, Is.EqualTo(expected).Within(1e-4));

    private static Day DayOf(string members)
    {
        var json = JsonNode.Parse($"{{{members}}}")!.AsObject();
        json.TryAdd("hours", 1);
        json.TryAdd("settings", DaySheet.Cells(new { power_flow = "dc", losses = "fixed", gap = 0 }));
        return new DaySheet(json).ToDay();
    }

    private DayResults Clear(string members, int passes = 3, bool isHullExact = true)
    {
        var options = CheckedRun.Pass1(strategy) with { Passes = passes, HullPrices = true };
        var results = CheckedRun.Of(DayOf(members), options);
        Assert.That(results.Warnings, Has.Exactly(isHullExact ? 0 : 1).Contains("hull"));
        return results;
    }
}
