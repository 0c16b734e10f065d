using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>What crosses the interties: each zone's flow, and each limit as 4.11.4.1 counts against it.</summary>
internal static class IntertieData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var (day, hours) = (cleared.Day, cleared.Day.HourCount);
        var inflowMw = day.Zones.Select(zone => zone.LoopFlowMw.ToArray()).ToArray();
        var reserveMw = day.Zones.Select(_ => new double[hours]).ToArray();
        for (var index = 0; index < cleared.Resources.Count; index++)
        {
            if (cleared.Resources[index] is Transaction { Zone: var zone })
            {
                foreach (var row in cleared.Schedule(index))
                {
                    inflowMw[zone][row.Hour - 1] += row.Type == ResourceType.Import ? row.EnergyMw : -row.EnergyMw;
                    reserveMw[zone][row.Hour - 1] += row.Reserve10NMw + row.Reserve30RMw;
                }
            }
        }

        json.Objects("interties", Corridors(day), corridor =>
        {
            var zones = corridor.Zones;
            json.WriteString("name", corridor.Name);
            json.Series("inflow", hours, hour => zones.Sum(term => term.Coefficient * inflowMw[term.Zone][hour]));
            json.Series("reserve", hours, hour =>
                zones.Sum(term => 0.5 * (term.Coefficient + 1) * reserveMw[term.Zone][hour]));
            json.Objects("limits", corridor.Limits, limit =>
            {
                json.WriteString("id", limit.Id);
                json.Series("mw", hours, hour => Sign(limit) * limit.MaxMw[hour]);
            });
        });
    }

    // Each zone, and each other sum of zones that a limit names. A limit on outflow is drawn below its inflow's.
    private static List<Corridor> Corridors(Day day)
    {
        List<Corridor> corridors = [.. day.Zones.Select((zone, index) => new Corridor(zone.Id, [new(index, 1)], []))];
        foreach (var limit in day.IntertieLimits)
        {
            List<Term> zones =
            [
                .. limit.Zones.Where(term => term.Coefficient != 0)
                    .Select(term => new Term(term.Zone, Sign(limit) * term.Coefficient))
                    .OrderBy(term => term.Zone),
            ];
            var corridor = corridors.Find(known => known.Zones.SequenceEqual(zones));
            if (corridor is null)
            {
                var terms = zones.Select(term => $"{(term.Coefficient < 0 ? "-" : "+")} {day.Zones[term.Zone].Id}");
                corridors.Add(corridor = new Corridor(string.Join(' ', terms).TrimStart('+', ' '), zones, []));
            }

            corridor.Limits.Add(limit);
        }

        return corridors.FindAll(corridor => corridor.Zones.Count > 0);
    }

    private static int Sign(IntertieLimit limit) => limit.Zones.Any(term => term.Coefficient > 0) ? 1 : -1;

    private sealed record Term(int Zone, double Coefficient);

    private sealed record Corridor(string Name, List<Term> Zones, List<IntertieLimit> Limits);
}
