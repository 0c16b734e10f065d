using Edac.Market;

namespace Edac.Formats;

internal static class RegionBuilder
{
    public static List<ReserveRegion> Build(DayTables input)
    {
        var hourly = new HourlyRows(input, RegionTable.Requirements);
        var regions = new List<ReserveRegion>();
        foreach (var rows in input.ByOwner(RegionTable.Buses))
        {
            regions.Add(new(
                input.Ids[IdKind.Region][rows.Key],
                rows.Select(row => row.Whole(RegionTable.Bus)).ToHashSet(),
                hourly.ByHour(rows.Key, cells => ToHour(cells, input.Log))));
        }

        return regions;
    }

    private static RegionHour ToHour(HourCells cells, ProblemLog log)
    {
        WarnIfCrossed(cells, RegionTable.Min10SMw, RegionTable.Max10RMw, log);
        WarnIfCrossed(cells, RegionTable.Min10RMw, RegionTable.Max10RMw, log);
        WarnIfCrossed(cells, RegionTable.Min30RMw, RegionTable.Max30RMw, log);
        return new(
            cells.Number(RegionTable.Min10RMw),
            cells.Number(RegionTable.Max10RMw),
            cells.Number(RegionTable.Min30RMw),
            cells.Number(RegionTable.Max30RMw))
        {
            Min10SMw = cells.Number(RegionTable.Min10SMw),
        };
    }

    private static void WarnIfCrossed(HourCells cells, Column min, Column max, ProblemLog log)
    {
        if (cells.Number(min) > cells.Number(max))
        {
            log.Warn(cells.Problem(min, $"the minimum is above {max.Name}, so one of them will be violated"));
        }
    }
}
