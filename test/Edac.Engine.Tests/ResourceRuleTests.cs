using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests;

/// <summary>Rules of one resource, on days that are worked by hand. FILL makes up the demand of 200 MW.</summary>
[TestFixture(Strategy.Fast)]
[TestFixture(Strategy.Plain)]
public sealed class ResourceRuleTests(Strategy strategy)
{
    [Test]
    public void ARateOfZeroHoldsTheLevelExactly()
    {
        var sheet = Sheet(fillPrices: [5, 50, 5]);
        AddUnit(sheet, new { id = "G", initial_mw = 40, ramp_up_mw_per_min = 0, ramp_down_mw_per_min = 0 });

        var results = Clear(sheet);

        Assert.That(Of(results, "G", row => row.EnergyMw), Is.All.EqualTo(40).Within(1e-9));
        Assert.That(results.Adjustments, Is.Empty);
    }

    /// <summary>From 90 MW to 30 it crosses 20 MW at a rate of 0, and 40 MW at half a MW a minute.</summary>
    [Test]
    public void ADerateThroughARangeWithNoRateIsWidenedInMegawatts()
    {
        var sheet = Sheet(fillPrices: [5]);
        AddUnit(sheet, new { id = "G", initial_mw = 90, max_mw = 30 });
        foreach (var (top, down) in new[] { (50, 0.5), (70, 0), (100, 0.5) })
        {
            sheet.Add(
                "ramp_ranges",
                new { resource = "G", up_to_mw = top, ramp_up_mw_per_min = 1, ramp_down_mw_per_min = down });
        }

        Assert.That(Clear(sheet).Adjustments, Is.EquivalentTo(new AdjustmentRow[]
        {
            new("G", 1, AdjustedLimit.RampDownMinutes, 60, 80), new("G", 1, AdjustedLimit.RampDownMw, 0, 20),
        }));
    }

    [Test]
    public void AUnitThatCannotStartWaitsUntilItIsForcedTo()
    {
        var sheet = Sheet(fillPrices: [50, 50, 50]);
        AddUnit(sheet, new { id = "G", min_loading_mw = 40, startup_limit_mw = 25 });
        sheet.Add("generator_hours", new { generator = "G", hour = 2, must_run = true });

        var results = Clear(sheet);

        Assert.That(Of(results, "G", row => row.EnergyMw), Is.EqualTo(new[] { 0, 40, 100.0 }).Within(1e-6));
        Assert.That(
            results.Adjustments.Single(), Is.EqualTo(new AdjustmentRow("G", 2, AdjustedLimit.StartupLimitMw, 25, 40)));
    }

    /// <summary>A start would gain $800 in hour 1, and then lose $600 in each of the other two.</summary>
    [Test]
    public void AUnitThatCannotStopDoesNotStartForOneGoodHour()
    {
        var sheet = Sheet(fillPrices: [28, 5, 5]);
        AddUnit(sheet, new { id = "G", min_loading_mw = 40, shutdown_limit_mw = 25 });

        Assert.That(Of(Clear(sheet), "G", row => row.EnergyMw), Is.All.Zero);
    }

    [Test]
    public void ALoadRampsAtEachHoursOwnRate()
    {
        var sheet = Sheet(fillPrices: [5, 5, 5]);
        sheet.Add("loads", new { id = "L", initial_mw = 0, ramp_up_mw_per_min = 0.25 });
        sheet.Add("load_hours", new { load = "L", hour = 2, ramp_up_mw_per_min = 0 });
        sheet.Add("load_hours", new { load = "L", hour = 3, ramp_up_mw_per_min = 0.5 });
        sheet.Add("offers", new { resource = "L", up_to_mw = 80, price = 90 });

        Assert.That(Of(Clear(sheet), "L", row => row.EnergyMw), Is.EqualTo(new[] { 15, 15, 45.0 }).Within(1e-6));
    }

    /// <summary>Each hour's 10 MW of charge stores 8 MWh.</summary>
    [Test]
    public void AFloorThatFullChargingCannotReachGivesWay()
    {
        var sheet = Sheet(fillPrices: [50, 50]);
        AddBattery(
            sheet,
            new { id = "S", energy_mwh = 50, initial_energy_mwh = 4, final_energy_mwh = 30, charge_efficiency = 0.8 });
        sheet.Add("storage_hours", new { storage = "S", hour = 1, min_energy_mwh = 15 });

        var results = Clear(sheet);

        Assert.That(results.Adjustments, Is.EqualTo(new AdjustmentRow[]
        {
            new("S", 1, AdjustedLimit.MinEnergyMwh, 15, 12), new("S", 2, AdjustedLimit.FinalEnergyMwh, 30, 20),
        }));
        Assert.That(results.Warnings, Has.Exactly(2).Contains("even full charging cannot reach it"));
    }

    [Test]
    public void TheFinalStateAndTheSettlementAreTakenAtTheFinalHour()
    {
        var sheet = Sheet(fillPrices: [5, 50]);
        sheet.Json["final_hour"] = 1;
        AddBattery(sheet, new { id = "S", energy_mwh = 50, initial_energy_mwh = 0 });
        AddUnit(sheet, new { id = "G", min_loading_mw = 40, initial_hours_off = 3 });

        var results = Clear(sheet);

        Assert.That(results.FinalState.Single(row => row.Resource == "G"), Is.EqualTo(new StateRow("G", 0, 4, 0)));
        Assert.That(results.FinalState.Single(row => row.Resource == "S").StoredMwh, Is.EqualTo(10).Within(1e-6));
        var battery = results.Settlement.Single(row => row.Resource == "S");
        Assert.That(battery.EnergyRevenue, Is.EqualTo(-50).Within(1e-6));
        Assert.That(battery.LostOpportunity, Is.Zero.Within(1e-6));
        Assert.That(results.Money!.DemandPayment, Is.EqualTo(200 * 5).Within(1e-6));
    }

    [Test]
    public void StubbornDaysGetSchedulesThatVerify() => PropertyRun.Check(
        share: 1, seed => StubbornDay.Create(seed, DaySize.Small), (sheet, _) => Clear(sheet) is not null);

    private static DaySheet Sheet(int[] fillPrices)
    {
        var sheet = new DaySheet(new() { ["hours"] = fillPrices.Length });
        sheet.Json["settings"] = DaySheet.Cells(new { gap = 0 });
        sheet.Add("demand", new { average_mw = 200 });
        sheet.Add("generators", new { id = "FILL" });
        foreach (var (index, price) in fillPrices.Index())
        {
            sheet.Add("offers", new { resource = "FILL", hour = index + 1, up_to_mw = 500, price });
        }

        return sheet;
    }

    private static void AddUnit(DaySheet sheet, object row)
    {
        sheet.Add("generators", row);
        sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = 20 });
    }

    private static void AddBattery(DaySheet sheet, object row)
    {
        sheet.Add("storage", row);
        sheet.Add("offers", new { resource = "S", up_to_mw = 10, price = 2 });
        sheet.Add("offers", new { resource = "S", product = "charge", up_to_mw = 10, price = 1 });
    }

    private static IEnumerable<double> Of(DayResults results, string id, Func<ScheduleRow, double> figure) =>
        results.Passes[^1].Schedules.Where(row => row.Resource == id).Select(figure);

    private DayResults Clear(DaySheet sheet)
    {
        var day = sheet.ToDay();
        var results = DayAheadEngine.Run(day, new RunOptions { Strategy = strategy, FewCommitments = 0, Threads = 1 });
        var findings = Verifier.Verify(day, results, threads: 1).Findings;
        PropertyException.Unless(
            findings.Count == 0, findings is [var first, ..] ? first.Rule.Name : "", string.Join('\n', findings));
        PropertyException.Unless(
            results.Status == RunStatus.Optimal, "stopped short", string.Join('\n', results.Warnings));
        return results;
    }
}
