using System.Text.Json.Nodes;

namespace Edac.Cli.Tests;

/// <summary>Holds Pass 1 of an imported case against the source file, by the equations of its MODEL.pdf.</summary>
internal sealed class PglibUcModelTests : ScratchTests
{
    private const double ToleranceMw = 0.01;

    // Egret's proven bound and the cost of its best schedule.
    private const double KnownBound = 3_721_386;
    private const double KnownCost = 3_722_274;

    [Test]
    public void PassOneIsTheBenchmarksProblem()
    {
        var path = Checkout.Shared("data/pglib-uc/rts_gmlc/2020-06-09.json");
        var day = Scratch.PathOf("day");
        EdacProcess.RunInProcess("import", "pglib-uc", path, "--out", day).Expect(0);
        EdacProcess.RunInProcess("run", day, "--out", Out, "--passes", "1", "--gap", "0.01").Expect(0);

        var source = JsonNode.Parse(File.ReadAllText(path))!;
        var rows = Files.Rows(Out, "pass1/schedules.csv").ToLookup(row => row["resource"], Hour.Of);
        for (var hour = 0; hour < (int)source["time_periods"]!; hour++)
        {
            double Of(JsonNode? series) => (double)series![hour]!;
            var units = rows.Select(unit => unit.ElementAt(hour)).ToList();
            Assert.That(units.Sum(unit => unit.Mw), Is.EqualTo(Of(source["demand"])).Within(ToleranceMw), "(2)");
            Assert.That(units.Sum(unit => unit.ReserveMw), Is.AtLeast(Of(source["reserves"]) - ToleranceMw), "(3)");
            foreach (var (id, unit) in source["renewable_generators"]!.AsObject())
            {
                var (minMw, maxMw) = (Of(unit!["power_output_minimum"]), Of(unit["power_output_maximum"]));
                Assert.That(rows[id].ElementAt(hour).Mw, Is.InRange(minMw - ToleranceMw, maxMw + ToleranceMw), "(24)");
            }
        }

        var cost = source["thermal_generators"]!.AsObject().Sum(unit => CheckedCost(unit.Value!, rows[unit.Key]));
        var pass = Files.Summary(Out).GetProperty("passes")[0];
        using var all = Assert.EnterMultipleScope();
        Assert.That(pass.GetProperty("objective").GetDouble(), Is.EqualTo(cost).Within(1).And.AtLeast(KnownBound));
        Assert.That(pass.GetProperty("bound").GetDouble(), Is.AtMost(KnownCost));
    }

    private static double CheckedCost(JsonNode unit, IEnumerable<Hour> hours)
    {
        double Of(string key) => (double)unit[key]!;
        double AboveMin(Hour hour) => hour.IsOn ? hour.Mw - Of("power_output_minimum") : 0;
        void AtMost(double value, double limit, string equation) =>
            Assert.That(value, Is.AtMost(limit + ToleranceMw), $"{unit["name"]}, {equation}");

        var before = new Hour(Of("unit_on_t0") == 1, Of("power_output_t0"), 0);
        var (hoursInState, cost) = (Of(before.IsOn ? "time_up_t0" : "time_down_t0"), 0.0);
        foreach (var hour in hours)
        {
            AtMost(Of("must_run"), hour.IsOn ? 1 : 0, "(11)");
            AtMost(hour.Mw + hour.ReserveMw, hour.IsOn ? Of("power_output_maximum") : 0, "(17)");
            AtMost(-AboveMin(hour), 0, "(21)");
            AtMost(AboveMin(hour) + hour.ReserveMw - AboveMin(before), Of("ramp_up_limit"), "(8), (19)");
            AtMost(AboveMin(before) - AboveMin(hour), Of("ramp_down_limit"), "(9), (20)");
            if (hour.IsOn && !before.IsOn)
            {
                AtMost(Of("time_down_minimum"), hoursInState, "(5), (14)");
                AtMost(hour.Mw + hour.ReserveMw, Of("ramp_startup_limit"), "(17)");
                var tiers = unit["startup"]!.AsArray();
                cost += (double)tiers.Last(tier => (double)tier!["lag"]! <= hoursInState)!["cost"]!;
            }
            else if (before.IsOn && !hour.IsOn)
            {
                AtMost(Of("time_up_minimum"), hoursInState, "(4), (13)");
                AtMost(before.Mw + before.ReserveMw, Of("ramp_shutdown_limit"), "(10), (18)");
            }

            cost += hour.IsOn ? ProductionCost(unit, hour.Mw) : 0;
            (hoursInState, before) = (hour.IsOn == before.IsOn ? hoursInState + 1 : 1, hour);
        }

        return cost;
    }

    /// <summary>A convex curve is the highest of its segments' lines.</summary>
    private static double ProductionCost(JsonNode unit, double mw)
    {
        var points = unit["piecewise_production"]!.AsArray()
            .Select(point => (Mw: (double)point!["mw"]!, Cost: (double)point["cost"]!));
        return points.Zip(points.Skip(1), (low, high) =>
            low.Cost + ((mw - low.Mw) * (high.Cost - low.Cost) / (high.Mw - low.Mw))).Max();
    }

    private sealed record Hour(bool IsOn, double Mw, double ReserveMw)
    {
        public static Hour Of(Dictionary<string, string> row) =>
            new(row["committed"] == "1", double.Parse(row["energy_mw"]), double.Parse(row["reserve_10s_mw"]));
    }
}
