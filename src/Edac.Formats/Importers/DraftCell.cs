namespace Edac.Formats.Importers;

/// <summary>A value on its way into a day's files: text, a number or a flag. Null is a blank.</summary>
public sealed class DraftCell
{
    private DraftCell(object value) => Value = value;

    internal object Value { get; }

    public static implicit operator DraftCell?(string? text) => text is null ? null : new(text);

    /// <summary>An infinite limit is written as a blank.</summary>
    public static implicit operator DraftCell?(double? number) =>
        number is { } value && !double.IsInfinity(value) ? new(value == 0 ? 0.0 : value) : null;

    public static implicit operator DraftCell?(bool? flag) => flag is { } value ? new(value) : null;
}
