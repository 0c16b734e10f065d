namespace Edac.Formats.Networks;

/// <summary>Where a network file's errors and warnings go. A problem's row is the file's line.</summary>
internal sealed class CaseSource(Origin origin, ProblemLog log)
{
    /// <summary>No quantity of a grid comes near this, and the squares of what stays below it are finite.</summary>
    public const double LargestValue = 1e12;

    private const int MostNamed = 10;

    private readonly OrderedDictionary<string, List<(int Line, string Name)>> _noted = [];

    public Origin Origin => origin;

    public UnreadableFileException Error(int? line, string cause, string? field = null) =>
        new(origin.Problem(line, field, cause));

    public void Warn(int line, string cause) => log.Warn(origin.Problem(line, null, cause));

    /// <summary>One warning for all that share a cause, at the first one's line; none where there are none.</summary>
    public void WarnOf(string cause, IEnumerable<(int Line, string Name)> things)
    {
        if (things.ToList() is [var first, ..] all)
        {
            Warn(first.Line, $"{cause}: {Spelling.Few([.. all.Select(thing => thing.Name).Distinct()], MostNamed)}");
        }
    }

    /// <summary>The same for things that turn up one by one, until <see cref="WarnOfNotes"/>.</summary>
    public void Note(string cause, int line, string name)
    {
        _noted.TryAdd(cause, []);
        _noted[cause].Add((line, name));
    }

    public void WarnOfNotes()
    {
        foreach (var (cause, things) in _noted)
        {
            WarnOf(cause, things);
        }

        _noted.Clear();
    }
}
