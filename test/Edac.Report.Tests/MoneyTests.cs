namespace Edac.Report.Tests;

public class MoneyTests : ReportInBrowser
{
    /// <summary>The tutorial works these out.</summary>
    [Test]
    public async Task TheThreeBusDayShowsWhoPaysWhoIsPaidAndWhy()
    {
        await Open("data/three-bus");

        Assert.That(
            await Sums(),
            Is.EqualTo([
                "Demand 54,000", "Total 54,000", "Sellers 30,000", "Congestion rent 24,000", "Total 54,000",
                "Reserve 240", "Make-whole 1,740", "Total 1,980",
            ]));
        Assert.That(
            (await Rows("#payees")).Select(row => $"{row["Kind"]} {row["Energy $"]} {row["Margin $"]}"),
            Is.EqualTo(["hydro 18,220 0", "gas 10,220 0", "oil 1,560 0"]));
        Assert.That(
            (await Rows("#make-whole")).Select(row => $"{row["Resource"]} {row["Make-whole $"]}"),
            Is.EqualTo(["GAS 1,100", "PEAKER 640"]));
        Assert.That(
            (await Rows("#rents")).Select(row => $"{row["Limit"]} {row["Hours"]} {row["Rent $"]} {row["Share %"]}"),
            Is.EqualTo(["Branch North-City 2-3 24,000 100.0"]));
    }

    [TestCase("test/references/grid/mixed-3")]
    [TestCase("test/references/grid/link")]
    [TestCase("test/golden/intertie-limits")]
    public async Task WhatIsPaidIsSpentAndTheLimitsHaveAllTheRent(string day)
    {
        await Open(day);

        var totals = (await Sums()).Where(row => row.StartsWith("Total", StringComparison.Ordinal))
            .Select(row => double.Parse(row[6..])).ToList();
        var rents = (await Rows("#rents")).ConvertAll(row => double.Parse(row["Rent $"]));
        var money = Cleared.Results.Money!;

        Assert.That(totals[1], Is.EqualTo(totals[0]).Within(1));
        Assert.That(rents.Sum(), Is.EqualTo(money.CongestionRent + money.IntertieRent).Within(rents.Count));
    }

    [Test]
    public async Task ARunWithNoScheduleOfRecordShowsNoMoney()
    {
        var day = Read("data/three-bus");

        await Open(day, Solve(day, passes: 2));

        Assert.That(await Page.Locator("#money").CountAsync(), Is.Zero);
    }

    private Task<string[]> Sums() => Page.EvaluateAsync<string[]>(
        """
        [...document.querySelectorAll("#payments tbody tr")]
          .map(row => [...row.cells].map(cell => cell.textContent).join(" "))
        """);
}
