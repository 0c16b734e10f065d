namespace Edac.Audit;

internal static class IdIndex
{
    /// <summary>Each id's place in its list.</summary>
    public static Dictionary<string, int> Of(IEnumerable<string> ids)
    {
        var index = new Dictionary<string, int>();
        foreach (var id in ids)
        {
            index.Add(id, index.Count);
        }

        return index;
    }
}
