using System.Text.Json;

namespace Edac.Formats;

/// <summary>One day's JSON file, as its top-level keys and its sections, none of which is read yet.</summary>
internal sealed class DayFile
{
    private static readonly TableSpec[] Sections = [.. DayCatalog.Objects, .. DayCatalog.Tables];

    private readonly ProblemLog _log;
    private readonly List<JsonProperty> _keys = [];
    private readonly Dictionary<string, JsonElement> _sections = [];

    /// <param name="name">Its path from the folder of the day that was asked for.</param>
    public DayFile(string name, string text, ProblemLog log)
    {
        (Origin, _log) = (new(name), log);
        using var document = JsonSource.Parse(text, Origin);
        if (document.RootElement.ValueKind != JsonValueKind.Object)
        {
            throw new UnreadableFileException(Origin.Problem("a day must be a JSON object: { \"demand\": ... }"));
        }

        foreach (var property in document.RootElement.Clone().EnumerateObject())
        {
            Sort(property);
        }
    }

    public Origin Origin { get; }

    /// <summary>As it is written; null where it has none.</summary>
    public RawCell Base => _keys.Where(key => DayKeys.Spec.Find(JsonSource.NameOf(key)) == DayKeys.Base)
        .Select(key => JsonSource.ToCell(key.Value)).FirstOrDefault();

    public RawTable Keys() => JsonSource.ReadObject(_keys, Origin, _log);

    /// <summary><c>settings</c> or <c>violation_prices</c>; null where it is not given.</summary>
    public RawTable? Object(TableSpec spec)
    {
        var (origin, section) = (Origin with { Table = spec.Name }, Section(spec));
        if (section is { ValueKind: not JsonValueKind.Object })
        {
            _log.Error(origin.Problem("it must be an object: { \"key\": value, ... }"));
            return null;
        }

        return section is { } value ? JsonSource.ReadObject(value.EnumerateObject(), origin, _log) : null;
    }

    /// <summary>Null where it is not given.</summary>
    public RawTable? Table(TableSpec spec, DayFiles files) => Section(spec) switch
    {
        null => null,
        { } value when RawCell.Of(JsonSource.TextOf(value)).Text is { } file =>
            files.ReadTable(DayFiles.Beside(Origin.File, file), spec),
        { } value => JsonSource.ReadArray(value, Origin with { Table = spec.Name }, _log),
    };

    private JsonElement? Section(TableSpec spec) =>
        _sections.TryGetValue(spec.Name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private void Sort(JsonProperty property)
    {
        var name = JsonSource.NameOf(property);
        RefuseLaterFormat(name, property.Value);
        if (SectionCalled(name) is not { } section)
        {
            _keys.Add(property);
        }
        else if (!_sections.TryAdd(section, property.Value))
        {
            _log.Error(Origin.Problem(null, name, "given twice"));
        }
    }

    /// <summary>Its other keys may mean anything, so nothing more is said of them.</summary>
    private void RefuseLaterFormat(string name, JsonElement value)
    {
        if (name == DayKeys.Format.Name
            && value.ValueKind == JsonValueKind.Number
            && value.TryGetInt32(out var format)
            && format > DayKeys.CurrentFormat)
        {
            throw new UnreadableFileException(Origin.Problem(
                null, name, $"format {format} needs a later edac; this one reads format {DayKeys.CurrentFormat}"));
        }
    }

    /// <summary>A near miss is an error, and is read as what it meant, so that nothing seems to be missing.</summary>
    private string? SectionCalled(string name)
    {
        var key = Spelling.Key(name);
        var exact = Array.Find(Sections, spec => Spelling.Key(spec.Name) == key);
        if (exact is not null || DayKeys.Spec.Find(name) is not null)
        {
            return exact?.Name;
        }

        var meant = Spelling.NearestName(name, Sections.Select(spec => spec.Name));
        if (meant is not null)
        {
            _log.Error(Origin.Problem(null, name, $"unknown key{Spelling.DidYouMean(meant)}"));
        }

        return meant;
    }
}
