namespace Edac.Audit.Documents;

internal static class TopRows
{
    /// <summary>A heading and a table of the first items; nothing where there are none.</summary>
    public static IEnumerable<Block> Section<T>(
        int mostRows, string title, Column[] columns, IReadOnlyList<T> items, Func<T, string[]> cells)
    {
        if (items.Count == 0)
        {
            yield break;
        }

        yield return new Heading(
            items.Count > mostRows ? $"{title} ({mostRows} of {Figures.Trimmed(items.Count)})" : title);
        yield return new Table(columns, [.. items.Take(mostRows).Select(cells)]).WithoutBlankColumns();
    }
}
