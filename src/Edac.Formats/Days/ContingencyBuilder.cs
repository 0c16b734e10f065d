using Edac.Grid;

namespace Edac.Formats;

/// <summary>Builds the contingencies, and what differs in them by hour.</summary>
internal static class ContingencyBuilder
{
    public static List<Contingency> Build(DayTables input)
    {
        var names = input.Ids[IdKind.Contingency];
        var contingencies = new List<Contingency>();
        foreach (var row in input[ContingencyTable.Spec].Rows)
        {
            if (row.Given(ContingencyTable.Branch) is null == row.Given(ContingencyTable.Resource) is null)
            {
                input.Error(row, ContingencyTable.Branch, "a row names either a branch or a resource; rows with the "
                    + "same contingency are lost together");
            }
        }

        foreach (var rows in input.ByOwner(ContingencyTable.Spec))
        {
            int[] branches = [.. rows.Select(row => row.GivenWhole(ContingencyTable.Branch)).OfType<int>()];
            string[] resources = [.. rows.Select(row => row.GivenText(ContingencyTable.Resource)).OfType<string>()];
            contingencies.Add(new(names[rows.Key], branches) { Resources = resources });
        }

        var listedCount = names.Count - input.SingleOutages.Count;
        contingencies.AddRange(
            input.SingleOutages.Select((branch, index) => new Contingency(names[listedCount + index], [branch])));
        return contingencies;
    }

    /// <returns>By hour. Equal hours share one set.</returns>
    public static IReadOnlySet<int>[] Inactive(DayTables input)
    {
        var hourly = new HourlyRows(input, ContingencyTable.Hourly);
        var named = input.ByOwner(ContingencyTable.Hourly).Select(rows => rows.Key).ToList();
        return HourLists.Shared<int, IReadOnlySet<int>>(
            input.HourCount,
            hour => named.Where(contingency => !hourly[contingency, hour].Flag(ContingencyTable.Active)),
            inactive => inactive.ToHashSet());
    }

    /// <returns>By hour, in MVA. Equal hours share one dictionary.</returns>
    public static IReadOnlyDictionary<(int Contingency, int Branch), double>[] Ratings(DayTables input)
    {
        var pairs = input[ContingencyTable.Ratings].Rows
            .GroupBy(row => (row.Whole(ContingencyTable.Contingency), row.Whole(BranchTable.Branch)))
            .Select(rows => (rows.Key, ByHour: rows.ToLookup(row => row.GivenWhole(Column.Hour))))
            .ToList();
        return HourLists.Shared<((int, int), double), IReadOnlyDictionary<(int, int), double>>(
            input.HourCount,
            hour => pairs
                .Select(pair => (pair.Key, Cells: new HourCells(
                    null, pair.ByHour[null].FirstOrDefault(), pair.ByHour[hour + 1].FirstOrDefault())))
                .Where(pair => pair.Cells.Top is not null)
                .Select(pair => (pair.Key, Rating(input, pair.Cells))),
            ratings => ratings.ToDictionary());
    }

    private static double Rating(DayTables input, HourCells cells) =>
        NetworkBuilder.Rating(input.Required(cells, ContingencyTable.Ratings, ContingencyTable.EmergencyMva) ?? 0);
}
