using System.Text.Json;
using Edac.Audit.Explain;

namespace Edac.Report.Data;

/// <summary>Each hour's balance, and its generation by fuel.</summary>
internal static class EnergyData
{
    private const int MostUnitsByName = 8;

    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var day = cleared.Day;
        var balance = cleared.Pass.Balance.OrderBy(row => row.Hour).ToList();
        if (balance.Count != day.HourCount)
        {
            throw new ForeignResultsException($"their balance has {balance.Count} hours, not {day.HourCount}");
        }

        json.WriteStartObject("balance");
        json.Series("average", day.HourCount, hour => day.Hours[hour].AverageDemandMw);
        json.Series("peak", day.HourCount, hour => day.Hours[hour].PeakDemandMw);
        json.Series("demand", day.HourCount, hour => balance[hour].DemandMw);
        json.Series("generation", day.HourCount, hour => balance[hour].GenerationMw);
        json.Series("load", day.HourCount, hour => balance[hour].LoadMw);
        json.Series("imports", day.HourCount, hour => balance[hour].ImportMw);
        json.Series("exports", day.HourCount, hour => balance[hour].ExportMw);
        json.Series("loopFlow", day.HourCount, hour => balance[hour].LoopFlowMw);
        json.Series("losses", day.HourCount, hour => balance[hour].LossesMw);
        json.Series("shortage", day.HourCount, hour => balance[hour].ShortageMw);
        json.Series("surplus", day.HourCount, hour => balance[hour].SurplusMw);
        json.Series("lmp", day.HourCount, hour => balance[hour].LoadWeightedLmp);
        json.WriteEndObject();
        json.Objects("fuels", ByFuel(cleared), fuel =>
        {
            json.WriteString("name", fuel.Key);
            json.Series("mw", day.HourCount, hour => fuel.Value[hour]);
        });
    }

    // Where a few units name no fuel, their own names tell more than one band would.
    private static Dictionary<string, double[]> ByFuel(ClearedDay cleared)
    {
        var units = cleared.Day.Generators;
        var unnamed = units.Any(unit => unit.Fuel is not null) ? "no fuel given" : "generation";
        var fuels = new Dictionary<string, double[]>(StringComparer.OrdinalIgnoreCase);
        for (var unit = 0; unit < units.Count; unit++)
        {
            var name = units[unit].Fuel ?? (units.Count <= MostUnitsByName ? units[unit].Id : unnamed);
            fuels.TryAdd(name, new double[cleared.Day.HourCount]);
            foreach (var row in cleared.Schedule(unit))
            {
                fuels[name][row.Hour - 1] += row.EnergyMw + row.RampUpMw;
            }
        }

        foreach (var store in cleared.Participants.Where(who => who.Store is not null))
        {
            fuels.TryAdd("storage", new double[cleared.Day.HourCount]);
            foreach (var row in store.Schedule)
            {
                fuels["storage"][row.Hour - 1] += row.EnergyMw;
            }
        }

        return fuels;
    }
}
