using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>A zone's price is the mean of its buses', weighted by their non-dispatchable demand.</summary>
internal static class ZonePrices
{
    // Load shares may be negative, and so may cancel.
    private const double LeastShare = 1e-9;

    public static ZonePriceRow[] Of(Day day, PassResults pass)
    {
        var buses = Enumerable.Range(0, day.Buses.Count).ToArray();
        (string Name, int[] Buses)[] zones =
        [
            (ZonePriceRow.WholeSystem, buses),
            .. buses.Where(bus => day.PlaceOf(bus).Zone is not null).GroupBy(bus => day.PlaceOf(bus).Zone!)
                .Select(zone => (zone.Key, zone.ToArray())),
        ];
        return [.. day.Hours.SelectMany((_, hour) => zones.Select(zone => Row(hour, zone.Name, zone.Buses)))];

        ZonePriceRow Row(int hour, string name, int[] members)
        {
            double shares = 0, energy = 0, loss = 0, congestion = 0;
            foreach (var bus in members)
            {
                var (share, price) = (day.Hours[hour].Buses[bus].LoadShare, pass.Prices[(hour * buses.Length) + bus]);
                shares += share;
                energy += share * (price.Energy ?? 0);
                loss += share * (price.Loss ?? 0);
                congestion += share * (price.Congestion ?? 0);
            }

            double? weight = Math.Abs(shares) > LeastShare ? 1 / shares : null;
            return new ZonePriceRow(
                hour + 1,
                name,
                weight * (energy + loss + congestion),
                weight * energy,
                weight * loss,
                weight * congestion,
                shares * pass.Balance[hour].DemandMw);
        }
    }
}
