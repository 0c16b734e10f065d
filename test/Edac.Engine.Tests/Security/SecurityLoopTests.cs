using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Security;

/// <summary>A $20 unit at A, the reference bus, serves the load at B.</summary>
public sealed class SecurityLoopTests
{
    /// <summary>
    /// A line of 0.5 pu delivers at most 1 / (2 × 0.5) pu, which is 100 MW, to a load with no voltage control.
    /// </summary>
    [Test]
    public void OnlyTheHourBeyondVoltageCollapseFallsBackToDc()
    {
        var sheet = TwoBuses(new { power_flow = "ac" }, 50, 150, 60);
        sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", r_pu = 0.01, x_pu = 0.5 });

        var results = Run(sheet);

        PowerFlowKind[] expected = [PowerFlowKind.Ac, PowerFlowKind.Dc, PowerFlowKind.Ac];
        Assert.That(results.Passes.Select(pass => pass.Balance.Select(row => row.PowerFlow)), Is.All.EqualTo(expected));
        Assert.That(results.Warnings, Has.Some.Contains("did not converge in hour 2,"));
        Assert.That(results.Status, Is.EqualTo(RunStatus.Optimal));
    }

    /// <summary>With half the loss drawn at B, the flow is f = 2 + 0.01·f², and the loss is 0.02·f² pu.</summary>
    [Test]
    public void ComputedLossesAreServedAndPriced()
    {
        var sheet = TwoBuses(new { power_flow = "dc", losses = "computed" }, 200);
        sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", r_pu = 0.02, x_pu = 0.1 });
        var flowPu = (1 - Math.Sqrt(1 - 0.08)) / 0.02;
        var marginalLoss = 0.04 * flowPu / (1 - (0.02 * flowPu));

        var record = Run(sheet).Passes[^1];

        Assert.That(record.Schedules[0].EnergyMw, Is.EqualTo(200 + (2 * flowPu * flowPu)).Within(0.5));
        Assert.That(record.Prices.Single(row => row.Bus == "B").Lmp, Is.EqualTo(20 * (1 + marginalLoss)).Within(0.1));
    }

    /// <summary>
    /// Circuit k of 15 has a susceptance of k, and L one of 80, so 400 MW put 400 × 80 / (200 − k) MW on L when k is
    /// lost. That passes its 100 MW in every case, and there is no other supply.
    /// </summary>
    [Test]
    public void ALimitThatCannotBeMetPaysForItsTenWorstContingenciesAndCountsTheRest()
    {
        var sheet = TwoBuses(new { power_flow = "dc", losses = "fixed", n_minus_1 = true }, 400);
        sheet.Json["violation_prices"] = DaySheet.Cells(new { contingency = 100 });
        sheet.Add(
            "branches",
            new { id = "L", from_bus = "A", to_bus = "B", x_pu = 1.0 / 80, normal_mva = 500, emergency_mva = 100 });
        foreach (var k in Enumerable.Range(1, 15))
        {
            sheet.Add("branches", new { id = $"C{k}", from_bus = "A", to_bus = "B", x_pu = 1.0 / k });
        }

        var results = Run(sheet);

        var worst = Enumerable.Range(6, 10).ToList();
        var violations = results.Passes[^1].Violations;
        Assert.That(violations.Select(row => row.Contingency), Is.EqualTo(worst.Select(k => $"C{k}")));
        Assert.That(
            violations.Select(row => row.Mw),
            Is.EqualTo(worst.Select(k => (400.0 * 80 / (200 - k)) - 100)).Within(1e-4));
        Assert.That(results.Warnings, Has.Some.Contains("5 more overloads"));
    }

    private static DayResults Run(DaySheet sheet)
    {
        var day = sheet.ToDay();
        var results = DayAheadEngine.Run(day, new RunOptions());
        Assert.That(Verifier.Verify(day, results).Findings, Is.Empty);
        return results;
    }

    private static DaySheet TwoBuses(object settings, params int[] demandMw)
    {
        var sheet = new DaySheet(
            new() { ["format"] = 1, ["hours"] = demandMw.Length, ["settings"] = DaySheet.Cells(settings) });
        sheet.Add("buses", new { id = "A" });
        sheet.Add("buses", new { id = "B", load_share = 1 });
        sheet.Add("generators", new { id = "G", bus = "A" });
        sheet.Add("offers", new { resource = "G", up_to_mw = 1000, price = 20 });
        foreach (var (index, mw) in demandMw.Index())
        {
            sheet.Add("demand", new { hour = index + 1, average_mw = mw });
        }

        return sheet;
    }
}
