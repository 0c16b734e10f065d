using Edac.Market;

namespace Edac.Formats;

/// <summary>Builds the intertie zones with their loop flows, and the limits on them.</summary>
internal sealed class ZoneBuilder(DayTables input, Sites sites)
{
    private readonly HourlyRows _flows = new(input, LoopFlowTable.Spec);
    private readonly ILookup<int, Row> _carriers = input.ByOwner(LoopFlowTable.Buses);

    public static List<IntertieZone> Build(DayTables input, Sites sites) =>
        [.. input[ZoneTable.Spec].Rows.Select(new ZoneBuilder(input, sites).Build)];

    public static List<IntertieLimit> Limits(DayTables input)
    {
        var hourly = new HourlyRows(input, IntertieLimitTable.Spec);
        var limits = new List<IntertieLimit>();
        foreach (var rows in input.ByOwner(IntertieLimitTable.Zones))
        {
            limits.Add(new(
                input.Ids[IdKind.Limit][rows.Key],
                [
                    .. rows.Where(row => row.Number(IntertieLimitTable.Coefficient) != 0)
                        .Select(row => (row.Whole(ZoneTable.Zone), row.Number(IntertieLimitTable.Coefficient))),
                ],
                hourly.ByHour(
                    rows.Key, cells => hourly.Required(cells, IntertieLimitTable.MaxMw) ?? double.PositiveInfinity)));
        }

        return limits;
    }

    private IntertieZone Build(Row row, int zone)
    {
        var bus = sites.BusOf(row, ResourceColumns.Bus);
        var flowMw = _flows.ByHour(zone, cells => _flows.Required(cells, LoopFlowTable.Mw) ?? 0);
        var injections = new (int Bus, double InjectionMw)[flowMw.Length][];
        for (var hour = 0; hour < flowMw.Length; hour++)
        {
            injections[hour] = Math.Abs(flowMw[hour]) > 0 ? Share(zone, bus, hour, flowMw[hour]) : [];
        }

        if (HourLists.Describe(flowMw.Length, hour => flowMw[hour] != 0 && injections[hour] is []) is { } hours
            && !input.Log.HasErrors)
        {
            input.Warn(
                row, null, $"the loop flow of {Spelling.Quote(row.Text(ZoneTable.Id))} is 0 in {hours}, when its "
                + "buses are cut off from the reference bus");
        }

        return new()
        {
            Id = row.Text(ZoneTable.Id),
            Bus = bus,
            LoopFlowMw = [.. flowMw.Select((mw, hour) => injections[hour] is [] ? 0 : mw)],
            LoopFlowInjections = injections,
        };
    }

    private (int Bus, double InjectionMw)[] Share(int zone, int zoneBus, int hour, double flowMw)
    {
        if (!_carriers.Contains(zone))
        {
            return sites.IsEnergised(zoneBus, hour) ? [(zoneBus, flowMw)] : [];
        }

        var weight = flowMw > 0 ? LoopFlowTable.InflowWeight : LoopFlowTable.OutflowWeight;
        if (_carriers[zone].All(row => row.Number(weight) == 0) && input[LoopFlowTable.Buses].IsWhole)
        {
            input.Error(
                _carriers[zone].First(), weight, "the zone has a loop flow this way, but all its weights are 0");
        }

        var carriers = _carriers[zone]
            .Where(row => row.Number(weight) > 0 && sites.IsEnergised(row.Whole(LoopFlowTable.Bus), hour))
            .ToList();
        var total = carriers.Sum(row => row.Number(weight));
        return [.. carriers.Select(row => (row.Whole(LoopFlowTable.Bus), flowMw * row.Number(weight) / total))];
    }
}
