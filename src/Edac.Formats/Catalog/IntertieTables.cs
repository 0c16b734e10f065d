using static Edac.Formats.Column;

namespace Edac.Formats;

internal static class ZoneTable
{
    public static readonly Column Id = NewId("id", IdKind.Zone, "The zone's name");

    public static readonly Column ImportReserveRamp =
        Limit("import_reserve_ramp_mw_per_min", "MW/min", "How fast each import gives reserve");

    public static readonly Column ExportReserveRamp =
        Limit("export_reserve_ramp_mw_per_min", "MW/min", "How fast each export gives reserve");

    public static readonly Column Zone = Reference("zone", IdKind.Zone, "An intertie zone").Required();

    public static readonly TableSpec Spec = new(
        "intertie_zones",
        "The neighbouring systems.",
        [Id],
        [ResourceColumns.Bus, ImportReserveRamp, ExportReserveRamp]);
}

internal static class TransactionTable
{
    public static readonly Column Id = NewId("id", IdKind.Transaction, "The transaction's name");

    public static readonly Column Direction =
        Keyword("direction", "Into the system or out of it", "import", "export").Required();

    public static readonly Column Bus = Reference("bus", IdKind.Bus, "Where it enters or leaves").Or("the zone's");
    public static readonly Column Tag = Column.Id("tag", "One import and one export with one tag are a linked wheel");

    public static readonly TableSpec Spec = new(
        "transactions",
        "Imports and exports, which offer and bid in `offers`.",
        [Id],
        [Direction, ZoneTable.Zone, Bus, Tag]);
}

internal static class LoopFlowTable
{
    public static readonly Column Mw = Number("mw", "MW", "Positive into the system").Required();

    public static readonly TableSpec Spec =
        new("loop_flows", "Unscheduled flows. An hour with no row has none.", [ZoneTable.Zone, Hour], [Mw]);

    public static readonly Column Bus = Reference("bus", IdKind.Bus, "A bus that carries some of it").Required();
    public static readonly Column InflowWeight = Amount("inflow_weight", Share, "Its weight in an inflow").Required();
    public static readonly Column OutflowWeight =
        Amount("outflow_weight", Share, "Its weight in an outflow").Required();

    public static readonly TableSpec Buses = new(
        "loop_flow_buses",
        "Where a zone's loop flow enters and leaves; with no rows, at the zone's bus. Weights are normalised.",
        [ZoneTable.Zone, Bus],
        [InflowWeight, OutflowWeight]);
}

internal static class IntertieLimitTable
{
    public static readonly Column Id = NewId("limit", IdKind.Limit, "The limit's name");

    public static readonly Column Coefficient =
        Count("coefficient", null, "+1 limits inflow, -1 outflow").In(new(-1, 1)).Required();

    public static readonly TableSpec Zones =
        new("intertie_limit_zones", "The zones that each intertie limit covers.", [Id, ZoneTable.Zone], [Coefficient]);

    public static readonly Column Limit = Reference("limit", IdKind.Limit, "An intertie limit").Required();
    public static readonly Column MaxMw =
        Number("max_mw", "MW", "The most flow, with loop flow and reserve").Required();

    public static readonly TableSpec Spec =
        new("intertie_limits", "Limits on the interties. An hour with no row has none.", [Limit, Hour], [MaxMw]);
}

internal static class NetImportRampTable
{
    public static readonly Column UpMw = Limit("up_mw", "MW", "The largest rise from the hour before");
    public static readonly Column DownMw = Limit("down_mw", "MW", "The largest fall from the hour before");

    public static readonly TableSpec Spec =
        new("net_import_ramp", "Limits on the change in scheduled net import.", [Hour], [UpMw, DownMw]);
}
