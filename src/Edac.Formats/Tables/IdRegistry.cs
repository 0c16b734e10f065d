namespace Edac.Formats;

/// <summary>The ids of one kind, in the order in which they were first defined.</summary>
internal sealed class IdSet
{
    // Each suggestion looks at every id, so only a few keep the reading linear.
    private const int MostSuggestions = 20;

    private readonly List<string> _ids = [];
    private readonly Dictionary<string, int> _indices = [];
    private readonly Dictionary<string, string?> _suggestions = [];

    /// <summary>Their table could not be read, so an id that is not here may still be right.</summary>
    public bool IsIncomplete { get; set; }

    public int Count => _ids.Count;

    public string this[int index] => _ids[index];

    public int IndexOf(string id) => _indices.TryGetValue(id, out var index) ? index : -1;

    public int Define(string id)
    {
        if (_indices.TryAdd(id, _ids.Count))
        {
            _ids.Add(id);
        }

        return _indices[id];
    }

    public string? Suggest(string id)
    {
        if (!_suggestions.TryGetValue(id, out var nearest) && _suggestions.Count < MostSuggestions)
        {
            // A spreadsheet turns 007 into 7, and a data frame 7 into 7.0.
            var number = NumberText.ParsePlain(id);
            nearest = number is null ? null : _ids.Find(other => NumberText.ParsePlain(other) == number);
            _suggestions[id] = nearest ??= Spelling.Nearest(id, _ids);
        }

        return nearest;
    }
}

internal sealed class IdRegistry
{
    private readonly IdSet?[] _sets = new IdSet?[(int)IdKind.Resource + 1];

    public IdSet this[IdKind kind] => _sets[(int)kind] ??= new();

    public static bool IsResource(IdKind kind) => kind is IdKind.Generator or IdKind.Load or IdKind.Transaction;

    public static string Noun(IdKind kind) => kind.ToString().ToLowerInvariant();

    public void MarkIncomplete(IdKind kind)
    {
        this[kind].IsIncomplete = true;
        this[IdKind.Resource].IsIncomplete |= IsResource(kind);
    }
}
