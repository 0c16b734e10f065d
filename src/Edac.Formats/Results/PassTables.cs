using Edac.Market;

namespace Edac.Formats;

/// <summary>The CSV files that each pass has.</summary>
internal static class PassTables
{
    private const int LossDecimals = 6;

    /// <summary>A thousandth of a degree moves several MW through a short branch.</summary>
    private const int AngleDecimals = 6;

    private const string Facility = "facility";

    public static readonly ResultTable<ScheduleRow> Schedules = new(
        "schedules.csv",
        "hour,resource,type,committed,start,energy_mw,ramp_up_mw,reserve_10s_mw,reserve_10n_mw,reserve_30r_mw,"
        + "charge_mw,stored_mwh,price",
        (csv, row) => csv.Whole(row.Hour).Text(row.Resource).Text(ResultNames.Of(row.Type)).Flag(row.Committed)
            .Flag(row.Start).Number(row.EnergyMw).Number(row.RampUpMw).Number(row.Reserve10SMw)
            .Number(row.Reserve10NMw).Number(row.Reserve30RMw).Number(row.ChargeMw).Number(row.StoredMwh)
            .Number(row.Price),
        csv => new(
            csv.Whole(), csv.Text(), csv.Word<ResourceType>(), csv.Flag(), csv.Flag(), csv.Number(), csv.Number(),
            csv.Number(), csv.Number(), csv.Number())
        {
            ChargeMw = csv.GivenNumber() ?? 0,
            StoredMwh = csv.GivenNumber(),
            Price = csv.GivenNumber(),
        })
    {
        OptionalColumns = ["charge_mw", "stored_mwh", "price"],
    };

    public static readonly ResultTable<PriceRow> Prices = new(
        "prices.csv",
        "hour,bus,lmp,energy,loss,congestion,marginal_loss,reserve_10s,reserve_10n,reserve_30r",
        (csv, row) => csv.Whole(row.Hour).Text(row.Bus).Number(row.Lmp).Number(row.Energy).Number(row.Loss)
            .Number(row.Congestion).Number(row.MarginalLoss, LossDecimals).Number(row.Reserve10S)
            .Number(row.Reserve10N).Number(row.Reserve30R),
        csv => new(
            csv.Whole(), csv.Text(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(),
            csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber()));

    public static readonly ResultTable<IntertiePriceRow> IntertiePrices = new(
        "intertie_prices.csv",
        "hour,zone,bus,lmp,energy,loss,congestion,intertie,net_import_ramp,reserve_10n,reserve_30r",
        (csv, row) => csv.Whole(row.Hour).Text(row.Zone).Text(row.Bus).Number(row.Lmp).Number(row.Energy)
            .Number(row.Loss).Number(row.Congestion).Number(row.Intertie).Number(row.NetImportRamp)
            .Number(row.Reserve10N).Number(row.Reserve30R),
        csv => new(
            csv.Whole(), csv.Text(), csv.Text(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(),
            csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber()));

    public static readonly ResultTable<ZonePriceRow> ZonePrices = new(
        "zone_prices.csv",
        "hour,zone,lmp,energy,loss,congestion,demand_mw",
        (csv, row) => csv.Whole(row.Hour).Text(row.Zone).Number(row.Lmp).Number(row.Energy).Number(row.Loss)
            .Number(row.Congestion).Number(row.DemandMw),
        csv => new(
            csv.Whole(), csv.Text(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(), csv.GivenNumber(),
            csv.Number()))
    {
        IsOptional = true,
    };

    public static readonly ResultTable<ViolationRow> Violations = new(
        "violations.csv",
        $"hour,kind,name,contingency,mw,cost,{Facility}",
        (csv, row) => csv.Whole(row.Hour).Text(ResultNames.Of(row.Kind)).Text(row.Name).Text(row.Contingency)
            .Number(row.Mw).Number(row.Cost).Text(NameOf(row.Facility)),
        csv => new(
            csv.Whole(), csv.Word<LimitKind>(), csv.GivenText(), csv.GivenText(), csv.Number(), csv.Number(),
            csv.GivenWord<FacilityKind>()))
    {
        OptionalColumns = [Facility],
    };

    public static readonly ResultTable<ConstraintRow> Constraints = new(
        "constraints.csv",
        $"hour,kind,name,contingency,sense,value_mw,limit_mw,shadow_price,{Facility},rent",
        (csv, row) => csv.Whole(row.Hour).Text(ResultNames.Of(row.Kind)).Text(row.Name).Text(row.Contingency)
            .Text(ResultNames.Of(row.Sense)).Number(row.ValueMw).Number(row.LimitMw).Number(row.ShadowPrice)
            .Text(NameOf(row.Facility)).Number(row.Rent),
        csv => new(
            csv.Whole(), csv.Word<LimitKind>(), csv.GivenText(), csv.GivenText(), csv.Word<LimitSense>(), csv.Number(),
            csv.Number(), csv.Number(), csv.GivenWord<FacilityKind>())
        {
            Rent = csv.GivenNumber(),
        })
    {
        OptionalColumns = [Facility, "rent"],
    };

    public static readonly ResultTable<BalanceRow> Balance = new(
        "balance.csv",
        "hour,demand_mw,generation_mw,load_mw,import_mw,export_mw,loop_flow_mw,losses_mw,loss_adjustment_mw,"
        + "shortage_mw,surplus_mw,load_weighted_lmp,power_flow",
        (csv, row) => csv.Whole(row.Hour).Number(row.DemandMw).Number(row.GenerationMw).Number(row.LoadMw)
            .Number(row.ImportMw).Number(row.ExportMw).Number(row.LoopFlowMw).Number(row.LossesMw)
            .Number(row.LossAdjustmentMw).Number(row.ShortageMw).Number(row.SurplusMw).Number(row.LoadWeightedLmp)
            .Text(ResultNames.Of(row.PowerFlow)),
        csv => new(
            csv.Whole(), csv.Number(), csv.Number(), csv.Number(), csv.Number(), csv.Number(), csv.Number(),
            csv.Number(), csv.Number(), csv.Number(), csv.Number(), csv.Number(), csv.Word<PowerFlowKind>()));

    public static readonly ResultTable<TurbineRow> Turbines = new(
        "turbines.csv",
        "hour,turbine,bus,mw",
        (csv, row) => csv.Whole(row.Hour).Text(row.Turbine).Text(row.Bus).Number(row.Mw),
        csv => new(csv.Whole(), csv.Text(), csv.Text(), csv.Number()));

    public static readonly ResultTable<LaminationRow> Laminations = new(
        "laminations.csv",
        "hour,resource,up_to_mw,mw",
        (csv, row) => csv.Whole(row.Hour).Text(row.Resource).Number(row.UpToMw).Number(row.Mw),
        csv => new(csv.Whole(), csv.Text(), csv.Number(), csv.Number()))
    {
        IsOptional = true,
    };

    public static readonly ResultTable<FlowRow> Flows = new(
        "flows.csv",
        "hour,branch,mw,mvar,loading_pct,worst_contingency,worst_loading_pct,shift_deg",
        (csv, row) => csv.Whole(row.Hour).Text(row.Branch).Number(row.Mw).Number(row.Mvar).Number(row.LoadingPct)
            .Text(row.WorstContingency).Number(row.WorstLoadingPct).Number(row.ShiftDeg, AngleDecimals),
        csv => new(
            csv.Whole(), csv.Text(), csv.Number(), csv.Number(), csv.GivenNumber(), csv.GivenText(),
            csv.GivenNumber())
        {
            ShiftDeg = csv.GivenNumber(),
        })
    {
        OptionalColumns = ["shift_deg"],
    };

    public static readonly ResultTable<LinkFlowRow> LinkFlows = new(
        "link_flows.csv",
        "hour,link,mw,loss_mw,rent",
        (csv, row) => csv.Whole(row.Hour).Text(row.Link).Number(row.Mw).Number(row.LossMw).Number(row.Rent),
        csv => new(csv.Whole(), csv.Text(), csv.Number(), csv.Number()) { Rent = csv.GivenNumber() })
    {
        IsOptional = true,
        OptionalColumns = ["rent"],
    };

    public static readonly ResultTable<InterfaceFlowRow> InterfaceFlows = new(
        "interface_flows.csv",
        "hour,interface,mw,min_mw,max_mw",
        (csv, row) => csv.Whole(row.Hour).Text(row.Interface).Number(row.Mw).Number(row.MinMw).Number(row.MaxMw),
        csv => new(csv.Whole(), csv.Text(), csv.Number(), csv.GivenNumber(), csv.GivenNumber()));

    public static readonly ResultTable<VoltageRow> Voltages = new(
        "voltages.csv",
        "hour,bus,vm_pu,va_deg",
        (csv, row) => csv.Whole(row.Hour).Text(row.Bus).Number(row.VmPu).Number(row.VaDeg),
        csv => new(csv.Whole(), csv.Text(), csv.GivenNumber(), csv.GivenNumber()));

    public static readonly IReadOnlyList<ResultTable> All =
    [
        Schedules, Prices, IntertiePrices, ZonePrices, Violations, Constraints, Balance, Turbines, Laminations, Flows,
        LinkFlows, InterfaceFlows, Voltages, .. ProofTables.All,
    ];

    private static string? NameOf(FacilityKind? facility) => facility is { } kind ? ResultNames.Of(kind) : null;
}
