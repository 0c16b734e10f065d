namespace Edac.Audit.Compare;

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
