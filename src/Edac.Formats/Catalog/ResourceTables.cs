using Edac.Market;
using static Edac.Formats.Column;

namespace Edac.Formats;

/// <summary>The columns that several tables of resources have.</summary>
internal static class ResourceColumns
{
    public static readonly Column Bus = Reference("bus", IdKind.Bus, "Where it is connected")
        .Or("the reference bus, if there are no branches");

    public static readonly Column RampUp = Limit("ramp_up_mw_per_min", "MW/min", "How fast its MW can rise");
    public static readonly Column RampDown = Limit("ramp_down_mw_per_min", "MW/min", "How fast its MW can fall");
    public static readonly Column ReserveRamp = Limit("reserve_ramp_mw_per_min", "MW/min", "How fast it gives reserve");
    public static readonly Column InitialMw = Amount("initial_mw", "MW", "Its MW in hour 0").Or("hour 1 is free");
}

internal static class GeneratorTable
{
    public static readonly Column Id = NewId("id", IdKind.Generator, "The generator's name");

    public static readonly Column Kind = Keyword(
        "kind",
        "Kinds other than `dispatchable` are always committed, and give no reserve",
        ["dispatchable", "self_scheduling", "transitional", "intermittent"]).Or((int)GeneratorKind.Dispatchable);

    public static readonly Column Fuel = Label("fuel", "Groups supply in the report");
    public static readonly Column MinRunHours = Count("min_run_hours", "h", "The minimum run time").Or(0);
    public static readonly Column MinDownHours = Count("min_down_hours", "h", "The minimum down time").Or(0);
    public static readonly Column MaxStarts = Count("max_starts", null, "In each block of 24 hours").Or("no limit");
    public static readonly Column DailyEnergyMwh = Limit("daily_energy_mwh", "MWh", "In each block of 24 hours");

    public static readonly Column InitialHoursOn =
        Elapsed("initial_hours_on", "How long it has run when the day begins; 0 is off").Or(0);

    public static readonly Column InitialHoursOff =
        Elapsed("initial_hours_off", "How long it has been off when the day begins").Or("long ago");

    public static readonly Column StartupLimitMw =
        Amount("startup_limit_mw", "MW", "The most output plus reserve in the hour of a start")
            .Or("half an hour's ramp");

    public static readonly Column ShutdownLimitMw =
        Amount("shutdown_limit_mw", "MW", "The same in the last hour before a stop").Or("half an hour's ramp");

    public static readonly Column MinMvar = Number("min_mvar", "MVAr", "Its least reactive output").Or("the bus's");
    public static readonly Column MaxMvar = Number("max_mvar", "MVAr", "Its most reactive output").Or("the bus's");
    public static readonly Column SteamTurbine = Column.Id("steam_turbine", "Makes it a pseudo-unit of this turbine");

    public static readonly Column SteamBus = Reference("steam_bus", IdKind.Bus, "Where the steam turbine is connected")
        .Or("that of the turbine's other units, else as `bus` is");

    public static readonly Column MinLoadingMw = Amount("min_loading_mw", "MW", "The minimum loading point").Or(0);
    public static readonly Column StartupCost = Number("startup_cost", "$", "The cost of a start").Or(0);

    public static readonly Column SpeedNoLoadCost =
        Number("speed_no_load_cost", "$/h", "The cost of a committed hour, beside its energy").Or(0);

    public static readonly Column MinMw = Amount("min_mw", "MW", "The operator's floor; above 0 it forces it on").Or(0);
    public static readonly Column MaxMw = Limit("max_mw", "MW", "The operator's ceiling; 0 is an outage");
    public static readonly Column MustRun = Flag("must_run", "Forces it on").Or(false);
    public static readonly Column Regulating = Flag("regulating", "Forces it on, to regulate").Or(false);
    public static readonly Column Generator = Reference("generator", IdKind.Generator, "A generator").Required();

    public static readonly TableSpec Hourly = new(
        "generator_hours",
        "What differs by hour from a generator's own row.",
        [Generator, Hour],
        [MinLoadingMw, StartupCost, SpeedNoLoadCost, MinMw, MaxMw, MustRun, Regulating]);

    public static readonly TableSpec Spec = new(
        "generators",
        "Generating units and pseudo-units. Their energy and reserve are offered in `offers`.",
        [Id],
        [
            ResourceColumns.Bus, Kind, Fuel, MinRunHours, MinDownHours, MaxStarts, DailyEnergyMwh,
            ResourceColumns.RampUp, ResourceColumns.RampDown, ResourceColumns.ReserveRamp, InitialHoursOn,
            InitialHoursOff, ResourceColumns.InitialMw, StartupLimitMw, ShutdownLimitMw, MinMvar, MaxMvar,
            SteamTurbine, SteamBus, .. Hourly.Values,
        ]);
}

internal static class StartupCostTable
{
    public static readonly Column HoursOff =
        Count("hours_off", "h", "The cost holds from this many hours offline; the first also below it").Required();

    public static readonly Column Cost = Number("cost", "$", "The cost of a start").Required();

    public static readonly TableSpec Spec = new(
        "startup_costs",
        "Hot, warm and cold starts, in place of `startup_cost`.",
        [GeneratorTable.Generator, HoursOff],
        [Cost])
    {
        IsCurve = true,
    };
}

internal static class LoadTable
{
    public static readonly Column Id = NewId("id", IdKind.Load, "The load's name");
    public static readonly Column MaxReductionMw = Limit("max_reduction_mw", "MW", "How far below its bid it can go");
    public static readonly Column Load = Reference("load", IdKind.Load, "A dispatchable load").Required();

    public static readonly TableSpec Hourly = new(
        "load_hours",
        "What differs by hour from a load's own row. An hour's ramp rates limit the move into it.",
        [Load, Hour],
        [MaxReductionMw, ResourceColumns.RampUp, ResourceColumns.RampDown]);

    public static readonly TableSpec Spec = new(
        "loads",
        "Dispatchable loads, which bid in `offers`. Their MW and ramp rates are of consumption.",
        [Id],
        [
            ResourceColumns.Bus, ResourceColumns.RampUp, ResourceColumns.RampDown, ResourceColumns.ReserveRamp,
            ResourceColumns.InitialMw, MaxReductionMw,
        ]);
}

internal static class RampRangeTable
{
    public static readonly Column Resource = Reference("resource", IdKind.Resource, "A generator or load").Required();

    public static readonly Column UpToMw =
        Number("up_to_mw", "MW", "The range's top; the last must reach the top of the offer, and goes on above it")
            .In(ValueRange.Positive).Required();

    public static readonly Column Up = Amount("ramp_up_mw_per_min", "MW/min", "The rate upward").Required();
    public static readonly Column Down = Amount("ramp_down_mw_per_min", "MW/min", "The rate downward").Required();

    public static readonly TableSpec Spec = new(
        "ramp_ranges",
        "Ramp rates by level (4.6.2.8), in place of the single rates.",
        [Resource, UpToMw],
        [Up, Down])
    {
        IsCurve = true,
    };
}

internal static class OfferTable
{
    /// <summary>The keyword after those of <see cref="Market.Product"/>: a bid that only storage makes.</summary>
    public const int Charge = (int)Market.Product.Reserve30R + 1;

    public static readonly Column Resource =
        Reference("resource", IdKind.Resource, "A generator, load, transaction or storage").Required();

    public static readonly Column Product =
        Keyword("product", "Energy, a class of reserve, or storage's charge", "energy", "10s", "10n", "30r", "charge")
            .Or((int)Market.Product.Energy);

    public static readonly Column UpToMw = Amount("up_to_mw", "MW", "The step's top, counted from 0 MW").Required();
    public static readonly Column Price = Number("price", "$/MWh", "The step's price").Required();

    public static readonly Column SteamShare =
        Number("steam_share", Share, "The steam turbine's part of a pseudo-unit's step").In(ValueRange.Fraction).Or(0);

    public static readonly TableSpec Spec = new(
        "offers",
        "Offers and bids, a row for each step of a curve, in any order. An hour's curve replaces the all-day one.",
        [Resource, Hour, Product, UpToMw],
        [Price, SteamShare])
    {
        IsCurve = true,
    };
}
