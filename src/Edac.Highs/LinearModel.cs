using System.Runtime.InteropServices;

namespace Edac.Highs;

/// <summary>A column from 0 upward that stands in one row.</summary>
internal readonly record struct SlackColumn(long Key, int Row, double Coefficient, double Cost);

/// <summary>
/// A minimisation problem, stored by rows. Every row and column has a key of the caller's choosing, by which a
/// <see cref="Basis"/> carries over to another model and by which it is named in a file.
/// </summary>
internal sealed class LinearModel
{
    // HiGHS drops anything smaller with a warning.
    private const double SmallestCoefficient = 1e-9;
    private const double BoundTolerance = 1e-9;

    private readonly List<int> _entryOfColumn = [];

    public List<long> ColumnKeys { get; } = [];

    public List<double> ColumnLower { get; } = [];

    public List<double> ColumnUpper { get; } = [];

    public List<double> Costs { get; } = [];

    public List<int> IntegerColumns { get; } = [];

    public List<long> RowKeys { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    public List<int> RowStarts { get; } = [];

    public List<int> EntryColumns { get; } = [];

    public List<double> EntryValues { get; } = [];

    public double CostOffset { get; private set; }

    public int ColumnCount => ColumnKeys.Count;

    public int RowCount => RowKeys.Count;

    public ReadOnlySpan<int> ColumnsOf(int row) => CollectionsMarshal.AsSpan(EntryColumns)[EntriesOf(row)];

    public ReadOnlySpan<double> ValuesOf(int row) => CollectionsMarshal.AsSpan(EntryValues)[EntriesOf(row)];

    public Term AddColumn(long key, double lower, double upper, double cost = 0)
    {
        ColumnKeys.Add(key);
        ColumnLower.Add(lower);
        ColumnUpper.Add(upper);
        Costs.Add(cost);
        _entryOfColumn.Add(-1);
        return new Term(ColumnCount - 1, 1, 0);
    }

    public Term AddBinary(long key)
    {
        IntegerColumns.Add(ColumnCount);
        return AddColumn(key, 0, 1);
    }

    public void AddCost(Term term, double price)
    {
        CostOffset += price * term.Constant;
        if (!term.IsConstant)
        {
            Costs[term.Column] += price * term.Coefficient;
        }
    }

    public void ClearCosts()
    {
        CostOffset = 0;
        for (var column = 0; column < ColumnCount; column++)
        {
            Costs[column] = 0;
        }
    }

    public void Fix(int column, double value) => ColumnLower[column] = ColumnUpper[column] = value;

    /// <summary>Adds a row as it stands, for a caller that will read its dual.</summary>
    public int AddRow(long key, LinearSum sum, double lower, double upper) =>
        CloseRow(key, AppendEntries(sum), lower - sum.Constant, upper - sum.Constant);

    public void RequireAtMost(long key, LinearSum sum, double upper) =>
        Require(key, sum, double.NegativeInfinity, upper);

    public void RequireAtLeast(long key, LinearSum sum, double lower) =>
        Require(key, sum, lower, double.PositiveInfinity);

    /// <summary>Adds a row, unless it cannot bind or a bound on one column says as much.</summary>
    public void Require(long key, LinearSum sum, double lower, double upper)
    {
        lower -= sum.Constant;
        upper -= sum.Constant;
        var start = AppendEntries(sum);
        if (!CanBreak(start, lower, upper) || (EntryColumns.Count == start + 1 && TryTighten(start, lower, upper)))
        {
            Truncate(start);
            return;
        }

        CloseRow(key, start, lower, upper);
    }

    /// <summary>Whether the columns' bounds let a sum go beyond these.</summary>
    public bool CanBreak(LinearSum sum, double lower, double upper)
    {
        var start = AppendEntries(sum);
        var canBreak = CanBreak(start, lower - sum.Constant, upper - sum.Constant);
        Truncate(start);
        return canBreak;
    }

    /// <summary>Adds columns to rows that are closed already.</summary>
    /// <param name="slacks">In the order of their rows.</param>
    public void AppendSlacks(IReadOnlyList<SlackColumn> slacks)
    {
        var (firstColumn, end, left) = (ColumnCount, EntryColumns.Count, slacks.Count);
        foreach (var slack in slacks)
        {
            AddColumn(slack.Key, 0, double.PositiveInfinity, slack.Cost);
            EntryColumns.Add(0);
            EntryValues.Add(0);
        }

        for (var row = RowCount - 1; left > 0; row--)
        {
            for (; left > 0 && slacks[left - 1].Row == row; left--)
            {
                (EntryColumns[end + left - 1], EntryValues[end + left - 1]) =
                    (firstColumn + left - 1, slacks[left - 1].Coefficient);
            }

            var start = RowStarts[row];
            Shift(CollectionsMarshal.AsSpan(EntryColumns), start, end, left);
            Shift(CollectionsMarshal.AsSpan(EntryValues), start, end, left);
            (RowStarts[row], end) = (start + left, start);
        }
    }

    private static void Shift<T>(Span<T> items, int start, int end, int places) =>
        items[start..end].CopyTo(items[(start + places)..]);

    private Range EntriesOf(int row) => RowStarts[row]..(row + 1 < RowCount ? RowStarts[row + 1] : EntryColumns.Count);

    private int AppendEntries(LinearSum sum)
    {
        var start = EntryColumns.Count;
        foreach (var (column, coefficient) in sum.Entries)
        {
            if (_entryOfColumn[column] >= 0)
            {
                EntryValues[_entryOfColumn[column]] += coefficient;
                continue;
            }

            _entryOfColumn[column] = EntryColumns.Count;
            EntryColumns.Add(column);
            EntryValues.Add(coefficient);
        }

        var kept = start;
        for (var entry = start; entry < EntryColumns.Count; entry++)
        {
            _entryOfColumn[EntryColumns[entry]] = -1;
            if (Math.Abs(EntryValues[entry]) > SmallestCoefficient)
            {
                (EntryColumns[kept], EntryValues[kept]) = (EntryColumns[entry], EntryValues[entry]);
                kept++;
            }
        }

        Truncate(kept);
        return start;
    }

    private bool CanBreak(int start, double lower, double upper)
    {
        double least = 0, most = 0;
        for (var entry = start; entry < EntryColumns.Count; entry++)
        {
            var atLower = EntryValues[entry] * ColumnLower[EntryColumns[entry]];
            var atUpper = EntryValues[entry] * ColumnUpper[EntryColumns[entry]];
            least += Math.Min(atLower, atUpper);
            most += Math.Max(atLower, atUpper);
        }

        return !(least >= lower - BoundTolerance && most <= upper + BoundTolerance);
    }

    private bool TryTighten(int entry, double lower, double upper)
    {
        var (column, coefficient) = (EntryColumns[entry], EntryValues[entry]);
        var newLower = Math.Max(ColumnLower[column], (coefficient > 0 ? lower : upper) / coefficient);
        var newUpper = Math.Min(ColumnUpper[column], (coefficient > 0 ? upper : lower) / coefficient);
        if (newLower > newUpper + BoundTolerance)
        {
            return false;
        }

        (ColumnLower[column], ColumnUpper[column]) = (Math.Min(newLower, newUpper), newUpper);
        return true;
    }

    private void Truncate(int entryCount)
    {
        EntryColumns.RemoveRange(entryCount, EntryColumns.Count - entryCount);
        EntryValues.RemoveRange(entryCount, EntryValues.Count - entryCount);
    }

    private int CloseRow(long key, int start, double lower, double upper)
    {
        RowKeys.Add(key);
        RowStarts.Add(start);
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return RowCount - 1;
    }
}
