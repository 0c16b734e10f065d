namespace Edac.Formats;

/// <summary>The contingencies that <c>n_minus_1</c> adds. Other tables name them as they do the listed ones.</summary>
internal static class SingleOutages
{
    /// <returns>The branch that each loses, in the order in which their ids follow the listed ones.</returns>
    public static List<int> Define(DayTables input)
    {
        var (names, branches) = (input.Ids[IdKind.Contingency], input.Ids[IdKind.Branch]);
        var setting = input.Object(SettingKeys.Spec).Number(SettingKeys.NMinus1);
        if (setting == 0)
        {
            return [];
        }

        names.IsIncomplete |= branches.IsIncomplete;
        var members = input.ByOwner(ContingencyTable.Spec);
        var listedAlone = members.Where(rows => rows.Count() == 1)
            .Select(rows => rows.First().GivenWhole(ContingencyTable.Branch)).ToHashSet();
        var added = Enumerable.Range(0, branches.Count).Where(branch => !listedAlone.Contains(branch)).ToList();
        added.ForEach(branch => names.Define(FreeName(input, members, branches[branch])));
        return added;
    }

    /// <summary>Results name a contingency by its id alone, so no two may share one.</summary>
    private static string FreeName(DayTables input, ILookup<int, Row> members, string branch)
    {
        var taken = input.Ids[IdKind.Contingency];
        if (taken.IndexOf(branch) < 0)
        {
            return branch;
        }

        var name = branch;
        while (taken.IndexOf(name) >= 0 || input.Ids[IdKind.Branch].IndexOf(name) >= 0)
        {
            name += " alone";
        }

        if (input[ContingencyTable.Spec].IsWhole)
        {
            input.Warn(members[taken.IndexOf(branch)].First(), ContingencyTable.Id, $"{Spelling.Quote(branch)} is also "
                + $"a branch, so the loss of that branch, which n_minus_1 adds, is called {Spelling.Quote(name)}");
        }

        return name;
    }
}
