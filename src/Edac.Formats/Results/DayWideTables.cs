using Edac.Market;

namespace Edac.Formats;

/// <summary>The CSV files that stand only at the top of a results folder.</summary>
internal static class DayWideTables
{
    public static readonly ResultTable<SkippedContingencyRow> SkippedContingencies = new(
        "skipped_contingencies.csv",
        "hour,contingency,reason",
        (csv, row) => csv.Whole(row.Hour).Text(row.Contingency).Text(row.Reason),
        csv => new(csv.GivenWhole(), csv.Text(), csv.Text()));

    public static readonly ResultTable<AdjustmentRow> Adjustments = new(
        "adjustments.csv",
        "resource,hour,limit,given,used",
        (csv, row) => csv.Text(row.Resource).Whole(row.Hour).Text(ResultNames.Of(row.Limit)).Number(row.Given)
            .Number(row.Used),
        csv => new(csv.Text(), csv.Whole(), csv.Word<AdjustedLimit>(), csv.Number(), csv.Number()));

    public static readonly ResultTable<StateRow> InitialState = State("initial_state.csv");
    public static readonly ResultTable<StateRow> FinalState = State("final_state.csv");

    public static readonly ResultTable<SettlementRow> Settlement = new(
        "settlement.csv",
        "resource,type,energy_mwh,energy_revenue,reserve_revenue,offered_cost,make_whole,lost_opportunity",
        (csv, row) => csv.Text(row.Resource).Text(ResultNames.Of(row.Type)).Number(row.EnergyMwh)
            .Number(row.EnergyRevenue).Number(row.ReserveRevenue).Number(row.OfferedCost).Number(row.MakeWhole)
            .Number(row.LostOpportunity),
        csv => new(
            csv.Text(), csv.Word<ResourceType>(), csv.Number(), csv.Number(), csv.Number(), csv.Number(), csv.Number(),
            csv.GivenNumber()))
    {
        IsOptional = true,
    };

    public static readonly IReadOnlyList<ResultTable> All =
        [SkippedContingencies, Adjustments, InitialState, FinalState, Settlement];

    /// <summary>Those that the folder of hull prices repeats.</summary>
    public static readonly IReadOnlyList<ResultTable> OfHull =
        [PassTables.Prices, PassTables.IntertiePrices, Settlement];

    private static ResultTable<StateRow> State(string file) => new(
        file,
        "resource,hours_on,hours_off,mw,stored_mwh",
        (csv, row) => csv.Text(row.Resource).Whole(row.HoursOn).Whole(row.HoursOff).Number(row.Mw)
            .Number(row.StoredMwh),
        csv => new(csv.Text(), csv.GivenWhole(), csv.GivenWhole(), csv.GivenNumber()) { StoredMwh = csv.GivenNumber() })
    {
        OptionalColumns = ["stored_mwh"],
    };
}
