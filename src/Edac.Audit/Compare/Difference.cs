namespace Edac.Audit.Compare;

internal enum DifferenceKind
{
    MissingFile,
    MissingColumn,
    MissingRow,
    ExtraRow,
    Value,
}

/// <param name="Row">Such as <c>hour 3, resource G1</c>.</param>
/// <param name="Change">Actual less expected, where both are numbers.</param>
internal sealed record Difference(
    DifferenceKind Kind,
    string File,
    string? Row = null,
    string? Column = null,
    string? Expected = null,
    string? Actual = null,
    double? Change = null);

/// <summary>Gathers what a comparison finds, and counts the cells that it looked at.</summary>
internal sealed class DifferenceLog(Tolerances tolerances)
{
    public List<Difference> Differences { get; } = [];

    /// <summary>What is unlike in the two runs without being a result.</summary>
    public List<string> Notes { get; } = [];

    public int CellCount { get; private set; }

    public void Compare(string file, string? row, string column, Quantity quantity, string expected, string actual)
    {
        if (expected.Length == 0 || quantity == Quantity.NotCompared)
        {
            return;
        }

        CellCount++;
        if (expected == actual)
        {
            return;
        }

        if (quantity == Quantity.Text
            || ResultColumns.NumberIn(expected) is not { } before
            || ResultColumns.NumberIn(actual) is not { } after)
        {
            Differences.Add(new(DifferenceKind.Value, file, row, column, expected, actual));
        }
        else if (!tolerances.Allow(quantity, before, after))
        {
            Differences.Add(new(DifferenceKind.Value, file, row, column, expected, actual, after - before));
        }
    }
}
