using static Edac.Formats.Column;

namespace Edac.Formats;

internal static class DemandTable
{
    public static readonly Column AverageMw = Amount("average_mw", "MW", "The forecast for Passes 1 and 3").Required();
    public static readonly Column PeakMw = Amount("peak_mw", "MW", "The forecast for Pass 2").Or("`average_mw`");

    public static readonly Column DispatchableMw =
        Amount("dispatchable_mw", "MW", "The dispatchable loads' part of both forecasts (3.1.1)").Or("all load bids");

    public static readonly Column LossAdjustmentMw =
        Number("loss_adjustment_mw", "MW", "Added to supply before any power flow, so losses make it negative").Or(0);

    public static readonly TableSpec Spec = new(
        "demand",
        "The demand forecast. It is the only table that a day must have, and it must cover every hour.",
        [Hour],
        [AverageMw, PeakMw, DispatchableMw, LossAdjustmentMw]);
}

internal static class ReserveTable
{
    public static readonly Column Min10SMw = Amount("min_10s_mw", "MW", "Synchronised ten-minute reserve").Or(0);
    public static readonly Column Min10RMw = Amount("min_10r_mw", "MW", "All ten-minute reserve").Or(0);
    public static readonly Column Min30RMw = Amount("min_30r_mw", "MW", "All reserve").Or(0);

    public static readonly TableSpec Spec = new(
        "reserve_requirements",
        "The system's operating reserve. Each requirement includes the classes before it.",
        [Hour],
        [Min10SMw, Min10RMw, Min30RMw]);
}

internal static class RegionTable
{
    public static readonly Column Id = NewId("region", IdKind.Region, "The region's name");
    public static readonly Column Bus = Reference("bus", IdKind.Bus, "A bus in it").Required();
    public static readonly TableSpec Buses = new("region_buses", "Reserve regions, which may overlap.", [Id, Bus], []);

    public static readonly Column Region = Reference("region", IdKind.Region, "A region").Required();
    public static readonly Column Min10SMw = Amount("min_10s_mw", "MW", "The least synchronised reserve").Or(0);
    public static readonly Column Min10RMw = Amount("min_10r_mw", "MW", "The least ten-minute reserve").Or(0);
    public static readonly Column Max10RMw = Limit("max_10r_mw", "MW", "The most ten-minute reserve");
    public static readonly Column Min30RMw = Amount("min_30r_mw", "MW", "The least reserve of all classes").Or(0);
    public static readonly Column Max30RMw = Limit("max_30r_mw", "MW", "The most reserve of all classes");

    public static readonly TableSpec Requirements = new(
        "region_requirements",
        "Limits on the reserve held in a region.",
        [Region, Hour],
        [Min10SMw, Min10RMw, Max10RMw, Min30RMw, Max30RMw]);
}

internal static class ViolationStepTable
{
    public static readonly Column Kind =
        Keyword("kind", "A key of `violation_prices`", [.. ViolationPriceKeys.Spec.Values.Select(price => price.Name)])
            .Required();

    public static readonly Column UpToMw =
        Number("up_to_mw", "MW", "The step's top, counted from no violation").In(ValueRange.Positive).Required();

    public static readonly Column Price = Amount("price", "$/MW", "The step's price").Required();

    public static readonly TableSpec Spec = new(
        "violation_steps",
        "Lower prices for the first MW of a violation, which make a demand curve of a requirement. Beyond the last "
        + "step, `violation_prices` holds.",
        [Kind, UpToMw],
        [Price])
    {
        IsCurve = true,
    };
}
