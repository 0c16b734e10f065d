using System.Text.Json;
using Edac.Audit.Explain;

namespace Edac.Report.Data;

/// <summary>Each bus's prices, and each hour's marginal offers.</summary>
internal static class PriceData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared, IReadOnlyList<MarginalOffers> marginalByHour)
    {
        var (day, bus, hours) = (cleared.Day, -1, cleared.Day.HourCount);
        var hasIslands = Enumerable.Range(0, hours).Any(cleared.HasIslands);
        json.WriteNumber("referenceBus", day.ReferenceBus);
        json.Objects("buses", day.Buses, item =>
        {
            bus++;
            json.WriteString("id", item.Id);
            if (hasIslands)
            {
                json.Series("swingBus", hours, hour => cleared.SwingBus(bus, hour));
                json.Series("energy", hours, hour => cleared.Price(bus, hour).Energy);
            }

            json.Series("lmp", hours, hour => cleared.Price(bus, hour).Lmp);
            json.Series("loss", hours, hour => cleared.Price(bus, hour).Loss);
            json.Series("congestion", hours, hour => cleared.Price(bus, hour).Congestion);
            json.Series("marginalLoss", hours, hour => cleared.Price(bus, hour).MarginalLoss, 6);
            json.Series("reserve10S", hours, hour => cleared.Price(bus, hour).Reserve10S);
            json.Series("reserve10N", hours, hour => cleared.Price(bus, hour).Reserve10N);
            json.Series("reserve30R", hours, hour => cleared.Price(bus, hour).Reserve30R);
        });
        json.Series("energyPrice", hours, hour => cleared.Price(day.ReferenceBus, hour).Energy);
        json.Objects("zones", cleared.Pass.ZonePrices.GroupBy(row => row.Zone), rows =>
        {
            var byHour = rows.ToLookup(row => row.Hour - 1);
            json.WriteString("id", rows.Key);
            json.Series("lmp", hours, hour => byHour[hour].FirstOrDefault()?.Lmp);
            json.Series("congestion", hours, hour => byHour[hour].FirstOrDefault()?.Congestion);
            json.Series("demand", hours, hour => byHour[hour].FirstOrDefault()?.DemandMw);
        });
        json.Objects("marginal", marginalByHour, marginal =>
        {
            json.Blocks("why", marginal.ToBlocks());
            var offer = 0;
            json.Objects("movers", marginal.Weights ?? [], weights =>
            {
                json.WriteString("id", marginal.Offers[offer].Resource);
                json.Number("price", marginal.Offers[offer++].Price);
                json.Series("weights", weights.Count, effect => weights[effect], 8);
            });
        });
    }
}
