using Edac.Grid;
using Edac.Market;

namespace Edac.Formats;

/// <summary>Builds each hour's load shares, loss factors and voltage controls.</summary>
internal static class BusHourBuilder
{
    /// <summary>Shares that cancel to within this part of their size have no sum to divide by.</summary>
    private const double LeastNetShare = 1e-9;

    /// <returns>By hour, then bus.</returns>
    public static BusHour[][] Build(DayTables input, Sites sites)
    {
        var hourly = new HourlyRows(input, BusTable.Hourly, BusTable.Spec);
        var rows = input[BusTable.Spec].Rows;
        var given = new BusHour[input.HourCount][];
        for (var hour = 0; hour < given.Length; hour++)
        {
            given[hour] = new BusHour[rows.Count];
            for (var bus = 0; bus < rows.Count; bus++)
            {
                given[hour][bus] = ToBusHour(rows[bus], hourly[bus, hour], sites.IsEnergised(bus, hour));
            }
        }

        if (rows.Count == 0)
        {
            return given;
        }

        CheckShares(input, given);
        CheckReferenceLoss(input, hourly, sites.ReferenceBus);
        var distinct = new List<BusHour[]>();
        return Array.ConvertAll(given, buses => HourLists.Share(distinct, Normalise(buses, sites.ReferenceBus)));
    }

    private static BusHour ToBusHour(Row row, HourCells cells, bool isEnergised) => new(
        cells.Number(BusTable.LoadShare),
        cells.Number(BusTable.MarginalLoss),
        row.Number(BusTable.MvarPerMw),
        cells.Given(BusTable.VoltagePu) is { } setPoint
            ? new VoltageControl(setPoint, row.Number(BusTable.MinMvar), row.Number(BusTable.MaxMvar))
            {
                RemoteBus = row.Given(BusTable.RegulatedBus) == row.Given(BusTable.Id)
                    ? null
                    : row.GivenWhole(BusTable.RegulatedBus),
                MvarShare = row.Number(BusTable.MvarShare),
            }
            : null,
        isEnergised);

    private static void CheckShares(DayTables input, BusHour[][] given)
    {
        var (buses, hourly) = (input[BusTable.Spec], input[BusTable.Hourly]);
        if (!buses.IsWhole || !hourly.IsWhole || !input.IsHourCountKnown)
        {
            return;
        }

        var origin = (hourly.Rows.Exists(row => row.Given(BusTable.LoadShare) is not null) ? hourly : buses).Origin;
        var totals = Array.ConvertAll(given, hour => Total(hour, bus => true));
        if (HourLists.Describe(given.Length, hour => totals[hour].Size > 0 && totals[hour].IsTooSmall) is { } bad)
        {
            var cause = $"the shares must add up to more than 0, and do not in {bad}";
            input.Log.Error(origin.Problem(null, BusTable.LoadShare.Name, cause));
        }

        if (Array.Exists(totals, total => total.Size > 0)
            && HourLists.Describe(given.Length, hour => totals[hour].Size == 0) is { } none)
        {
            var cause = $"no bus has a share in {none}, so the reference bus carries all demand then";
            input.Log.Warn(origin.Problem(null, BusTable.LoadShare.Name, cause));
        }
    }

    private static void CheckReferenceLoss(DayTables input, HourlyRows hourly, int referenceBus)
    {
        for (var hour = 0; hour < input.HourCount; hour++)
        {
            var cells = hourly[referenceBus, hour];
            if (Math.Abs(cells.Number(BusTable.MarginalLoss)) > 0)
            {
                input.Log.Warn(cells.Problem(
                    BusTable.MarginalLoss, "loss factors are measured from the reference bus, so its own should be 0"));
            }
        }
    }

    private static BusHour[] Normalise(BusHour[] buses, int referenceBus)
    {
        var total = Total(buses, bus => bus.IsEnergised);
        for (var bus = 0; bus < buses.Length; bus++)
        {
            var share = total.IsTooSmall ? (bus == referenceBus ? 1 : 0)
                : buses[bus].IsEnergised ? buses[bus].LoadShare / total.Net
                : 0;
            buses[bus] = buses[bus] with { LoadShare = share };
        }

        return buses;
    }

    private static ShareTotal Total(BusHour[] buses, Func<BusHour, bool> counts)
    {
        double net = 0, size = 0;
        foreach (var bus in buses)
        {
            var share = counts(bus) ? bus.LoadShare : 0;
            net += share;
            size += Math.Abs(share);
        }

        return new(net, size);
    }

    private sealed record ShareTotal(double Net, double Size)
    {
        public bool IsTooSmall => Net <= LeastNetShare * Size;
    }
}
