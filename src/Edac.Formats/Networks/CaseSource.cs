namespace Edac.Formats.Networks;

/// <summary>Where a network file's errors and warnings go. A problem's row is the file's line.</summary>
internal sealed class CaseSource(Origin origin, ProblemLog log)
{
    /// <summary>No quantity of a grid comes near this, and the squares of what stays below it are finite.</summary>
    public const double LargestValue = 1e12;

    private const int MostNamed = 10;

    public Origin Origin => origin;

    public UnreadableFileException Error(int? line, string cause, string? field = null) =>
        new(origin.Problem(line, field, cause));

    /// <summary>One warning for all that share a cause, at the first one's line; none where there are none.</summary>
    public void WarnOf(string cause, IEnumerable<(int Line, string Name)> things)
    {
        if (things.ToList() is [var first, ..] all)
        {
            var names = Spelling.Few(all.ConvertAll(thing => thing.Name), MostNamed);
            log.Warn(origin.Problem(first.Line, null, $"{cause}: {names}"));
        }
    }
}
