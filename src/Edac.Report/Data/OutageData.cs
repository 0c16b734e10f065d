using System.Text.Json;
using Edac.Grid;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>
/// What the day's input takes out of service or holds down. A unit is measured against its offer, and anything else
/// against its own best hour.
/// </summary>
internal static class OutageData
{
    /// <param name="Bus">Where a unit or a store stands.</param>
    private sealed record Outage(
        string Id, string Kind, string State, List<int> Hours, double? LostMw, int? Bus = null);

    public static void Write(Utf8JsonWriter json, Day day) => json.Objects("outages", Find(day), outage =>
    {
        json.WriteString("id", outage.Id);
        json.WriteString("kind", outage.Kind);
        json.WriteString("state", outage.State);
        json.Indices("hours", outage.Hours);
        json.Number("lostMw", outage.LostMw);
        json.Number("bus", outage.Bus);
    });

    private static IEnumerable<Outage> Find(Day day)
    {
        Network In(int hour) => day.Hours[hour].Network;
        IEnumerable<Outage> all =
        [
            .. day.Generators.SelectMany(unit => OfUnit(day, unit)),
            .. day.Storage.SelectMany(store => BelowBest(day, store.Id, "storage", hour => store.Hours[hour].EnergyMwh)
                .Select(outage => outage with { LostMw = null, Bus = store.Bus })),
            .. day.Branches.SelectMany((branch, at) => OfBranch(day, branch.Id, hour => In(hour).Branches[at])),
            .. day.Links.SelectMany(link =>
                BelowBest(day, link.Id, "link", hour => Math.Max(link.Hours[hour].MaxMw, -link.Hours[hour].MinMw))),
            .. In(0).Interfaces.SelectMany((item, at) =>
                BelowBest(day, item.Id, "interface", hour => In(hour).Interfaces[at].MaxMw)
                    .Concat(BelowBest(day, item.Id, "interface, in reverse", hour => -In(hour).Interfaces[at].MinMw))),
            .. day.IntertieLimits.SelectMany(item =>
                BelowBest(day, item.Id, "intertie limit", hour => item.MaxMw[hour])),
            .. day.Buses.Select((bus, at) => new Outage(
                bus.Id, "bus", "cut off", HoursWhere(day, hour => !day.Hours[hour].Buses[at].IsEnergised), null)),
        ];
        return all.Where(outage => outage.Hours.Count > 0);
    }

    // An intermittent unit's maximum and offer are its forecast, and no outage.
    private static IEnumerable<Outage> OfUnit(Day day, Generator unit)
    {
        if (unit.Kind == GeneratorKind.Intermittent)
        {
            yield break;
        }

        double OfferedMw(int hour) => unit.Offers[hour].Energy.TopMw;
        var mostMw = Enumerable.Range(0, day.HourCount).Max(OfferedMw);
        var down = HoursWhere(day, hour => unit.Hours[hour].MaxMw == 0
            || (OfferedMw(hour) > 0 && unit.CapMw(hour) < unit.Hours[hour].MinLoadingMw));
        var derated = HoursWhere(day, hour => unit.CapMw(hour) < OfferedMw(hour) && !down.Contains(hour));
        var deratedMw = derated.Max(hour => (double?)OfferedMw(hour) - unit.CapMw(hour));
        var absent = HoursWhere(day, hour => OfferedMw(hour) == 0 && unit.Kind == GeneratorKind.Dispatchable
            && !down.Contains(hour));
        yield return new(unit.Id, "generator", "out", down, mostMw, unit.Bus);
        yield return new(unit.Id, "generator", "no offer", absent, mostMw, unit.Bus);
        yield return new(unit.Id, "generator", "derated", derated, deratedMw, unit.Bus);
    }

    private static IEnumerable<Outage> OfBranch(Day day, string id, Func<int, Branch> at)
    {
        var down = HoursWhere(day, hour => !at(hour).InService);
        var normal = BelowBest(day, id, "branch", hour => at(hour).NormalMva).ToList();
        var emergency = BelowBest(day, id, "branch, in an emergency", hour => at(hour).EmergencyMva);
        return (normal.Count > 0 ? normal : emergency)
            .Select(derate => derate with { Hours = [.. derate.Hours.Except(down)] })
            .Prepend(new(id, "branch", "out", down, at(0).NormalMva));
    }

    private static IEnumerable<Outage> BelowBest(Day day, string id, string kind, Func<int, double> limit)
    {
        var best = Enumerable.Range(0, day.HourCount).Max(limit);
        return Enumerable.Range(0, day.HourCount).Where(hour => limit(hour) < best)
            .GroupBy(hour => limit(hour) == 0 ? "out" : "derated")
            .Select(hours => new Outage(id, kind, hours.Key, [.. hours], best - hours.Min(limit)));
    }

    private static List<int> HoursWhere(Day day, Func<int, bool> holds) =>
        [.. Enumerable.Range(0, day.HourCount).Where(holds)];
}
