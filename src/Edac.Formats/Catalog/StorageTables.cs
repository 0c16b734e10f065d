using static Edac.Formats.Column;

namespace Edac.Formats;

internal static class StorageTable
{
    private static readonly ValueRange Efficiency = new(0, 1, ExcludesMin: true);

    public static readonly Column Id = NewId("id", IdKind.Storage, "The storage's name");
    public static readonly Column EnergyMwh = Amount("energy_mwh", "MWh", "The most that it stores").Required();
    public static readonly Column MinEnergyMwh = Amount("min_energy_mwh", "MWh", "The least that it stores").Or(0);

    public static readonly Column InitialEnergyMwh =
        Amount("initial_energy_mwh", "MWh", "What it stores when the day begins").Required();

    public static readonly Column FinalEnergyMwh =
        Amount("final_energy_mwh", "MWh", "The least that it stores after the last hour").Or("the initial energy");

    public static readonly Column ChargeEfficiency =
        Number("charge_efficiency", Share, "The part of what it takes that is stored").In(Efficiency).Or(1);

    public static readonly Column DischargeEfficiency =
        Number("discharge_efficiency", Share, "The part of what it draws down that is given").In(Efficiency).Or(1);

    public static readonly Column LossPerHour =
        Number("loss_per_hour", Share, "The part of its stored energy lost in each hour").In(ValueRange.Loss).Or(0);

    public static readonly Column Storage = Reference("storage", IdKind.Storage, "A storage resource").Required();

    public static readonly TableSpec Hourly = new(
        "storage_hours",
        "What differs by hour from a storage's own row. The limits hold at the end of the hour.",
        [Storage, Hour],
        [EnergyMwh, MinEnergyMwh])
    {
        IsOverride = true,
    };

    public static readonly TableSpec Spec = new(
        "storage",
        "Batteries and pumped storage, which offer `energy` and reserve and bid `charge` in `offers`.",
        [Id],
        [
            ResourceColumns.Bus, .. Hourly.Values, InitialEnergyMwh, FinalEnergyMwh, ChargeEfficiency,
            DischargeEfficiency, LossPerHour, ResourceColumns.ReserveRamp,
        ]);
}

internal static class LinkTable
{
    public static readonly Column Id = NewId("id", IdKind.Link, "The link's name, which no resource has");
    public static readonly Column FromBus = Reference("from_bus", IdKind.Bus, "It sends a positive flow").Required();
    public static readonly Column ToBus = Reference("to_bus", IdKind.Bus, "It sends a negative flow").Required();

    public static readonly Column LossShare =
        Number("loss_share", Share, "The part of what is sent that is lost").In(ValueRange.Loss).Or(0);

    public static readonly Column Price = Number("price", "$/MWh", "The cost of what is sent, either way").Or(0);

    public static readonly Column MaxMw =
        Number("max_mw", "MW", "The most that is sent; every hour needs one, from `links` or `link_hours`");

    public static readonly Column MinMw =
        Number("min_mw", "MW", "The least that is sent; negative is from `to_bus`").Or("minus `max_mw`");

    public static readonly Column Link = Reference("link", IdKind.Link, "A link").Required();

    public static readonly TableSpec Hourly =
        new("link_hours", "What differs by hour from a link's own row.", [Link, Hour], [MaxMw, MinMw]);

    public static readonly TableSpec Spec = new(
        "links",
        "HVDC links, inside one AC network or between islands. The engine chooses their flow.",
        [Id],
        [FromBus, ToBus, LossShare, Price, .. Hourly.Values]);
}
