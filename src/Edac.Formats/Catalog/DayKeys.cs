using Edac.Market;
using static Edac.Formats.Column;

namespace Edac.Formats;

internal static class DayKeys
{
    public const int CurrentFormat = 1;
    public const int MostHours = 168;

    public static readonly Column Format = Count("format", null, "The version of this format")
        .In(new(CurrentFormat, CurrentFormat)).Or(CurrentFormat);

    public static readonly Column Base =
        Label("base", "Another day's JSON file or folder; this file then gives only what differs from it");

    public static readonly Column Name = Label("name", "A label, copied into the results");
    public static readonly Column Description = Label("description", "A label, shown in the report");
    public static readonly Column Date = new("date", ColumnType.Date, "The market day, copied into the results");

    public static readonly Column Hours = Count("hours", "h", "The length of the day; market days have 24 all year")
        .In(new(1, MostHours)).Or(Day.HoursPerDay);

    public static readonly Column FinalHour =
        Count("final_hour", null, "The final state and the settlement are taken here; later hours look ahead")
            .In(new(1, MostHours)).Or("`hours`");

    public static readonly Column Network =
        Label("network", "A MATPOWER `.m` or PSS/E `.raw` or `.rawx` file in place of `buses` and `branches`");

    public static readonly Column ReferenceBus = Id("reference_bus", "The bus whose price is the energy price")
        .Or("the network file's, else the first bus");

    public static readonly Column BaseMva =
        Number("base_mva", "MVA", "The base of per-unit values; a network file brings its own")
            .In(ValueRange.Positive).Or(100);

    public static readonly Column InitialNetImportMw =
        Number("initial_net_import_mw", "MW", "Hour 0, for the net import ramp").Or("hour 1 is free");

    public static readonly Column Schema = Label("$schema", "For editors: where the output of `edac schema` is kept");

    public static readonly TableSpec Spec = new(
        "day",
        "The top-level keys, beside `settings`, `violation_prices` and the tables.",
        [],
        [
            Format, Base, Name, Description, Date, Hours, FinalHour, Network, ReferenceBus, BaseMva, InitialNetImportMw,
            Schema,
        ]);
}

internal static class SettingKeys
{
    private static readonly Settings Defaults = new();

    public static readonly Column PowerFlow =
        Keyword("power_flow", "The security assessment's flow", "ac", "dc").Or((int)Defaults.PowerFlow);

    public static readonly Column Losses =
        Keyword("losses", "From the power flow, or the input's factors and adjustments", "computed", "fixed")
            .Or((int)Defaults.Losses);

    public static readonly Column NMinus1 =
        Flag("n_minus_1", "Add the loss of each branch that `contingencies` does not list alone, under its id")
            .Or(Defaults.NMinus1);

    public static readonly Column Islanding =
        Keyword("islanding", "What is done with a contingency that cuts off demand or a resource", "skip", "assess")
            .Or((int)Defaults.Islanding);

    public static readonly Column Gap =
        Number(
            "gap", Share, "The proven distance from the optimum at which a pass stops, of the positive offered costs")
            .In(ValueRange.Fraction).Or(Defaults.Gap);

    public static readonly Column TimeLimitS = Number("time_limit_s", "s", "For the whole run, shared among the passes")
        .In(ValueRange.Positive).Or(Defaults.TimeLimitS);

    public static readonly Column PriceMultiplier =
        Number("price_multiplier", null, "Divides the part of a price above the Pass 1 LMP in Pass 2 (5.6.2.1)")
            .In(ValueRange.Positive).Or(Defaults.PriceMultiplier);

    public static readonly Column RampUpFraction =
        Number("ramp_up_fraction", Share, "Of the minimum loading point, injected in the hour before a start (3.5.1)")
            .In(ValueRange.Fraction).Or(Defaults.RampUpFraction);

    public static readonly Column Reserve10EnergyFactor =
        Amount("reserve_10_energy_factor", "MWh/MW", "What ten-minute reserve takes of a daily energy limit")
            .Or(Defaults.Reserve10EnergyFactor);

    public static readonly Column Reserve30EnergyFactor =
        Amount("reserve_30_energy_factor", "MWh/MW", "What thirty-minute reserve takes of a daily energy limit")
            .Or(Defaults.Reserve30EnergyFactor);

    public static readonly TableSpec Spec = new(
        "settings",
        "How the day is run. The flags of `edac run` override these.",
        [],
        [
            PowerFlow, Losses, NMinus1, Islanding, Gap, TimeLimitS, PriceMultiplier, RampUpFraction,
            Reserve10EnergyFactor, Reserve30EnergyFactor,
        ]);

    public static Settings ToSettings(Row row) => new()
    {
        PowerFlow = (PowerFlowKind)row.Whole(PowerFlow),
        Losses = (LossMode)row.Whole(Losses),
        NMinus1 = row.Flag(NMinus1),
        Islanding = (IslandingMode)row.Whole(Islanding),
        Gap = row.Number(Gap),
        TimeLimitS = row.Number(TimeLimitS),
        PriceMultiplier = row.Number(PriceMultiplier),
        RampUpFraction = row.Number(RampUpFraction),
        Reserve10EnergyFactor = row.Number(Reserve10EnergyFactor),
        Reserve30EnergyFactor = row.Number(Reserve30EnergyFactor),
    };
}

internal static class ViolationPriceKeys
{
    /// <summary>Its columns are in the order of <see cref="LimitKind"/>.</summary>
    public static readonly TableSpec Spec = new(
        "violation_prices",
        "What it costs to break each kind of system limit (4.6.2.4). The defaults are this project's, not the IESO's.",
        [],
        [.. Enum.GetValues<LimitKind>().Select(Price)]);

    public static ViolationPrices ToPrices(Row row)
    {
        var prices = ViolationPrices.Default;
        for (var kind = 0; kind < Spec.Columns.Count; kind++)
        {
            prices = prices.With((LimitKind)kind, row.Number(Spec.Columns[kind]));
        }

        return prices;
    }

    private static Column Price(LimitKind kind) => Number(Spelling.SnakeCase(kind.ToString()), "$/MW", MeaningOf(kind))
        .In(ValueRange.Positive).Or(ViolationPrices.Default[kind]);

    private static string MeaningOf(LimitKind kind) => kind switch
    {
        LimitKind.Shortage => "Demand that is not served",
        LimitKind.Surplus => "Generation that cannot be used",
        LimitKind.Reserve10S => "Synchronised ten-minute reserve that is missing",
        LimitKind.Reserve10R => "Ten-minute reserve that is missing",
        LimitKind.Reserve30R => "Thirty-minute reserve that is missing",
        LimitKind.RegionMin10S => "Synchronised ten-minute reserve below a region's minimum",
        LimitKind.RegionMin10R => "Ten-minute reserve below a region's minimum",
        LimitKind.RegionMin30R => "Thirty-minute reserve below a region's minimum",
        LimitKind.RegionMax10R => "Ten-minute reserve above a region's maximum",
        LimitKind.RegionMax30R => "Thirty-minute reserve above a region's maximum",
        LimitKind.Transmission => "Flow beyond a normal limit",
        LimitKind.Contingency => "Flow beyond an emergency limit after a contingency",
        LimitKind.Intertie => "Flow beyond an intertie limit",
        _ => "A change in net import beyond its limit",
    };
}
