using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace Edac.Highs.Quadratic;

/// <summary>
/// Where a symmetric matrix's factor is not 0, in minimum degree order. Neighbouring columns with the same rows below
/// them are one supernode, stored as a dense panel by columns, whose first rows are those columns themselves.
/// </summary>
internal sealed class SupernodalPattern
{
    /// <summary>A panel of this width stays in the processor's cache.</summary>
    public const int MostColumns = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SupernodalPattern(int size, SymmetricEntries entries)
    {
        var (starts, rows, _) = ByColumn(size, entries, [.. Enumerable.Range(0, size)]);
        var graph = new SparseMatrix(size, size) { ColumnPointers = starts, RowIndices = rows };
        graph.Values = new double[rows.Length];
        var order =
            size < 3 ? [.. Enumerable.Range(0, size)] : AMD.Generate(graph, ColumnOrdering.MinimumDegreeAtPlusA);
        PositionOf = new int[size];
        for (var position = 0; position < size; position++)
        {
            PositionOf[order[position]] = position;
        }

        (EntryStarts, EntryRows, EntryValues) = ByColumn(size, entries, PositionOf);
        NodeOf = new int[size];
        Nodes = FindSupernodes(size);
    }

    public int[] PositionOf { get; }

    /// <summary>The matrix below its diagonal, by position and column.</summary>
    public int[] EntryStarts { get; }

    public int[] EntryRows { get; }

    public double[] EntryValues { get; }

    /// <summary>By position.</summary>
    public int[] NodeOf { get; }

    public Supernode[] Nodes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Starts, int[] Rows, double[] Values) ByColumn(
        int size,
        SymmetricEntries entries,
        int[] positionOf)
    {
        var starts = new int[size + 1];
        foreach (ref readonly var entry in entries.All)
        {
            starts[Math.Min(positionOf[entry.Row], positionOf[entry.Column]) + 1]++;
        }

        for (var column = 0; column < size; column++)
        {
            starts[column + 1] += starts[column];
        }

        var (next, rows, values) = (starts[..size], new int[starts[size]], new double[starts[size]]);
        foreach (ref readonly var entry in entries.All)
        {
            var (first, second) = (positionOf[entry.Row], positionOf[entry.Column]);
            var at = next[Math.Min(first, second)]++;
            (rows[at], values[at]) = (Math.Max(first, second), entry.Value);
        }

        return (starts, rows, values);
    }

    // A column's rows are its own and those of the supernodes whose first row below their panel it is.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Supernode[] FindSupernodes(int size)
    {
        var nodes = new List<Supernode>();
        var (firstChild, nextSibling) = (new int[size], new List<int>());
        var (markedBy, found) = (new int[size], new int[size]);
        Array.Fill(firstChild, -1);
        Array.Fill(markedBy, -1);
        var offset = 0;
        for (var column = 0; column < size;)
        {
            var (node, first, count) = (nodes.Count, column, 1);
            (found[0], markedBy[column]) = (column, node);
            Gather(column, node, ref count);
            var rows = found[..count];
            Array.Sort(rows);
            for (column++; column - first < Math.Min(MostColumns, rows.Length) && rows[column - first] == column;)
            {
                Gather(column, node, ref count);
                if (count > rows.Length)
                {
                    break;
                }

                column++;
            }

            NodeOf.AsSpan(first..column).Fill(node);
            nodes.Add(new Supernode(first, column - first, rows, offset));
            offset = checked(offset + ((column - first) * rows.Length));
            var parent = column - first < rows.Length ? rows[column - first] : -1;
            nextSibling.Add(parent < 0 ? -1 : firstChild[parent]);
            if (parent >= 0)
            {
                firstChild[parent] = node;
            }
        }

        return [.. nodes];

        void Gather(int column, int node, ref int count)
        {
            Mark(EntryRows.AsSpan(EntryStarts[column]..EntryStarts[column + 1]), node, ref count);
            for (var child = firstChild[column]; child >= 0; child = nextSibling[child])
            {
                Mark(nodes[child].Rows.AsSpan(nodes[child].Width), node, ref count);
            }
        }

        void Mark(ReadOnlySpan<int> rows, int node, ref int count)
        {
            foreach (var row in rows)
            {
                if (markedBy[row] != node)
                {
                    (markedBy[row], found[count++]) = (node, row);
                }
            }
        }
    }
}

/// <param name="Offset">Of its panel among all the factor's values.</param>
internal readonly record struct Supernode(int First, int Width, int[] Rows, int Offset);
