using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Money;

/// <summary>
/// On two buses the network's own lost opportunity is plain arithmetic, and the audit's best days give the units'. So
/// any prices can be tried against the hull prices, with none of the engine's code.
/// </summary>
public sealed class HullOptimumTests
{
    private const int HourCount = 4;
    private const double LineMw = 40;
    private const double ReserveMw = 15;
    private const int Tries = 150;

    [Test]
    public void NoOtherPricesLeaveLessLostOpportunity() => PropertyRun.Check(share: 0.4, TwoBuses, (sheet, seed) =>
    {
        var (day, dice) = (sheet.ToDay(), new Dice(seed));
        var options = CheckedRun.Pass1(seed % 2 == 0 ? Strategy.Fast : Strategy.Plain) with { HullPrices = true };
        var results = CheckedRun.Of(day, options);
        var pass = AuditedPass.Match(day, results, results.Passes[0], earlier: null, new Ledger(1))!;
        var hull = results.Hull!.Prices;
        var least = TotalLost(pass, hull);
        var others = Enumerable.Range(0, Tries).Select(_ => Moved(hull, dice)).Append(results.Passes[0].Prices);
        var best = others.Min(prices => TotalLost(pass, prices));
        PropertyException.Unless(least <= best + 0.05, "better prices", $"{best} against {least} at hull prices");
        return least < TotalLost(pass, results.Passes[0].Prices) - 1;
    });

    private static double TotalLost(AuditedPass pass, IReadOnlyList<PriceRow> prices)
    {
        var hours = prices.Chunk(2).ToList();
        var days = new BestDays(pass, hours.ConvertAll(hour => HourPayments.Of(pass, hour, [], [], 0)));
        return pass.Resources.Select((_, index) => days.Of(index).Dollars).Sum() + hours.Select((buses, hour) =>
        {
            var spread = buses[1].Lmp!.Value - buses[0].Lmp!.Value;
            var heldMw = pass.Resources.Sum(resource => resource.Hours[hour].ReserveMw);
            return (LineMw * Math.Abs(spread)) - (pass.NetInjectionMw(hour)[0] * spread)
                + (buses[0].Reserve30R!.Value * (heldMw - ReserveMw));
        }).Sum();
    }

    private static IReadOnlyList<PriceRow> Moved(IReadOnlyList<PriceRow> prices, Dice dice)
    {
        var (size, chance) = (dice.Pick(0.05, 0.5, 5), dice.Pick(0.1, 0.3, 1));
        return [.. prices.Chunk(2).SelectMany(buses =>
        {
            var (both, reserve) = (Step(), Math.Max(0, buses[0].Reserve30R!.Value + Step()));
            return buses.Select(row => row with { Lmp = row.Lmp + both + Step(), Reserve30R = reserve });
        })];

        double Step() => dice.Chance(chance) ? size * dice.Whole(-100, 100) / 100 : 0;
    }

    private static DaySheet TwoBuses(int seed)
    {
        var (sheet, dice) = (new DaySheet(new() { ["hours"] = HourCount }), new Dice(seed));
        sheet.Json["settings"] = DaySheet.Cells(new { power_flow = "dc", losses = "fixed", gap = 0 });
        sheet.Add("branches", new { id = "AB", from_bus = "A", to_bus = "B", x_pu = 0.1, normal_mva = LineMw });
        sheet.Add("reserve_requirements", new { min_30r_mw = ReserveMw });
        for (var hour = 1; hour <= HourCount; hour++)
        {
            sheet.Add("demand", new { hour, average_mw = dice.Whole(40, 220) });
        }

        foreach (var bus in new[] { "A", "B" })
        {
            sheet.Add("buses", new { id = bus, load_share = dice.Whole(1, 4) });
            sheet.Add("generators", new { id = bus, bus });
            sheet.Add("offers", new { resource = bus, up_to_mw = 400, price = dice.Whole(70, 120) });
            sheet.Add("offers", new { resource = bus, product = "30r", up_to_mw = 50, price = dice.Whole(10, 30) });
        }

        foreach (var id in new[] { "G1", "G2", "G3", "G4" })
        {
            sheet.Add("generators", new
            {
                id,
                bus = dice.Pick("A", "B"),
                min_loading_mw = dice.Whole(10, 50),
                startup_cost = dice.Whole(0, 900),
                speed_no_load_cost = dice.Whole(0, 300),
                min_run_hours = dice.Whole(1, 3),
                min_down_hours = dice.Whole(1, 2),
                ramp_up_mw_per_min = dice.Pick(0.3, 0.6, 5),
                ramp_down_mw_per_min = dice.Pick(0.3, 0.6, 5),
            });
            sheet.Add("offers", new { resource = id, up_to_mw = 60, price = dice.Whole(10, 35) });
            sheet.Add("offers", new { resource = id, up_to_mw = dice.Whole(70, 120), price = dice.Whole(35, 60) });
            sheet.Add("offers", new { resource = id, product = "30r", up_to_mw = 20, price = dice.Whole(0, 8) });
        }

        return sheet;
    }
}
