using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>A zone's price, and each part of it, is the mean of its buses' by their non-dispatchable demand.</summary>
internal static class ZoneChecks
{
    private const double LeastShare = 1e-9;

    public static void Run(AuditedPass pass, Ledger ledger)
    {
        var (day, buses) = (pass.Day, Enumerable.Range(0, pass.Day.Buses.Count));
        var zones = buses.Select(bus => (day.PlaceOf(bus).Zone, Bus: bus)).Where(each => each.Zone is not null)
            .Concat(buses.Select(bus => (Zone: (string?)ZonePriceRow.WholeSystem, Bus: bus)))
            .GroupBy(each => each.Zone!, each => each.Bus).ToList();
        var rows = new RowGrid(ledger, firstHour: 0, day.HourCount).Arrange(
            "zone_prices.csv",
            pass.Results.ZonePrices,
            zones.ConvertAll(zone => zone.Key),
            row => (row.Hour, row.Zone));
        foreach (var hour in Enumerable.Range(0, day.HourCount))
        {
            foreach (var (row, members) in rows[hour].Zip(zones).Where(each => each.First is not null))
            {
                Check(row, [.. members.Select(bus => (day.Hours[hour].Buses[bus].LoadShare, pass.Prices[hour][bus]))]);
            }
        }

        void Check(ZonePriceRow row, List<(double Share, PriceRow Price)> members)
        {
            var (place, shares) = (new Place(row.Zone, row.Hour - 1), members.Sum(bus => bus.Share));
            var demand = new Figure("demand_mw", row.DemandMw);
            ledger.Equal(Rule.ZonePrice, place, demand, shares * pass.DemandMw(row.Hour - 1), Tolerance.Mw);
            if (Math.Abs(shares) <= LeastShare)
            {
                ledger.Require(Rule.ZonePrice, place, row.Lmp is null, "it has no share of demand, but has a price");
                return;
            }

            Mean("lmp", row.Lmp, bus => bus.Lmp);
            Mean("the energy part", row.Energy, bus => bus.Energy);
            Mean("the loss part", row.Loss, bus => bus.Loss);
            Mean("the congestion part", row.Congestion, bus => bus.Congestion);

            void Mean(string name, double? reported, Func<PriceRow, double?> part)
            {
                var mean = Blurred.Sum(members.Select(bus => bus.Share / shares * Blurred.Read(part(bus.Price))));
                var figure = new Figure(name, reported ?? double.NaN, Unit.Price);
                ledger.Equal(Rule.ZonePrice, place, figure, mean.Value, mean.Blur + Tolerance.Price);
            }
        }
    }
}
