namespace Edac.Formats;

/// <summary>Follows <c>base</c> from a day's file to the day that has none.</summary>
internal static class BaseChain
{
    /// <returns>Each base before the day that is built on it.</returns>
    public static List<DayFile> Open(DayFiles files, ProblemLog log)
    {
        List<DayFile> chain = [new(files.DayName, files.ReadDay(), log)];
        while (chain[^1].Base is { Text: { } given } cell)
        {
            var origin = chain[^1].Origin;
            var name = cell.Kind == CellKind.Unusable
                ? throw Refuse(origin, $"{given} stands where a path is needed")
                : files.DayAt(DayFiles.Beside(origin.File, given));
            if (chain.Exists(day => files.FullPathOf(day.Origin.File) == files.FullPathOf(name)))
            {
                var names = chain.Select(day => day.Origin.File).Append(name);
                throw Refuse(origin, $"a day cannot be built on itself: {string.Join(" on ", names)}");
            }

            if (chain.Count > InputLimits.Bases)
            {
                throw Refuse(origin, $"a day may be built on at most {InputLimits.Bases} others in a chain");
            }

            chain.Add(new(name, ReadText(files, name, origin), log));
        }

        chain.Reverse();
        return chain;
    }

    private static string ReadText(DayFiles files, string name, Origin namedBy)
    {
        try
        {
            return files.ReadText(name);
        }
        catch (UnreadableFileException error)
        {
            throw Refuse(namedBy, $"{error.Problem}");
        }
    }

    private static UnreadableFileException Refuse(Origin origin, string cause) =>
        new(origin.Problem(null, DayKeys.Base.Name, cause));
}
