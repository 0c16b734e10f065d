using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;

namespace Edac.Grid.Sparse;

/// <summary>
/// The symbolic factorisation of a graph's matrix, shared by every matrix on that graph. Vertices are renumbered in
/// minimum degree order; an entry is a place below the diagonal of the factor, and stands for its mirror image too.
/// </summary>
internal sealed class EliminationPattern
{
    public EliminationPattern(int size, IReadOnlyList<(int From, int To)> edges)
        : this(MinimumDegreePositions(size, edges), edges)
    {
    }

    private EliminationPattern(int[] positionOf, IEnumerable<(int From, int To)> edges)
    {
        var size = Size = positionOf.Length;
        PositionOf = positionOf;
        var columns = Enumerable.Range(0, size).Select(_ => new List<int>()).ToArray();
        foreach (var (from, to) in edges.Where(edge => edge.From != edge.To))
        {
            columns[Math.Min(PositionOf[from], PositionOf[to])].Add(Math.Max(PositionOf[from], PositionOf[to]));
        }

        ColumnStart = new int[size + 1];
        var rows = new List<int>();
        for (var column = 0; column < size; column++)
        {
            var first = rows.Count;
            columns[column].Sort();
            foreach (var row in columns[column])
            {
                if (rows.Count == first || rows[^1] != row)
                {
                    rows.Add(row);
                }
            }

            // Eliminating a vertex joins its neighbours; the first of them passes that on to the rest.
            for (var entry = first + 1; entry < rows.Count; entry++)
            {
                columns[rows[first]].Add(rows[entry]);
            }

            ColumnStart[column + 1] = rows.Count;
        }

        Rows = [.. rows];
        UpdatedEntries = ListUpdatedEntries();
    }

    public int Size { get; }

    /// <summary>By vertex: its row and column.</summary>
    public int[] PositionOf { get; }

    public int[] ColumnStart { get; }

    /// <summary>By entry, rising within a column.</summary>
    public int[] Rows { get; }

    /// <summary>
    /// For each column in turn, and each pair of its entries in turn: the entry that the pair updates.
    /// </summary>
    public int[] UpdatedEntries { get; }

    /// <summary>The entry that joins two different positions; negative where there is none.</summary>
    public int EntryOf(int first, int second)
    {
        var (column, row) = (Math.Min(first, second), Math.Max(first, second));
        return Array.BinarySearch(Rows, ColumnStart[column], ColumnStart[column + 1] - ColumnStart[column], row);
    }

    /// <summary>The same order, with more pairs of positions joined. Its vertices are these positions.</summary>
    public EliminationPattern Joining(IEnumerable<(int From, int To)> pairs) => new(
        [.. Enumerable.Range(0, Size)],
        Enumerable.Range(0, Size)
            .SelectMany(column => Rows[ColumnStart[column]..ColumnStart[column + 1]].Select(row => (column, row)))
            .Concat(pairs));

    private static int[] MinimumDegreePositions(int size, IReadOnlyList<(int From, int To)> edges)
    {
        const int smallestWorthOrdering = 4;
        if (size < smallestWorthOrdering)
        {
            return [.. Enumerable.Range(0, size)];
        }

        var matrix = new CoordinateStorage<double>(size, size, size + edges.Count);
        for (var vertex = 0; vertex < size; vertex++)
        {
            matrix.At(vertex, vertex, 1);
        }

        foreach (var (from, to) in edges)
        {
            matrix.At(from, to, 1);
        }

        var order = AMD.Generate(SparseMatrix.OfIndexed(matrix), ColumnOrdering.MinimumDegreeAtPlusA);
        return Permutation.Invert(order[..size]);
    }

    private int[] ListUpdatedEntries()
    {
        var updated = new List<int>();
        for (var column = 0; column < Size; column++)
        {
            for (var first = ColumnStart[column]; first < ColumnStart[column + 1]; first++)
            {
                var target = ColumnStart[Rows[first]];
                for (var second = first + 1; second < ColumnStart[column + 1]; second++)
                {
                    while (Rows[target] != Rows[second])
                    {
                        target++;
                    }

                    updated.Add(target);
                }
            }
        }

        return [.. updated];
    }
}
