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
                HourlyRampRanges = HourlyRampRanges(input, parts, hourly, loads.Count),
                ReserveRampMwPerMin = row.Number(ResourceColumns.ReserveRamp),
                InitialMw = row.Given(ResourceColumns.InitialMw),
                MaxReductionMw = hourly.ByHour(loads.Count, cells => cells.Number(LoadTable.MaxReductionMw)),
            });
        }

        return loads;
    }

    private static IReadOnlyList<RampRange>[] HourlyRampRanges(
        DayTables input, ResourceParts parts, HourlyRows hourly, int load)
    {
        var given = Enumerable.Range(0, input.HourCount)
            .SelectMany(hour => new[] { hourly[load, hour].OfHour, hourly[load, hour].AllDay })
            .FirstOrDefault(row => row is not null && ResourceParts.HasSingleRate(row));
        if (given is null)
        {
            return [];
        }

        if (parts.RangeRows(given.Text(LoadTable.Load)).Any())
        {
            input.Warn(given, null, "the hourly ramp rates are not used: ramp_ranges stands in their place");
            return [];
        }

        return hourly.ByHour<IReadOnlyList<RampRange>>(load, cells =>
        [
            new(double.PositiveInfinity, cells.Number(ResourceColumns.RampUp), cells.Number(ResourceColumns.RampDown)),
        ]);
    }
}
