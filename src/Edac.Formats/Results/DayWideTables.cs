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

    public static readonly IReadOnlyList<ResultTable> All =
        [SkippedContingencies, Adjustments, InitialState, FinalState];

    private static ResultTable<StateRow> State(string file) => new(
        file,
        "resource,hours_on,hours_off,mw",
        (csv, row) => csv.Text(row.Resource).Whole(row.HoursOn).Whole(row.HoursOff).Number(row.Mw),
        csv => new(csv.Text(), csv.GivenWhole(), csv.GivenWhole(), csv.GivenNumber()));
}
