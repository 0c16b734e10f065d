using System.Text.Json;
using Edac.Audit.Explain;

namespace Edac.Report.Data;

/// <summary>For the drawing of the network: each branch's ends and flows, and the places that buses give.</summary>
internal static class MapData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var (day, index) = (cleared.Day, -1);
        var flows = cleared.Pass.Flows.Where(row => row.Hour >= 1 && row.Hour <= day.HourCount)
            .ToLookup(row => row.Branch);
        json.WriteStartObject("map");
        json.Series("latitude", day.Buses.Count, bus => day.PlaceOf(bus).Latitude, 5);
        json.Series("longitude", day.Buses.Count, bus => day.PlaceOf(bus).Longitude, 5);
        json.Objects("branches", day.Branches, branch =>
        {
            index++;
            var mw = new double?[day.HourCount];
            foreach (var row in flows[branch.Id])
            {
                mw[row.Hour - 1] = row.Mw;
            }

            json.WriteString("id", branch.Id);
            json.WriteNumber("from", branch.FromBus);
            json.WriteNumber("to", branch.ToBus);
            json.Series("mw", day.HourCount, hour => mw[hour], 0);
            json.Indices(
                "hoursOut",
                Enumerable.Range(0, day.HourCount).Where(hour => !day.Hours[hour].Network.Branches[index].InService));
        });
        json.WriteEndObject();
    }
}
