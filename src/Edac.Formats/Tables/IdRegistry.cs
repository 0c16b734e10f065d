namespace Edac.Formats;

/// <summary>The ids of one kind, in the order in which they were first defined.</summary>
internal sealed class IdSet
{
    // Each suggestion looks at every id, so only a few keep the reading linear.
    private const int MostSuggestions = 20;

    private readonly List<string> _ids = [];
    private readonly Dictionary<string, int> _indices = [];
    private readonly Dictionary<string, string?> _suggestions = [];
    private readonly Dictionary<string, Row> _removals = [];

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

    public void NoteRemoval(string id, Row removal) => _removals[id] = removal;

    /// <summary>The row of a what-if day that took the id away; null where it is here, or never was.</summary>
    public Row? RemovalOf(string id) => IndexOf(id) < 0 ? _removals.GetValueOrDefault(id) : null;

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

    public bool HasRemovals { get; private set; }

    public static bool IsResource(IdKind kind) => kind is >= IdKind.Generator and < IdKind.Resource;

    public static string Noun(IdKind kind) => kind.ToString().ToLowerInvariant();

    public IdKind KindOfResource(string id) =>
        Enum.GetValues<IdKind>().First(kind => IsResource(kind) && this[kind].IndexOf(id) >= 0);

    public void NoteRemoval(IdKind kind, string id, Row removal)
    {
        HasRemovals = true;
        this[kind].NoteRemoval(id, removal);

        // With n_minus_1, the loss of a branch has the branch's id.
        if (IsResource(kind) || kind == IdKind.Branch)
        {
            this[kind == IdKind.Branch ? IdKind.Contingency : IdKind.Resource].NoteRemoval(id, removal);
        }
    }

    public void MarkIncomplete(IdKind kind)
    {
        this[kind].IsIncomplete = true;
        this[IdKind.Resource].IsIncomplete |= IsResource(kind);
    }
}
