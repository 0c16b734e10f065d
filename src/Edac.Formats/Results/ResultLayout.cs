using Edac.Market;

namespace Edac.Formats;

/// <summary>Which rows go in which CSV file: the last pass, the whole day, hull prices, then earlier passes.</summary>
internal static class ResultLayout
{
    public static IEnumerable<FilledTable> Of(DayResults results) =>
    [
        .. results.Passes.TakeLast(1).SelectMany(OfPass),
        .. OfWholeDay(results),
        .. results.Hull is { } hull ? OfHull(hull) : [],
        .. results.Passes.SkipLast(1).SelectMany(OfPass),
    ];

    private static IEnumerable<FilledTable> OfPass(PassResults pass)
    {
        var folder = ResultFiles.FolderOf(pass.Pass, "");
        yield return PassTables.Schedules.In(folder, pass.Schedules);
        yield return PassTables.Prices.In(folder, pass.Prices);
        yield return PassTables.IntertiePrices.In(folder, pass.IntertiePrices);
        yield return PassTables.ZonePrices.In(folder, pass.ZonePrices);
        yield return PassTables.Violations.In(folder, pass.Violations);
        yield return PassTables.Constraints.In(folder, pass.Constraints);
        yield return PassTables.Balance.In(folder, pass.Balance);
        yield return PassTables.Turbines.In(folder, pass.Turbines);
        yield return PassTables.Laminations.In(folder, pass.Laminations);
        yield return PassTables.Flows.In(folder, pass.Flows);
        yield return PassTables.LinkFlows.In(folder, pass.LinkFlows);
        yield return PassTables.InterfaceFlows.In(folder, pass.InterfaceFlows);
        yield return PassTables.Voltages.In(folder, pass.Voltages);
        foreach (var table in ProofTables.Of(pass, folder))
        {
            yield return table;
        }
    }

    private static IEnumerable<FilledTable> OfWholeDay(DayResults results)
    {
        if (results.Passes.Count == ResultFiles.PassOfRecord)
        {
            yield return DayWideTables.Settlement.In("", results.Settlement);
        }

        yield return DayWideTables.SkippedContingencies.In("", results.SkippedContingencies);
        yield return DayWideTables.Adjustments.In("", results.Adjustments);
        yield return DayWideTables.InitialState.In("", results.InitialState);
        yield return DayWideTables.FinalState.In("", results.FinalState);
    }

    private static IEnumerable<FilledTable> OfHull(HullResults hull) =>
    [
        PassTables.Prices.In(ResultFiles.Hull, hull.Prices),
        PassTables.IntertiePrices.In(ResultFiles.Hull, hull.IntertiePrices),
        DayWideTables.Settlement.In(ResultFiles.Hull, hull.Settlement),
    ];
}
