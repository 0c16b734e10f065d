using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>One hour with a load at B, small enough to work by hand. Shortage and surplus cost $30,000 a MW.</summary>
public sealed class SubtleForgeryTests
{
    /// <summary>Q alone costs 50 × $30 and leaves 50 MW short. G would serve it all for $500 + 100 × $20.</summary>
    [Test]
    public void AUnitLeftOffWhileDemandGoesUnserved([Values(null, 0, 25, 1e6)] double? boundPrice)
    {
        var forged = Forged(Sheet(maxMw: 100), Sheet(maxMw: 0));
        BoundPriceRow[]? prices = boundPrice is { } price ? [new(1, null, "A", null, null, price)] : null;

        var audit = Audit(forged.With(forged.Last with { BoundPrices = prices }));

        Assert.That(audit.Findings, Is.Empty);
        Assert.That(audit.Warnings.Single().Rule, Is.EqualTo(Rule.ProvenGap));
        Assert.That(audit.Warnings[0].Message, Does.Contain("for G a").And.EndsWith("costs $1,499,000 less"));

        static DaySheet Sheet(double maxMw)
        {
            var sheet = OneHour(demandMw: 100, ("Q", 50, 30));
            sheet.Add("generators", new { id = "G", bus = "B", min_loading_mw = 10, startup_cost = 500 });
            sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = 20 });
            sheet.Add("generator_hours", new { generator = "G", hour = 1, max_mw = maxMw });
            return sheet;
        }
    }

    /// <summary>Half of G would earn $100,000, so no prices prove more. All of it makes 50 MW of surplus.</summary>
    [Test]
    public void AnOptimumThatNoPricesProveBringsNoWarning()
    {
        var sheet = OneHour(demandMw: 50, ("Q", 100, 20));
        sheet.Add("generators", new { id = "G", bus = "B", min_loading_mw = 100 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = -2000 });

        var audit = Audit(Forged(sheet, sheet));

        Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
        Assert.That(audit.Gaps.Single().Bound, Is.EqualTo(-100_000).Within(1));
        Assert.That(audit.NotProven.Single(), Does.Contain("a search found no cheaper one"));
    }

    /// <summary>Q's spinning reserve earns $12,000 a MW. A MW of its $1 reserve has gone to R, which asks $5.</summary>
    [Test]
    public void ASmallGainBesideAViolationsPrice()
    {
        var finding = Audit(Forged(Sheet(offeredMw: 10), Sheet(offeredMw: 9))).Findings.Single();

        Assert.That((finding.Rule, finding.Subject), Is.EqualTo((Rule.AgainstPrice, "Q")));
        Assert.That(finding.Amount, Is.EqualTo(5 - 1).Within(0.05));

        static DaySheet Sheet(double offeredMw)
        {
            var sheet = OneHour(demandMw: 50, ("Q", 100, 20), ("R", 100, 30));
            sheet.Add("reserve_requirements", new { min_10s_mw = 6, min_30r_mw = 15 });
            sheet.Add("offers", new { resource = "Q", product = "10s", up_to_mw = 5, price = 0 });
            sheet.Add("offers", new { resource = "Q", product = "30r", up_to_mw = offeredMw, price = 1 });
            sheet.Add("offers", new { resource = "R", product = "30r", up_to_mw = 10, price = 5 });
            return sheet;
        }
    }

    /// <summary>It bids $30 for 10 MW that cost $20, which is above its offer, so its direction is held.</summary>
    [Test]
    public void StorageThatStandsIdleFacingTheWrongWay()
    {
        var audit = Audit(Forged(Sheet(bid: 30), Sheet(bid: 5)));

        Assert.That(audit.NotProven, Has.One.Match(@"^all the dispatch of S, .* gain \$99\.9\d by charging"));

        static DaySheet Sheet(double bid)
        {
            var sheet = OneHour(demandMw: 50, ("Q", 100, 20));
            sheet.Add("storage", new { id = "S", bus = "B", energy_mwh = 40, initial_energy_mwh = 0 });
            sheet.Add("offers", new { resource = "S", up_to_mw = 10, price = 25 });
            sheet.Add("offers", new { resource = "S", product = "charge", up_to_mw = 10, price = bid });
            return sheet;
        }
    }

    /// <summary>A line of 0.5 pu delivers at most 1 / (2 × 0.5) pu, which is 100 MW.</summary>
    [Test]
    public void AnAcPowerFlowBeyondVoltageCollapse()
    {
        var sheet = OneHour(demandMw: 150, ("Q", 200, 20));
        sheet.Json["settings"]!["power_flow"] = "ac";
        sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", r_pu = 0.01, x_pu = 0.5 });
        var truth = Forged(sheet, sheet);

        var forged =
            truth.With(truth.Last with { Balance = [truth.Last.Balance[0] with { PowerFlow = PowerFlowKind.Ac }] });

        Assert.That(Audit(truth).Findings, Is.Empty);
        Assert.That(Audit(forged).Findings.Single().Rule, Is.EqualTo(Rule.PowerFlow));
    }

    /// <summary>Its 50 MVAr alone pass a rating of 20, so the line may carry no MW, and carries half of one.</summary>
    [Test]
    public void AFlowOnALineThatItsMvarAloneOverloads()
    {
        var finding = Audit(Forged(Sheet(ratingMva: 20), Sheet(ratingMva: 100)).Repaired()).Findings.Single();

        Assert.That(finding.Rule, Is.EqualTo(Rule.Transmission));
        Assert.That(finding.Amount, Is.EqualTo(0.5).Within(0.05));

        static DaySheet Sheet(double ratingMva)
        {
            var sheet = OneHour(demandMw: 0.5, ("Q", 100, 20));
            sheet.Json["settings"]!["power_flow"] = "ac";
            sheet.Rows("buses")[1]["shunt_mvar"] = 50;
            sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", x_pu = 0.01, normal_mva = ratingMva });
            return sheet;
        }
    }

    /// <summary>Reserve at $100 is bought where $60 would pay for its lack, and each of two rows prices half.</summary>
    [Test]
    public void AShadowPriceInTwoRowsThatPassesItsViolationPrice()
    {
        var forged = Forged(Sheet(violationPrice: 60), Sheet(violationPrice: 200));
        var half = forged.Last.Constraints.Single() with { ShadowPrice = 50 };

        var audit = Audit(forged.With(forged.Last with { Constraints = [half, half] }));

        Assert.That(audit.Findings.Single().Rule, Is.EqualTo(Rule.Rows));

        static DaySheet Sheet(double violationPrice)
        {
            var sheet = OneHour(demandMw: 50, ("Q", 100, 20));
            sheet.Json["violation_prices"] = DaySheet.Cells(new { reserve_30r = violationPrice });
            sheet.Add("reserve_requirements", new { min_30r_mw = 10 });
            sheet.Add("offers", new { resource = "Q", product = "30r", up_to_mw = 20, price = 100 });
            return sheet;
        }
    }

    /// <summary>The first 5 MW cost $10 each and the rest $6,000, so 10 MW cost $30,050 and not 2 × $50.</summary>
    [Test]
    public void AViolationInTwoRowsThatEachPayItsFirstStep()
    {
        var sheet = OneHour(demandMw: 50, ("Q", 100, 20));
        sheet.Add("reserve_requirements", new { min_30r_mw = 10 });
        sheet.Add("violation_steps", new { kind = "reserve_30r", up_to_mw = 5, price = 10 });
        var truth = Forged(sheet, sheet);
        var half = truth.Last.Violations.Single() with { Mw = 5, Cost = 50 };

        var forged = truth.With(truth.Last with { Violations = [half, half], ViolationCost = 100 }).Repaired();

        var finding = Audit(forged).Findings.Single();
        Assert.That((finding.Rule, finding.Amount), Is.EqualTo((Rule.ViolationCost, 30_050.0 - 100)));
    }

    /// <summary>It cannot come down from 80 MW, so it has no other day, and 24 hours of that take 1,920 MWh.</summary>
    [Test]
    public void ARateOfZeroHoldsThroughALongDay()
    {
        var sheet = OneHour(demandMw: 50);
        sheet.Json["hours"] = 48;
        Enumerable.Range(2, 47).ToList().ForEach(hour => sheet.Add("demand", new { hour, average_mw = 50 }));
        sheet.Add(
            "generators",
            new { id = "Q", bus = "A", ramp_down_mw_per_min = 0, initial_mw = 80, daily_energy_mwh = 100 });
        sheet.Add("offers", new { resource = "Q", up_to_mw = 80, price = 20 });
        var day = sheet.ToDay();

        var run = DayAheadEngine.Run(day, new RunOptions { Threads = 1 });

        Assert.That(run.Adjustments.Select(row => row.Used), Is.EqualTo([1920, 1920]).Within(0.001));
        Assert.That(Verifier.Verify(day, run).Findings, Is.Empty);
    }

    private static Verification Audit(Folder folder) => Verifier.Verify(folder.Day, folder.Run);

    /// <summary>The right results of a doctored day, offered as those of the true one.</summary>
    private static Folder Forged(DaySheet truth, DaySheet doctored) =>
        new(truth.ToDay(), DayAheadEngine.Run(doctored.ToDay(), new RunOptions { Passes = 1, Threads = 1 }));

    private static DaySheet OneHour(double demandMw, params (string Id, double Mw, double Price)[] quickStarts)
    {
        var sheet =
            new DaySheet(new() { ["format"] = 1, ["hours"] = 1, ["settings"] = DaySheet.Cells(new { gap = 0 }) });
        sheet.Add("buses", new { id = "A" });
        sheet.Add("buses", new { id = "B", load_share = 1 });
        sheet.Add("demand", new { hour = 1, average_mw = demandMw });
        foreach (var (id, mw, price) in quickStarts)
        {
            sheet.Add("generators", new { id, bus = "A" });
            sheet.Add("offers", new { resource = id, up_to_mw = mw, price });
        }

        return sheet;
    }
}
