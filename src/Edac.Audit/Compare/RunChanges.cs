using System.Text.Json;

namespace Edac.Audit.Compare;

internal sealed record CostChange(string What, double Expected, double Actual);

/// <param name="HoursNowOn">Hours in which only the actual run commits the unit.</param>
internal sealed record CommitmentChange(string Resource, IReadOnlyList<int> HoursNowOn, IReadOnlyList<int> HoursNowOff);

internal sealed record PriceMove(int Hour, string Bus, double Expected, double Actual);

/// <summary>Over the LMPs that both runs have; the means are plain ones.</summary>
internal sealed record PriceChanges(
    int Compared,
    int Changed,
    double ExpectedMean,
    double ActualMean,
    PriceMove? LargestRise,
    PriceMove? LargestFall);

/// <summary>What a person first asks of two runs: the cost, the commitments and the prices.</summary>
internal sealed record RunChanges(
    IReadOnlyList<CostChange> Costs,
    IReadOnlyList<CommitmentChange> Commitments,
    PriceChanges? Prices)
{
    private static readonly string[] LastPassFirst = ["", "pass2/", "pass1/"];

    public static RunChanges Of(
        JsonElement expectedSummary,
        JsonElement actualSummary,
        IReadOnlyDictionary<string, MatchedTables> tables,
        Tolerances tolerances)
    {
        MatchedTables? Last(string file) =>
            LastPassFirst.Select(folder => tables.GetValueOrDefault(folder + file))
                .FirstOrDefault(table => table is not null);

        return new RunChanges(
            [.. CostsOf(expectedSummary, actualSummary)],
            Last("schedules.csv") is { } schedules ? CommitmentsOf(schedules) : [],
            Last("prices.csv") is { } prices ? PricesOf(prices, tolerances) : null);
    }

    private static IEnumerable<CostChange> CostsOf(JsonElement expected, JsonElement actual)
    {
        static CostChange? Change(string what, string name, JsonElement before, JsonElement after) =>
            ResultColumns.NumberIn($"{SummaryComparison.Member(before, name)}") is { } from
            && ResultColumns.NumberIn($"{SummaryComparison.Member(after, name)}") is { } to
                ? new CostChange(what, from, to)
                : null;

        return SummaryComparison.Items(SummaryComparison.Member(expected, "passes"))
            .Select(pass => Change(
                $"Pass {SummaryComparison.Member(pass, "pass")} objective",
                "objective",
                pass,
                SummaryComparison.SamePass(pass, actual)))
            .Prepend(Change("Total cost", "total_cost", expected, actual))
            .OfType<CostChange>();
    }

    private static List<CommitmentChange> CommitmentsOf(MatchedTables schedules) =>
    [
        .. schedules.Numbers("resource", "committed").Where(row => row.Expected != row.Actual)
            .GroupBy(row => row.Id)
            .OrderByDescending(unit => unit.Count())
            .Select(unit => new CommitmentChange(
                unit.Key,
                [.. unit.Where(row => row.Actual > row.Expected).Select(row => row.Hour).Order()],
                [.. unit.Where(row => row.Actual < row.Expected).Select(row => row.Hour).Order()])),
    ];

    private static PriceChanges? PricesOf(MatchedTables prices, Tolerances tolerances)
    {
        var all = prices.Numbers("bus", "lmp").Select(row => new PriceMove(row.Hour, row.Id, row.Expected, row.Actual))
            .ToList();
        var changed = all.FindAll(move => !tolerances.Allow(Quantity.Price, move.Expected, move.Actual));
        return all.Count == 0
            ? null
            : new PriceChanges(
                all.Count,
                changed.Count,
                all.Average(move => move.Expected),
                all.Average(move => move.Actual),
                changed.Where(move => move.Actual > move.Expected).MaxBy(move => move.Actual - move.Expected),
                changed.Where(move => move.Actual < move.Expected).MaxBy(move => move.Expected - move.Actual));
    }
}
