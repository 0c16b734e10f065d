using System.Numerics;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>
/// Demand at B takes just what puts the units at A on a kink, where any price between two would do. The rulings take
/// the next MW's, and an offer's where the next MW would be a violation.
/// </summary>
[TestFixture("dc", "fixed", "A")]
[TestFixture("dc", "computed", "A")]
[TestFixture("dc", "computed", "B")]
[TestFixture("ac", "computed", "A")]
[TestFixture("ac", "computed", "B")]
public sealed class KinkTests(string powerFlow, string losses, string referenceBus)
{
    private const double RPu = 0.02;
    private const double XPu = 0.1;
    private const double DearPrice = 50;

    [TestCase(100, false, 20, TestName = "AtTheMinimum")]
    [TestCase(100, true, 20, TestName = "AtTheMinimumBesideADearUnit")]
    [TestCase(150, false, 30, TestName = "AtAStepsTop")]
    [TestCase(200, false, 30, TestName = "AtTheCap")]
    [TestCase(200, true, DearPrice, TestName = "AtTheCapBesideADearUnit")]
    public void OnAnOffersKink(double mw, bool hasDearUnit, double price) =>
        AssertPrices(Day(mw, new { min_loading_mw = 100 }, hasDearUnit), mw, price);

    [TestCase(false, 20)]
    [TestCase(true, DearPrice)]
    public void ABlockUnit(bool hasDearUnit, double price) =>
        AssertPrices(Day(150, new { min_loading_mw = 150, max_mw = 150 }, hasDearUnit), 150, price);

    [TestCase(100, false, 20)]
    [TestCase(100, true, DearPrice)]
    [TestCase(160, false, 20)]
    [TestCase(160, true, 20)]
    public void AtTheEndOfAnHoursRamp(double initialMw, bool hasDearUnit, double price)
    {
        var unit = new { initial_mw = initialMw, ramp_up_mw_per_min = 0.5, ramp_down_mw_per_min = 0.5 };

        AssertPrices(Day(130, unit, hasDearUnit), 130, price);
    }

    [TestCase(false, 30)]
    [TestCase(true, DearPrice)]
    public void WithAllItsRoomHeldAsReserve(bool hasDearUnit, double price) =>
        AssertPrices(WithReserve(Day(160, new { }, hasDearUnit), 40), 160, price);

    [TestCase(30, TestName = "ReserveAtAStepsTop")]
    [TestCase(50, TestName = "ReserveAtItsOffersTop")]
    public void OnAReserveOffersKink(double requiredMw)
    {
        var sheet = WithReserve(Day(120, new { }, hasDearUnit: false), requiredMw);

        Assert.That(Prices(sheet).Select(row => row.Reserve10S), Is.All.EqualTo(8).Within(0.01));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void WithTheLineAtItsLimit(bool hasUnitBeyond)
    {
        var sheet = Day(120, new { }, hasDearUnit: false);
        sheet.Rows("branches")[0]["normal_mva"] = Line(120).Mva;
        if (!hasUnitBeyond)
        {
            AssertPrices(sheet, 120, 20);
            return;
        }

        AddDearUnit(sheet, "B");
        AssertLmps(sheet, 20, DearPrice);
    }

    private static DaySheet WithReserve(DaySheet sheet, double requiredMw)
    {
        sheet.Add("reserve_requirements", new { min_10s_mw = requiredMw });
        sheet.Add("offers", new { resource = "G", product = "10s", up_to_mw = 30, price = 5 });
        sheet.Add("offers", new { resource = "G", product = "10s", up_to_mw = 50, price = 8 });
        return sheet;
    }

    private static void AddDearUnit(DaySheet sheet, string bus)
    {
        sheet.Add("generators", new { id = "DEAR", bus });
        sheet.Add("offers", new { resource = "DEAR", up_to_mw = 100, price = DearPrice });
    }

    private static List<PriceRow> Prices(DaySheet sheet)
    {
        var passes = CheckedRun.Of(sheet.ToDay(), new RunOptions { Threads = 1 }).Passes;
        return [.. passes[0].Prices, .. passes[2].Prices];
    }

    private static void AssertLmps(DaySheet sheet, double atA, double atB) => Assert.That(
        Prices(sheet).Select(row => row.Lmp!.Value), Is.EqualTo(new[] { atA, atB, atA, atB }).Within(0.3).Percent);

    private void AssertPrices(DaySheet sheet, double sentMw, double priceAtA)
    {
        var deliveredShare = (Line(sentMw + 0.01).DeliveredMw - Line(sentMw - 0.01).DeliveredMw) / 0.02;
        AssertLmps(sheet, priceAtA, priceAtA / deliveredShare);
    }

    private DaySheet Day(double sentMw, object unit, bool hasDearUnit)
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 1, ["reference_bus"] = referenceBus });
        sheet.Json["settings"] = DaySheet.Cells(new { power_flow = powerFlow, losses, gap = 0 });
        sheet.Add("demand", new { average_mw = Line(sentMw).DeliveredMw });
        sheet.Add("buses", new { id = "A", voltage_pu = 1 });
        sheet.Add("buses", new { id = "B", voltage_pu = 1, load_share = 1 });
        sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", r_pu = RPu, x_pu = XPu });
        sheet.Add("generators", unit);
        var row = sheet.Rows("generators")[0];
        (row["id"], row["bus"], row["initial_hours_on"]) = ("G", "A", 24);
        sheet.Add("offers", new { resource = "G", up_to_mw = 150, price = 20 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 200, price = 30 });
        if (hasDearUnit)
        {
            AddDearUnit(sheet, "A");
        }

        return sheet;
    }

    /// <summary>In closed form, on a base of 100 MVA and with both voltages at 1.</summary>
    private (double DeliveredMw, double Mva) Line(double sentMw)
    {
        var sent = sentMw / 100;
        if (powerFlow == "dc")
        {
            // sent = flow + r·flow²/2, and as much again is lost at the far end.
            var flow = losses == "fixed" ? sent : (Math.Sqrt(1 + (2 * RPu * sent)) - 1) / RPu;
            return (100 * ((2 * flow) - sent), 100 * flow);
        }

        // sent = (cos φ − cos(δ + φ)) / |z|, where φ is the impedance's angle.
        var z = new Complex(RPu, XPu);
        var angle = Math.Acos(Math.Cos(z.Phase) - (sent * z.Magnitude)) - z.Phase;
        var current = (Complex.FromPolarCoordinates(1, angle) - 1) / z;
        return (100 * current.Real, 100 * current.Magnitude);
    }
}
