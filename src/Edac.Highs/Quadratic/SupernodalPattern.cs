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
    private const int MostColumns = 160;

    // A tall panel takes in a column with more rows than its own, up to this share of zeros.
    private const int LeastRowsToPad = 32;
    private const double ShareOfZeros = 0.3;

    private const int MostTies = 2000;

    private readonly int[] _updateStarts;
    private readonly PanelUpdate[] _updates;

    /// <param name="ties">
    /// They come last unless they are too many. Minimum degree would take them early, and merge the dense blocks.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SupernodalPattern(int size, SymmetricEntries entries, IReadOnlySet<int> ties)
    {
        var order = Order(size, entries, ties.Count <= MostTies ? [.. ties.Order()] : []);
        PositionOf = new int[size];
        for (var position = 0; position < size; position++)
        {
            PositionOf[order[position]] = position;
        }

        (EntryStarts, EntryRows, EntryValues) = ByColumn(size, entries, PositionOf);
        NodeOf = new int[size];
        Nodes = FindSupernodes(size);
        (_updateStarts, Work) = (new int[Nodes.Length + 1], new double[Nodes.Length]);
        _updates = FindUpdates();
    }

    public int[] PositionOf { get; }

    /// <summary>The matrix below its diagonal, by position and column.</summary>
    public int[] EntryStarts { get; }

    public int[] EntryRows { get; }

    public double[] EntryValues { get; }

    /// <summary>By position.</summary>
    public int[] NodeOf { get; }

    public Supernode[] Nodes { get; }

    /// <summary>By supernode: the multiplications of its updates.</summary>
    public double[] Work { get; }

    public ReadOnlySpan<PanelUpdate> UpdatesOf(int node) =>
        _updates.AsSpan(_updateStarts[node].._updateStarts[node + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Order(int size, SymmetricEntries entries, int[] last)
    {
        var (isLast, others) = (new bool[size], last.Length == 0 ? entries : new SymmetricEntries());
        Array.ForEach(last, index => isLast[index] = true);
        foreach (ref readonly var entry in last.Length == 0 ? [] : entries.All)
        {
            if (!isLast[entry.Row] && !isLast[entry.Column])
            {
                others.Add(entry.Row, entry.Column, entry.Value);
            }
        }

        var (starts, rows, _) = ByColumn(size, others, [.. Enumerable.Range(0, size)]);
        var graph = new SparseMatrix(size, size) { ColumnPointers = starts, RowIndices = rows };
        graph.Values = new double[rows.Length];
        var order = size < 3 ? Enumerable.Range(0, size) : AMD.Generate(graph, ColumnOrdering.MinimumDegreeAtPlusA);
        return [.. order.Take(size).Where(index => !isLast[index]), .. last];
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PanelUpdate[] FindUpdates()
    {
        var found = new List<(int Target, PanelUpdate Update)>();
        for (var source = 0; source < Nodes.Length; source++)
        {
            var (rows, width) = (Nodes[source].Rows, Nodes[source].Width);
            for (var (first, end) = (width, width); first < rows.Length; first = end)
            {
                var target = NodeOf[rows[first]];
                while (end < rows.Length && NodeOf[rows[end]] == target)
                {
                    end++;
                }

                found.Add((target, new PanelUpdate(source, first, end)));
                _updateStarts[target + 1]++;
                Work[target] += (double)width * (end - first) * (rows.Length - first);
            }
        }

        for (var node = 0; node < Nodes.Length; node++)
        {
            _updateStarts[node + 1] += _updateStarts[node];
        }

        var (updates, next) = (new PanelUpdate[found.Count], _updateStarts[..^1]);
        foreach (var (target, update) in found)
        {
            updates[next[target]++] = update;
        }

        return updates;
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
            var (height, entries) = (count, count);
            for (column++; column < size && column - first < MostColumns && markedBy[column] == node; column++)
            {
                Gather(column, node, ref count);
                var (width, own) = (column - first + 1, count - (column - first));
                var zeros = (width * count) - (width * (width - 1) / 2) - entries - own;
                if (count > height && (count < LeastRowsToPad || zeros > ShareOfZeros * (entries + own)))
                {
                    break;
                }

                (height, entries) = (count, entries + own);
            }

            var rows = found[..height];
            Array.Sort(rows);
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

/// <summary>An earlier supernode, and which of its rows are a later one's columns.</summary>
internal readonly record struct PanelUpdate(int Source, int First, int End);
