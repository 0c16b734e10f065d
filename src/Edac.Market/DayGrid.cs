using Edac.Grid;

namespace Edac.Market;

/// <summary>The grid of a day, as the engine, the audit and the explanations all see it.</summary>
public static class DayGrid
{
    public static GridModel Build(Day day)
    {
        var hasResource = new bool[day.Buses.Count];
        foreach (var bus in day.AllResources().Select(resource => resource.Bus)
            .Concat(day.Generators.Select(generator => generator.SteamTurbine?.Bus ?? generator.Bus))
            .Concat(day.Links.SelectMany(link => new[] { link.FromBus, link.ToBus })))
        {
            hasResource[bus] = true;
        }

        return new GridModel(
            [.. day.Hours.Select(hour => hour.Network)],
            day.Contingencies,
            [.. Enumerable.Range(0, day.HourCount).Select(hour => Scope(day, hour, hasResource))]);
    }

    private static ContingencyScope Scope(Day day, int hour, bool[] hasResource)
    {
        double[] loadShares = [.. day.Hours[hour].Buses.Select(bus => bus.LoadShare)];
        bool[] isOccupied = [.. hasResource.Zip(loadShares, (hasOne, share) => hasOne || share != 0)];
        foreach (var (bus, mw) in day.Zones.SelectMany(zone => zone.LoopFlowInjections[hour]))
        {
            isOccupied[bus] |= mw != 0;
        }

        return new ContingencyScope(isOccupied, loadShares, day.Settings.Islanding == IslandingMode.Assess);
    }
}
