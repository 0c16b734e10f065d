using Edac.Grid;
using Edac.Market;

namespace Edac.Formats;

internal static class SystemHourBuilder
{
    public static SystemHour[] Build(DayTables input, Network[] networks, BusHour[][] buses, OfferBook offers)
    {
        var demand = new HourlyRows(input, DemandTable.Spec);
        var reserve = new HourlyRows(input, ReserveTable.Spec);
        var netImportRamp = new HourlyRows(input, NetImportRampTable.Spec);
        RequireEveryHour(input, demand);
        var bids = input[LoadTable.Spec].Rows.ConvertAll(row => offers.Of(row.Text(LoadTable.Id)));
        var hours = new SystemHour[input.HourCount];
        for (var hour = 0; hour < hours.Length; hour++)
        {
            var forecast = demand[0, hour];
            var averageMw = demand.Required(forecast, DemandTable.AverageMw) ?? double.NaN;
            var peakMw = forecast.Given(DemandTable.PeakMw) ?? averageMw;
            var dispatchableMw = forecast.Given(DemandTable.DispatchableMw) ?? bids.Sum(bid => bid[hour].Energy.TopMw);
            WarnOfSlips(input, forecast, dispatchableMw);
            hours[hour] = new()
            {
                AverageDemandMw = averageMw - dispatchableMw,
                PeakDemandMw = peakMw - dispatchableMw,
                LossAdjustmentMw = forecast.Number(DemandTable.LossAdjustmentMw),
                Min10SMw = reserve[0, hour].Number(ReserveTable.Min10SMw),
                Min10RMw = reserve[0, hour].Number(ReserveTable.Min10RMw),
                Min30RMw = reserve[0, hour].Number(ReserveTable.Min30RMw),
                NetImportRampUpMw = netImportRamp[0, hour].Number(NetImportRampTable.UpMw),
                NetImportRampDownMw = netImportRamp[0, hour].Number(NetImportRampTable.DownMw),
                Network = networks[hour],
                Buses = buses[hour],
            };
        }

        return hours;
    }

    private static void RequireEveryHour(DayTables input, HourlyRows demand)
    {
        var table = input[DemandTable.Spec];
        if (table is { IsWhole: true, Rows: [] })
        {
            input.Log.Error(table.Origin.Problem("a day needs the table demand, with average_mw for every hour"));
        }
        else if (table.IsWhole
            && input.IsHourCountKnown
            && HourLists.Describe(input.HourCount, hour => demand[0, hour].Top is null) is { } missing)
        {
            var hint = input.Keys.Given(DayKeys.Hours) is null ? ", unless the key hours says otherwise" : "";
            input.Log.Error(table.Origin.Problem(
                null, Column.Hour.Name, $"demand is missing for {missing}; the day has {input.HourCount} hours{hint}"));
        }
    }

    private static void WarnOfSlips(DayTables input, HourCells forecast, double dispatchableMw)
    {
        var averageMw = forecast.Number(DemandTable.AverageMw);
        if (forecast.Number(DemandTable.PeakMw) < averageMw)
        {
            input.Log.Warn(forecast.Problem(DemandTable.PeakMw, "the peak is below the average"));
        }

        if (dispatchableMw > averageMw)
        {
            input.Log.Warn(forecast.Problem(DemandTable.AverageMw, "the forecast includes the dispatchable loads, but "
                + "is less than their part, so the rest of demand is negative; see dispatchable_mw"));
        }
    }
}
