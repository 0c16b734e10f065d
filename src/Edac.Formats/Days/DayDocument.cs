using System.Text.Json;

namespace Edac.Formats;

/// <summary>Reads <c>day.json</c> and the tables that it holds or names.</summary>
internal sealed class DayDocument(DayFiles files, ProblemLog log)
{
    private const string OnlyBus = "system";

    private static readonly TableSpec[] Sections = [.. DayCatalog.Objects, .. DayCatalog.Tables];

    private readonly Origin _origin = new(files.DayName);
    private readonly Dictionary<string, JsonElement> _sections = [];

    public static DayTables Read(DayFiles files, ProblemLog log) => new DayDocument(files, log).Read();

    private DayTables Read()
    {
        using var document = JsonSource.Parse(files.ReadDay(), _origin);
        if (document.RootElement.ValueKind != JsonValueKind.Object)
        {
            throw new UnreadableFileException(_origin.Problem("a day must be a JSON object: { \"demand\": ... }"));
        }

        var input = new DayTables(ReadKeys(document.RootElement), log);
        foreach (var spec in DayCatalog.Objects)
        {
            ReadObject(input, spec);
        }

        var hasNetworkFile = input.Keys.Given(DayKeys.Network) is not null;
        if (hasNetworkFile)
        {
            DayNetworkFile.Bind(input, files);
        }

        foreach (var spec in DayCatalog.Tables)
        {
            if (!hasNetworkFile || !DayNetworkFile.Replaces(spec))
            {
                ReadTable(input, spec);
            }
            else if (Section(spec) is { } value
                && (value.ValueKind != JsonValueKind.Array || value.GetArrayLength() > 0))
            {
                log.Error(_origin.Problem(null, spec.Name, "the network file stands in this table's place; "
                    + "change its rows with bus_hours and branch_hours"));
            }
        }

        CheckSize(input);
        return input;
    }

    private Row ReadKeys(JsonElement root)
    {
        var keys = new List<JsonProperty>();
        foreach (var property in root.EnumerateObject())
        {
            var name = JsonSource.NameOf(property);
            RefuseLaterFormat(name, property.Value);
            if (SectionCalled(name) is not { } section)
            {
                keys.Add(property);
            }
            else if (!_sections.TryAdd(section, property.Value))
            {
                log.Error(_origin.Problem(null, name, "given twice"));
            }
        }

        var raw = JsonSource.ReadObject(keys, _origin, log);
        return TableBinder.Bind(raw, DayKeys.Spec, DayKeys.MostHours, new(), log).Rows[0];
    }

    /// <summary>Its other keys may mean anything, so nothing more is said of them.</summary>
    private void RefuseLaterFormat(string name, JsonElement value)
    {
        if (name == DayKeys.Format.Name
            && value.ValueKind == JsonValueKind.Number
            && value.TryGetInt32(out var format)
            && format > DayKeys.CurrentFormat)
        {
            throw new UnreadableFileException(_origin.Problem(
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
            log.Error(_origin.Problem(null, name, $"unknown key{Spelling.DidYouMean(meant)}"));
        }

        return meant;
    }

    private JsonElement? Section(TableSpec spec) =>
        _sections.TryGetValue(spec.Name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private void ReadObject(DayTables input, TableSpec spec)
    {
        var origin = _origin with { Table = spec.Name };
        input.Add(new(spec, origin, []));
        if (Section(spec) is { ValueKind: JsonValueKind.Object } value)
        {
            input.Bind(JsonSource.ReadObject(value.EnumerateObject(), origin, log), spec);
        }
        else if (Section(spec) is not null)
        {
            log.Error(origin.Problem("it must be an object: { \"key\": value, ... }"));
        }
    }

    private void ReadTable(DayTables input, TableSpec spec)
    {
        var origin = _origin with { Table = spec.Name };
        try
        {
            var raw = Section(spec) is { } value ? ReadRaw(value, spec, origin) : new(origin, [], []);
            var isOneBus = ReferenceEquals(spec, BusTable.Spec) && raw.Rows.Count == 0;
            input.Bind(isOneBus ? new(origin, [new(BusTable.Id.Name, null)], [new(null, [new(OnlyBus)])]) : raw, spec);
        }
        catch (UnreadableFileException error)
        {
            log.Error(error.Problem);
            input.Add(new(spec, origin, []) { IsUnreadable = true });
        }
    }

    private RawTable ReadRaw(JsonElement value, TableSpec spec, Origin origin) =>
        value.ValueKind == JsonValueKind.String && JsonSource.ToCell(value) is { Kind: CellKind.Text, Text: { } file }
            ? files.ReadTable(file, spec)
            : JsonSource.ReadArray(value, origin, log);

    private void CheckSize(DayTables input)
    {
        long total = 0;
        for (IdKind kind = 0; kind <= IdKind.Resource; kind++)
        {
            var count = IdRegistry.IsResource(kind) ? 0 : input.Ids[kind].Count;
            total += count;
            if (count > InputLimits.Ids)
            {
                throw new UnreadableFileException(_origin.Problem(
                    $"{count:N0} {IdRegistry.Noun(kind)} ids are more than the limit of {InputLimits.Ids:N0}"));
            }
        }

        if (total * input.HourCount > InputLimits.IdHours)
        {
            throw new UnreadableFileException(_origin.Problem(
                $"{total:N0} ids over {input.HourCount} hours are more than the limit of {InputLimits.IdHours:N0} "
                + "for ids times hours"));
        }
    }
}
