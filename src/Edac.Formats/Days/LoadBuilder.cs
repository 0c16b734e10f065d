using Edac.Market;

namespace Edac.Formats;

internal static class LoadBuilder
{
    public static List<DispatchableLoad> Build(DayTables input, ResourceParts parts)
    {
        var hourly = new HourlyRows(input, LoadTable.Hourly, LoadTable.Spec);
        var loads = new List<DispatchableLoad>();
        foreach (var row in input[LoadTable.Spec].Rows)
        {
            var id = row.Text(LoadTable.Id);
            var bus = parts.Sites.BusOf(row, ResourceColumns.Bus);
            loads.Add(new()
            {
                Id = id,
                Bus = bus,
                Offers = parts.OffersInForce(row, id, bus),
                RampRanges = parts.RampRanges(row, id),
                ReserveRampMwPerMin = row.Number(ResourceColumns.ReserveRamp),
                InitialMw = row.Given(ResourceColumns.InitialMw),
                MaxReductionMw = hourly.ByHour(loads.Count, cells => cells.Number(LoadTable.MaxReductionMw)),
            });
        }

        return loads;
    }
}
