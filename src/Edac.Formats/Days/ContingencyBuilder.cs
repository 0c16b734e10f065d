using Edac.Grid;

namespace Edac.Formats;

internal static class ContingencyBuilder
{
    public static List<Contingency> Build(DayTables input)
    {
        var names = input.Ids[IdKind.Contingency];
        var members = input.ByOwner(ContingencyTable.Spec);
        var branches = input.Ids[IdKind.Branch];
        var isListedAlone = new bool[branches.Count];
        var contingencies = new List<Contingency>();
        foreach (var rows in members)
        {
            int[] lost = [.. rows.Select(row => row.Whole(BranchTable.Branch))];
            contingencies.Add(new(names[rows.Key], lost));
            isListedAlone[lost[0]] |= lost.Length == 1;
        }

        var addsEachBranch = input.Object(SettingKeys.Spec).Flag(SettingKeys.NMinus1);
        for (var branch = 0; addsEachBranch && branch < branches.Count; branch++)
        {
            if (!isListedAlone[branch])
            {
                contingencies.Add(new(FreeName(input, members, branches[branch]), [branch]));
            }
        }

        return contingencies;
    }

    /// <summary>Results name a contingency by its id alone, so no two may share one.</summary>
    private static string FreeName(DayTables input, ILookup<int, Row> members, string branch)
    {
        var listed = input.Ids[IdKind.Contingency];
        if (listed.IndexOf(branch) < 0 || !input[ContingencyTable.Spec].IsWhole)
        {
            return branch;
        }

        var name = branch;
        while (listed.IndexOf(name) >= 0 || input.Ids[IdKind.Branch].IndexOf(name) >= 0)
        {
            name += " alone";
        }

        input.Warn(members[listed.IndexOf(branch)].First(), ContingencyTable.Id, $"{Spelling.Quote(branch)} is also a "
            + $"branch, so the loss of that branch, which n_minus_1 adds, is called {Spelling.Quote(name)}");
        return name;
    }
}
