using static Edac.Formats.Column;

namespace Edac.Formats;

internal static class BusTable
{
    public static readonly Column Id = NewId("id", IdKind.Bus, "The bus's name");
    public static readonly Column Kv = Amount("kv", "kV", "The nominal voltage; 0 is unknown").Or(0);
    public static readonly Column MinPu = Amount("min_pu", "pu", "A voltage below this is a warning").Or(0);
    public static readonly Column MaxPu = Limit("max_pu", "pu", "A voltage above this is a warning");

    public static readonly Column MinMvar =
        Number("min_mvar", "MVAr", "The least output that holds `voltage_pu`").Or(double.NegativeInfinity);

    public static readonly Column MaxMvar =
        Number("max_mvar", "MVAr", "The most output that holds `voltage_pu`").Or(double.PositiveInfinity);

    public static readonly Column ShuntMw = Number("shunt_mw", "MW", "Drawn at 1 pu").Or(0);
    public static readonly Column MvarPerMw = Number("mvar_per_mw", "MVAr/MW", "Its demand's reactive part").Or(0);

    public static readonly Column RegulatedBus =
        Reference("regulated_bus", IdKind.Bus, "The bus whose voltage it holds at `voltage_pu`").Or("itself");

    public static readonly Column MvarShare =
        Number("mvar_share", null, "Its weight in the MVAr, where several buses hold one")
            .In(ValueRange.Positive).Or(1);

    public static readonly Column PickupShare =
        Amount("pickup_share", Share, "Its weight in making up what a contingency loses")
            .Or("0; where no bus has one, its load share");

    public static readonly Column Zone = Column.Id("zone", "The zone whose price it counts in");
    public static readonly Column Latitude = Number("latitude", "deg", "North, for the map").In(new(-90, 90));
    public static readonly Column Longitude = Number("longitude", "deg", "East, for the map").In(new(-180, 180));

    public static readonly Column LoadShare =
        Number("load_share", Share, "Its weight in the demand, normalised in each hour; may be negative").Or(0);

    public static readonly Column MarginalLoss =
        Number("marginal_loss", Share, "MW lost for each MW of load here, before any power flow")
            .In(new(-1, 1, ExcludesMin: true)).Or(0);

    public static readonly Column VoltagePu = Number("voltage_pu", "pu", "A set point, held within the MVAr range")
        .In(new(0, 2, ExcludesMin: true)).Or("not held");

    public static readonly Column ShuntMvar = Number("shunt_mvar", "MVAr", "Injected at 1 pu").Or(0);
    public static readonly Column Bus = Reference("bus", IdKind.Bus, "A bus").Required();

    public static readonly TableSpec Hourly = new(
        "bus_hours",
        "What differs by hour from a bus's own row, or from the network file.",
        [Bus, Hour],
        [LoadShare, MarginalLoss, VoltagePu, ShuntMvar]);

    public static readonly TableSpec Spec = new(
        "buses",
        "With none, the system is one bus called `system`. With no load shares, the reference bus has all demand.",
        [Id],
        [
            Kv, MinPu, MaxPu, MinMvar, MaxMvar, RegulatedBus, MvarShare, ShuntMw, MvarPerMw, PickupShare, Zone,
            Latitude, Longitude, .. Hourly.Values,
        ]);
}

internal static class BranchTable
{
    public static readonly Column Id = NewId("id", IdKind.Branch, "The branch's name");
    public static readonly Column FromBus = Reference("from_bus", IdKind.Bus, "The end with the tap").Required();
    public static readonly Column ToBus = Reference("to_bus", IdKind.Bus, "The other end").Required();
    public static readonly Column RPu = Number("r_pu", "pu", "Resistance").Or(0);
    public static readonly Column XPu = Number("x_pu", "pu", "Reactance; may be 0 or negative").Required();
    public static readonly Column BPu = Number("b_pu", "pu", "Total charging susceptance").Or(0);
    public static readonly Column Monitored = Flag("monitored", "Whether its ratings are enforced").Or(true);
    public static readonly Column InService = Flag("in_service", "Whether it is connected").Or(true);
    public static readonly Column Tap = Number("tap", "pu", "The off-nominal ratio; 0 is 1").In(new(0, 10)).Or(1);

    public static readonly Column ShiftDeg =
        Number("shift_deg", "deg", "The phase shift; positive is a delay").In(new(-360, 360)).Or(0);

    public static readonly Column MinShiftDeg =
        Number("min_shift_deg", "deg", "With `max_shift_deg`, the engine chooses the shift").In(ShiftDeg.Range)
            .Or("fixed");

    public static readonly Column MaxShiftDeg =
        Number("max_shift_deg", "deg", "The other end of that range").In(ShiftDeg.Range).Or("fixed");

    public static readonly Column NormalMva = Limit("normal_mva", "MVA", "The rating; 0 is no limit");

    public static readonly Column EmergencyMva =
        Amount("emergency_mva", "MVA", "The rating after a contingency; 0 is no limit").Or("`normal_mva`");

    public static readonly Column Branch = Reference("branch", IdKind.Branch, "A branch").Required();

    public static readonly TableSpec Hourly = new(
        "branch_hours",
        "What differs by hour from a branch's own row, or from the network file.",
        [Branch, Hour],
        [Monitored, InService, Tap, ShiftDeg, MinShiftDeg, MaxShiftDeg, NormalMva, EmergencyMva]);

    public static readonly TableSpec Spec = new(
        "branches",
        "Lines and transformers, in MATPOWER's model. With none, the buses are a copper plate.",
        [Id],
        [FromBus, ToBus, RPu, XPu, BPu, .. Hourly.Values]);
}

internal static class InterfaceTable
{
    public static readonly Column Id = NewId("interface", IdKind.Interface, "The interface's name");
    public static readonly Column Coefficient = Number("coefficient", null, "On the branch's from-to flow").Or(1);

    public static readonly TableSpec Branches = new(
        "interface_branches",
        "Interfaces, each a weighted sum of branch flows.",
        [Id, BranchTable.Branch],
        [Coefficient]);

    public static readonly Column Interface = Reference("interface", IdKind.Interface, "An interface").Required();
    public static readonly Column MinMw = Number("min_mw", "MW", "The least flow").Or(double.NegativeInfinity);
    public static readonly Column MaxMw = Number("max_mw", "MW", "The most flow").Or(double.PositiveInfinity);

    public static readonly Column EmergencyMinMw =
        Number("emergency_min_mw", "MW", "The least flow after a contingency").Or(double.NegativeInfinity);

    public static readonly Column EmergencyMaxMw =
        Number("emergency_max_mw", "MW", "The most flow after a contingency").Or(double.PositiveInfinity);

    public static readonly TableSpec Limits = new(
        "interface_limits",
        "Operating security limits.",
        [Interface, Hour],
        [MinMw, MaxMw, EmergencyMinMw, EmergencyMaxMw]);
}

internal static class ContingencyTable
{
    public static readonly Column Id = NewId("contingency", IdKind.Contingency, "The contingency's name");
    public static readonly Column Branch = Reference("branch", IdKind.Branch, "A branch that is lost");

    public static readonly Column Resource =
        Reference("resource", IdKind.Resource, "A generator, load, transaction, storage or link that is lost");

    public static readonly TableSpec Spec = new(
        "contingencies",
        "Outages to be secure against. A row names a branch or a resource, and rows with one name are lost together.",
        [Id, Branch, Resource],
        []);

    public static readonly Column Contingency =
        Reference("contingency", IdKind.Contingency, "One that is listed, or that `n_minus_1` adds").Required();

    public static readonly Column Active = Flag("active", "Whether it is assessed").Or(true);

    public static readonly TableSpec Hourly =
        new("contingency_hours", "The contingency list by the hour (4.4.5).", [Contingency, Hour], [Active]);

    public static readonly Column EmergencyMva =
        Amount("emergency_mva", "MVA", "In place of the branch's own; 0 is no limit").Required();

    public static readonly TableSpec Ratings = new(
        "contingency_ratings",
        "A branch's rating after one contingency (4.4.5).",
        [Contingency, BranchTable.Branch, Hour],
        [EmergencyMva]);
}
