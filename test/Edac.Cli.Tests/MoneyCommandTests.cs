using System.Text.Json;
using System.Text.RegularExpressions;
using static Edac.Cli.Tests.EdacProcess;

namespace Edac.Cli.Tests;

/// <summary>The money as the commands tell it. The tutorial works out the three-bus day's.</summary>
internal sealed class MoneyCommandTests : ScratchTests
{
    /// <summary>The line and the link carry 50 and 30 MW from $10 to $50, and only hour 1 is settled.</summary>
    private const string LookAhead = """
        { "hours": 2, "final_hour": 1, "settings": { "power_flow": "dc", "losses": "fixed" },
          "demand": [ { "average_mw": 100 } ], "buses": [ { "id": "A" }, { "id": "B", "load_share": 1 } ],
          "branches": [ { "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": 0.1, "normal_mva": 50 } ],
          "links": [ { "id": "DC", "from_bus": "A", "to_bus": "B", "max_mw": 30 } ],
          "generators": [ { "id": "Cheap", "bus": "A" }, { "id": "Dear", "bus": "B" } ],
          "offers": [ { "resource": "Cheap", "up_to_mw": 200, "price": 10 },
                      { "resource": "Dear", "up_to_mw": 200, "price": 50 } ] }
        """;

    [Test]
    public void AResourcesExplanationEndsWithItsDayInDollars()
    {
        RunInProcess("run", Days.ThreeBus, "--out", Out).Expect(0);

        var text = RunInProcess("explain", Days.ThreeBus, Out, "--resource", "GAS").Expect(0).Out;

        // 15 MW at $20 and 248 at $40, against 248 MW at $40, a start and two hours.
        Assert.That(Words(text), Does.EndWith("Energy revenue 10,220.00 Reserve revenue 0.00 Offered cost 11,320.00 "
            + "Make-whole 1,100.00 Margin, made whole 0.00 Lost opportunity 1,100.00"));
    }

    [Test]
    public void ALinkIsExplainedAsALimitWithItsRentUpToTheFinalHour()
    {
        var day = Scratch.Write("day.json", LookAhead);
        RunInProcess("run", day, "--out", Out).Expect(0);

        Assert.That(
            Words(RunInProcess("explain", day, Out, "--limit", "DC").Expect(0).Out),
            Does.Contain("at its maximum of 30 MW (one more MW is worth $40.00)").And.Contain("Rent 1,200.00"));
    }

    [Test]
    public void WhatChangedGivesTheRentsAndPaymentsOfTheHoursThatAreSettled()
    {
        var before = Scratch.PathOf("before");
        RunInProcess("run", Scratch.Write("day.json", LookAhead), "--out", before).Expect(0);
        var whatIf = Scratch.Write("what-if.json", """
            { "base": "day.json", "links": [ { "id": "DC", "max_mw": 40 } ],
              "branches": [ { "id": "AB", "normal_mva": 45 } ] }
            """);
        RunInProcess("run", whatIf, "--out", Out).Expect(0);

        var changes = JsonElement.Parse(RunInProcess("compare", before, Out, "--what-changed", "--json").Expect(1).Out);

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            Shifts(changes.GetProperty("limits").EnumerateArray().Select(limit => limit.GetProperty("rent"))),
            Is.EqualTo(["link DC 1200 1600", "branch AB 2000 1800"]));
        Assert.That(
            Shifts(changes.GetProperty("payments").EnumerateArray()), Is.EqualTo(["Dear 1000 750", "Cheap 800 850"]));
        Assert.That(
            Words(RunInProcess("compare", before, Out, "--what-changed").Out),
            Does.StartWith("Total cost falls by $400.00").And.Contain("Rents and payments end at the final hour"));
    }

    [Test]
    public void TheBatchTableHasEachDaysMoneyAndViolations()
    {
        var shortDay = Scratch.Write("short.json", Days.Flat(demandMw: 130));
        string[] columns = ["mean_price", "make_whole", "violations", "violation_cost", "earlier_violations"];

        var batch = Run("batch", Days.ThreeBus, shortDay, "--out", Out).Expect(0);

        // Demand pays $54,000 for 1,200 MWh. GAS is $1,100 short, and PEAKER $640.
        Assert.That(
            Files.Rows(Out, "batch.csv").Select(row => string.Join(' ', columns.Select(column => row[column]))),
            Is.EqualTo(["45 1740 0 0 0", "30000 0 1 900000 2"]));
        Assert.That(batch.Out, Does.Contain("1 with violations"));
    }

    private static string Words(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    private static IEnumerable<string> Shifts(IEnumerable<JsonElement> shifts) => shifts.Select(shift =>
        $"{shift.GetProperty("name")} {shift.GetProperty("before")} {shift.GetProperty("after")}");
}
