using System.Text.Json;

namespace Edac.Formats;

/// <summary>Reads JSON, with comments and trailing commas, into tables.</summary>
internal static class JsonSource
{
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.JsonDepth,
    };

    public static JsonDocument Parse(string text, Origin origin)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new UnreadableFileException(origin.Problem("the file is empty"));
        }

        try
        {
            return JsonDocument.Parse(text.Contains('\n') ? text : text.Replace('\r', '\n'), Options);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Contains("maximum configured depth")
                ? $"nested more than {InputLimits.JsonDepth} deep"
                : error.Message.Split(" LineNumber:")[0];
            throw new UnreadableFileException(origin.Problem(
                $"not valid JSON at line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}: {cause}"));
        }
    }

    public static RawTable ReadArray(JsonElement array, Origin origin, ProblemLog log)
    {
        if (array.ValueKind != JsonValueKind.Array)
        {
            throw new UnreadableFileException(origin.Problem("a table must be an array of objects, or a file's path"));
        }

        var builder = new Builder(origin, log);
        var number = 0;
        foreach (var element in array.EnumerateArray())
        {
            number++;
            if (element.ValueKind != JsonValueKind.Object)
            {
                throw new UnreadableFileException(
                    origin.Problem(number, null, "a row must be an object: { \"column\": value, ... }"));
            }

            builder.Add(number, element.EnumerateObject());
        }

        return builder.Table;
    }

    /// <summary>The keys of one object, as a table of one row.</summary>
    public static RawTable ReadObject(IEnumerable<JsonProperty> properties, Origin origin, ProblemLog log)
    {
        var builder = new Builder(origin, log);
        builder.Add(null, properties);
        return builder.Table;
    }

    /// <summary>Valid JSON may escape half a character, which no string can hold.</summary>
    public static string NameOf(JsonProperty property) => Unescape(() => property.Name) ?? "\uFFFD";

    /// <summary>Null for anything but whole text.</summary>
    public static string? TextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? Unescape(value.GetString) : null;

    public static RawCell ToCell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => default,
        JsonValueKind.String => TextOf(value) is { } text
            ? RawCell.Of(text)
            : new("text with a broken \\u escape", CellKind.Unusable),
        JsonValueKind.Number => new(WithoutPointZero(value.GetRawText()), CellKind.Number),
        JsonValueKind.True or JsonValueKind.False => new(value.GetRawText()),
        JsonValueKind.Array => new("an array", CellKind.Unusable),
        _ => new("an object", CellKind.Unusable),
    };

    /// <summary>Programs that hold numbers as floats write bus 101 as 101.0.</summary>
    private static string WithoutPointZero(string number) => number is [.., '.', '0'] ? number[..^2] : number;

    private static string? Unescape(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private sealed class Builder(Origin origin, ProblemLog log)
    {
        private readonly List<RawHeading> _header = [];
        private readonly Dictionary<string, int> _positions = [];
        private readonly RawRowList _rows = new(origin);
        private readonly RawCell?[] _cells = new RawCell?[InputLimits.Columns];

        public RawTable Table => new(origin, _header, _rows.Rows);

        public void Add(int? number, IEnumerable<JsonProperty> properties)
        {
            foreach (var property in properties)
            {
                var name = NameOf(property);
                var position = PositionOf(name, number);
                if (_cells[position] is not null)
                {
                    log.Error(origin.Problem(number, name, "given twice"));
                }

                _cells[position] ??= ToCell(property.Value);
            }

            var cells = new RawCell[_header.Count];
            for (var i = 0; i < cells.Length; i++)
            {
                (cells[i], _cells[i]) = (_cells[i] ?? default, null);
            }

            _rows.Add(new(number, cells));
        }

        /// <summary>Rows may spell one column in different ways.</summary>
        private int PositionOf(string name, int? row)
        {
            if (!_positions.TryGetValue(name, out var position)
                && !_positions.TryGetValue(Spelling.Key(name), out position))
            {
                position = _positions[name] = _positions[Spelling.Key(name)] = _header.Count;
                _header.Add(new(name, row));
                RawRowList.CheckWidth(origin, row, _header.Count);
            }

            return position;
        }
    }
}
