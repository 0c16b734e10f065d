using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>Reserve held against its requirements (4.11.2.2), for the system and then each region.</summary>
internal static class ReserveData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var (day, hours) = (cleared.Day, cleared.Day.HourCount);
        json.Objects<ReserveRegion?>("reserveAreas", [null, .. day.Regions], region =>
        {
            var (sync, ten, thirty) = (new double[hours], new double[hours], new double[hours]);
            for (var index = 0; index < cleared.Resources.Count; index++)
            {
                // Reserve from an intertie lies in no region (6.12.7.1).
                var resource = cleared.Resources[index];
                var counts = region is null || (resource is not Transaction && region.Buses.Contains(resource.Bus));
                foreach (var row in counts ? cleared.Schedule(index) : [])
                {
                    sync[row.Hour - 1] += row.Reserve10SMw;
                    ten[row.Hour - 1] += row.Reserve10NMw;
                    thirty[row.Hour - 1] += row.Reserve30RMw;
                }
            }

            json.WriteString("region", region?.Id);
            json.Series("held10S", hours, hour => sync[hour]);
            json.Series("held10N", hours, hour => ten[hour]);
            json.Series("held30R", hours, hour => thirty[hour]);
            json.Series("min10S", hours, hour => region?.Hours[hour].Min10SMw ?? day.Hours[hour].Min10SMw);
            json.Series("min10R", hours, hour => region?.Hours[hour].Min10RMw ?? day.Hours[hour].Min10RMw);
            json.Series("min30R", hours, hour => region?.Hours[hour].Min30RMw ?? day.Hours[hour].Min30RMw);
            json.Series("max10R", hours, hour => region?.Hours[hour].Max10RMw);
            json.Series("max30R", hours, hour => region?.Hours[hour].Max30RMw);
            WritePrices(json, cleared, region);
        });
    }

    // The system's are the shadow prices alone (6.12.4 to 6.12.6); a region's add its own.
    private static void WritePrices(Utf8JsonWriter json, ClearedDay cleared, ReserveRegion? region)
    {
        var hours = cleared.Day.HourCount;
        var (sync, ten, thirty) = (new double[hours], new double[hours], new double[hours]);
        foreach (var row in cleared.Pass.Constraints)
        {
            var isOwn = region is not null && row.Name == region.Id;
            var prices = row.Kind switch
            {
                LimitKind.Reserve10S => sync,
                LimitKind.Reserve10R => ten,
                LimitKind.Reserve30R => thirty,
                LimitKind.RegionMin10S when isOwn => sync,
                LimitKind.RegionMin10R or LimitKind.RegionMax10R when isOwn => ten,
                LimitKind.RegionMin30R or LimitKind.RegionMax30R when isOwn => thirty,
                _ => null,
            };
            prices?[row.Hour - 1] += LimitIndex.SignedPrice(row);
        }

        json.Series("price10S", hours, hour => sync[hour] + ten[hour] + thirty[hour]);
        json.Series("price10N", hours, hour => ten[hour] + thirty[hour]);
        json.Series("price30R", hours, hour => thirty[hour]);
    }
}
