using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>Units that other unit-commitment tools are reported to have scheduled wrongly.</summary>
public sealed class FieldReportTests
{
    [Test]
    public void AStartupLimitBelowTheLoadingPointKeepsTheUnitOff()
    {
        var read = OneUnit(new { id = "G", min_loading_mw = 40, startup_limit_mw = 30 }, 50).Read();

        Assert.That(read.Warnings.Single().Column, Is.EqualTo("startup_limit_mw"));
        Assert.That(HoursOff(DayAheadEngine.Run(read.Day!, new RunOptions())), Is.EqualTo([1]));
    }

    [Test]
    public void AUnitWithOnlyAStartupCostPaysForItsEnergyAndOneStart()
    {
        var results = DayAheadEngine.Run(OneUnit(new { id = "G", startup_cost = 300 }, 50).ToDay(), new RunOptions());

        Assert.That(results.TotalCost, Is.EqualTo((50 * 20) + 300).Within(0.001));
        Assert.That(results.Passes[^1].Schedules.Count(row => row.Start), Is.EqualTo(1));
    }

    /// <summary>
    /// Hour 22 has no demand to carry the loading point, so the unit stops; $500 energy covers the rest.
    /// </summary>
    [TestCase(6, false)]
    [TestCase(1, true)]
    public void ADownTimeThatOutlastsTheDayStillForbidsARestart(int downHours, bool restarts)
    {
        var unit = new { id = "G", min_loading_mw = 40, min_down_hours = downHours, initial_hours_on = 10 };
        var sheet = OneUnit(unit, [.. Enumerable.Range(1, 24).Select(hour => hour == 22 ? 0 : 50)]);
        sheet.Add("generators", new { id = "DEAR" });
        sheet.Add("offers", new { resource = "DEAR", up_to_mw = 100, price = 500 });

        var results = DayAheadEngine.Run(sheet.ToDay(), new RunOptions());

        Assert.That(HoursOff(results), Is.EqualTo(restarts ? [22] : new[] { 22, 23, 24 }));
    }

    private static IEnumerable<int> HoursOff(DayResults results) =>
        results.Passes[^1].Schedules.Where(row => row is { Resource: "G", Committed: false }).Select(row => row.Hour);

    private static DaySheet OneUnit(object generator, params int[] demandMw)
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = demandMw.Length });
        sheet.Add("generators", generator);
        sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = 20 });
        foreach (var (index, mw) in demandMw.Index())
        {
            sheet.Add("demand", new { hour = index + 1, average_mw = mw });
        }

        return sheet;
    }
}
