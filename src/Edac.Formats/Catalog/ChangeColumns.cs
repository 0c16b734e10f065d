namespace Edac.Formats;

/// <summary>The columns that every table has where its rows change those of a base day or a network file.</summary>
internal static class ChangeColumns
{
    public static readonly Column Remove =
        Column.Flag("remove", "With `base`: removes the base's rows that have the keys given here").Or(false);

    public static readonly Column Clear =
        Column.Label("clear", "With `base`: the columns to make blank in the base's row, with spaces between them");

    public static IReadOnlyList<Column> All { get; } = [Remove, Clear];

    public static TableSpec AddTo(TableSpec spec) =>
        spec.Key.Count == 0 ? spec : spec with { Values = [.. spec.Values, .. spec.IsCurve ? [Remove] : All] };
}
