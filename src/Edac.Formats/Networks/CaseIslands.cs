using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>The parts that a file's branches in service join, and their swing buses.</summary>
internal static class CaseIslands
{
    /// <summary>The buses of each, the largest island first.</summary>
    public static List<int[]> All(CaseData data) => Parts(data.ToNetwork());

    /// <summary>The same, with the islands that DC lines join taken as one.</summary>
    public static List<int[]> JoinedByLinks(CaseData data)
    {
        var network = data.ToNetwork();
        var links =
            data.Links.Select(link => new Branch { Id = link.Id, FromBus = link.FromBus, ToBus = link.ToBus, XPu = 0 });
        return Parts(network with { Branches = [.. network.Branches, .. links] });
    }

    public static List<int[]> WithSwingBus(CaseData data) => All(data).FindAll(island => HasSwingBus(data, island));

    public static bool HasSwingBus(CaseData data, int[] island) =>
        island.Any(bus => data.Buses[bus].Kind == BusKind.Swing);

    /// <summary>
    /// Where the file marks none at all, each island that has a machine takes its first generator bus.
    /// </summary>
    public static void MarkSwingBusesIfNone(CaseData data)
    {
        if (data.Buses.Exists(bus => bus.Kind == BusKind.Swing))
        {
            return;
        }

        var machineBuses = data.Machines.Where(machine => machine.InService).Select(machine => machine.Bus).ToHashSet();
        foreach (var island in All(data))
        {
            var candidates = island.Where(machineBuses.Contains).Select(bus => data.Buses[bus]);
            if (candidates.OrderBy(bus => bus.Kind == BusKind.Load).FirstOrDefault() is { } swing)
            {
                swing.Kind = BusKind.Swing;
                data.Source.Note("no bus is a swing bus (type 3), so one was taken", swing.Line, $"bus {swing.Bus.Id}");
            }
        }
    }

    /// <summary>Gives a swing bus to each island that has none, and that DC lines join to one that has.</summary>
    public static void MarkSwingBusesBehindLinks(CaseData data)
    {
        List<(int Near, int Far)> ends =
            [.. data.Links.SelectMany(link => new[] { (link.FromBus, link.ToBus), (link.ToBus, link.FromBus) })];
        var islands = ends.Count == 0 ? [] : All(data);
        bool IsEnergised(int bus) => HasSwingBus(data, islands.First(island => island.Contains(bus)));
        while (ends.FindIndex(end => IsEnergised(end.Near) && !IsEnergised(end.Far)) is >= 0 and var found)
        {
            var (controls, converter) = (data.VoltageControls(), ends[found].Far);
            var island = islands.First(island => island.Contains(converter));
            var swing = data.Buses[island.FirstOrDefault(bus => controls[bus] is not null, converter)];
            swing.Kind = BusKind.Swing;
            data.Source.Note(
                "an island that only DC lines reach has no swing bus, so one was taken",
                swing.Line,
                $"bus {swing.Bus.Id}");
        }
    }

    private static List<int[]> Parts(Network network)
    {
        var islands = Topology.Islands(network);
        return
        [
            .. Enumerable.Range(0, network.Buses.Count).GroupBy(bus => islands[bus], (_, buses) => buses.ToArray())
                .OrderByDescending(buses => buses.Length),
        ];
    }
}
