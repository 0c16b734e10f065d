using Edac.Audit.Compare;
using static Edac.Audit.Tests.Compare.ResultSets;

namespace Edac.Audit.Tests.Compare;

public class WhatChangedTests
{
    private const string Schedules = "hour,resource,type,committed,energy_mw\n";
    private const string Zones = "hour,zone,lmp,demand_mw\n";
    private const string Limits = "hour,kind,name,contingency,limit_mw,shadow_price,facility,rent\n";
    private const string Settlement = "resource,energy_revenue,reserve_revenue,make_whole\n";

    private static readonly ResultSet Before = Set(
        ("summary.json", """{"total_cost": 1000, "money": {"congestion_rent": 50, "make_whole": 0}}"""),
        ("schedules.csv", Schedules + "1,A,generator,1,10\n2,A,generator,1,30"),
        ("zone_prices.csv", Zones + "1,west,20,10\n2,west,20,30\n1,east,20,10\n2,east,20,30\n1,far,9,1"),
        ("constraints.csv", Limits + "1,transmission,OLD,,10,5,branch,50"),
        ("settlement.csv", Settlement + "A,800,0,0"));

    private static readonly ResultSet After = Set(
        ("summary.json", """{"total_cost": 1500, "money": {"congestion_rent": 400, "make_whole": 0}}"""),
        ("schedules.csv", Schedules + "1,A,generator,1,10\n2,A,generator,0,0\n2,NEW,generator,1,31"),
        ("zone_prices.csv", Zones + "1,west,16,10\n2,west,20,30\n1,east,20,10\n2,east,60,30\n1,far,9,1"),
        ("constraints.csv", Limits + "2,contingency,L1,L2,10,40,branch,400"),
        ("pass2/violations.csv", "hour,kind,name,mw\n1,shortage,,3\n2,shortage,,4"),
        ("settlement.csv", Settlement + "A,160,0,0\nNEW,1860,5,35"));

    private readonly WhatChanged _changes = new(Before, After, new Tolerances());

    // East: (10 × 20 + 30 × 60) / 40 = 50. West: (10 × 16 + 30 × 20) / 40 = 19.
    [Test]
    public void ZonesAreWeightedByDemandAndTheLargestChangeLeads() => Assert.That(
        _changes.Zones, Is.EqualTo(new ZoneShift[] { new("east", 20, 50, 2, 40), new("west", 20, 19, 1, -4) }));

    [Test]
    public void WhatOnlyOneRunHasIsAChange()
    {
        Assert.That(_changes.Payments, Is.EqualTo(new Shift[] { new("NEW", 0, 1900), new("A", 800, 160) }));
        Assert.That(
            _changes.Limits.Select(limit => limit.Rent),
            Is.EqualTo(new Shift[] { new("branch L1 after L2", 0, 400), new("branch OLD", 50, 0) }));
        Assert.That(_changes.Commitments.Select(unit => unit.Resource), Is.EquivalentTo(new[] { "A", "NEW" }));
        Assert.That(_changes.Violations, Is.EqualTo(new Shift[] { new("Pass 2: shortage", 0, 7) }));
    }

    [Test]
    public void TheTextLeadsWithTheCostAndLeavesOutWhatStayed() => Assert.That(
        _changes.ToText(20),
        Does.StartWith("Total cost rises by $500.00 (50%), from $1,000.00 to $1,500.00.")
            .And.Match(@"congestion rent +50.00 +400.00 +\+350.00").And.Not.Contain("far"));

    [Test]
    public void ARunBesideItselfChangesNothing() =>
        Assert.That(new WhatChanged(After, After, new Tolerances()).ToText(20), Does.Contain("No price, commitment"));

    [Test]
    public void ResultsWithNoZonesOrSettlementAreToldByTheirBalance()
    {
        ResultSet Run(int lmp) => Set(
            ("pass1/prices.csv", "hour"), ("pass1/balance.csv", $"hour,demand_mw,load_weighted_lmp\n1,5,{lmp}"));

        Assert.That(
            new WhatChanged(Run(20), Run(25), new Tolerances()).ToText(20),
            Does.StartWith("Pass 1 is compared").And.Match(@"all +20.00 +25.00"));
    }
}
