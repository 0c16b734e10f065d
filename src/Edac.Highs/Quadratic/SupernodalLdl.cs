using System.Runtime.CompilerServices;

namespace Edac.Highs.Quadratic;

/// <summary>
/// The LDL factors of a quasi-definite matrix, which exist in any order with no pivoting. Only the diagonal changes
/// from one factorisation to the next. CSparse's own LDL works an entry at a time, and the dense blocks here need
/// panels.
/// </summary>
internal sealed unsafe class SupernodalLdl
{
    private readonly SupernodalPattern _pattern;
    private readonly double[] _values;
    private readonly double[] _pivots;
    private readonly double[] _given;
    private readonly double[] _work;
    private readonly double[] _sums;
    private readonly int[] _placeOfRow;

    // Each finished supernode waits in the list of the next one that it changes, with how many rows it has served.
    private readonly int[] _firstWaiting;
    private readonly int[] _nextWaiting;
    private readonly int[] _rowsServed;

    public SupernodalLdl(int size, SymmetricEntries entries)
    {
        _pattern = new SupernodalPattern(size, entries);
        var nodes = _pattern.Nodes;
        _values = new double[nodes[^1].Offset + (nodes[^1].Width * nodes[^1].Rows.Length)];
        (_pivots, _given, _work) = (new double[size], new double[size], new double[size]);
        (_sums, _placeOfRow) = (new double[DenseKernels.Width * size], new int[size]);
        (_firstWaiting, _nextWaiting, _rowsServed) =
            (new int[nodes.Length], new int[nodes.Length], new int[nodes.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(double[] diagonal)
    {
        for (var index = 0; index < diagonal.Length; index++)
        {
            _given[_pattern.PositionOf[index]] = diagonal[index];
        }

        Array.Clear(_values);
        Array.Fill(_firstWaiting, -1);
        var weights = stackalloc double[DenseKernels.Width * SupernodalPattern.MostColumns];
        fixed (double* values = _values, sums = _sums)
        {
            for (var index = 0; index < _pattern.Nodes.Length; index++)
            {
                ref readonly var node = ref _pattern.Nodes[index];
                Assemble(node, values + node.Offset);
                for (var source = _firstWaiting[index]; source >= 0;)
                {
                    var next = _nextWaiting[source];
                    Wait(source, Subtract(source, node, values, weights, sums));
                    source = next;
                }

                FactorPanel(node, values + node.Offset);
                Wait(index, node.Width);
            }
        }
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] vector)
    {
        var (nodes, positionOf) = (_pattern.Nodes, _pattern.PositionOf);
        fixed (double* values = _values, work = _work)
        {
            for (var index = 0; index < vector.Length; index++)
            {
                work[positionOf[index]] = vector[index];
            }

            foreach (ref readonly var node in nodes.AsSpan())
            {
                var rows = node.Rows;
                for (var column = 0; column < node.Width; column++)
                {
                    var factors = values + node.Offset + (column * rows.Length);
                    var value = work[node.First + column];
                    for (var row = column + 1; row < rows.Length; row++)
                    {
                        work[rows[row]] -= factors[row] * value;
                    }
                }
            }

            for (var index = nodes.Length - 1; index >= 0; index--)
            {
                ref readonly var node = ref nodes[index];
                var rows = node.Rows;
                for (var column = node.Width - 1; column >= 0; column--)
                {
                    var factors = values + node.Offset + (column * rows.Length);
                    var (value, other, row) =
                        (work[node.First + column] / _pivots[node.First + column], 0.0, column + 1);
                    for (; row + 1 < rows.Length; row += 2)
                    {
                        value -= factors[row] * work[rows[row]];
                        other -= factors[row + 1] * work[rows[row + 1]];
                    }

                    work[node.First + column] =
                        value + other - (row < rows.Length ? factors[row] * work[rows[row]] : 0);
                }
            }

            for (var index = 0; index < vector.Length; index++)
            {
                vector[index] = work[positionOf[index]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble(in Supernode node, double* panel)
    {
        for (var place = 0; place < node.Rows.Length; place++)
        {
            _placeOfRow[node.Rows[place]] = place;
        }

        for (var column = node.First; column < node.First + node.Width; column++, panel += node.Rows.Length)
        {
            panel[column - node.First] = _given[column];
            for (var entry = _pattern.EntryStarts[column]; entry < _pattern.EntryStarts[column + 1]; entry++)
            {
                panel[_placeOfRow[_pattern.EntryRows[entry]]] += _pattern.EntryValues[entry];
            }
        }
    }

    /// <returns>How many of the source's rows it has then served.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Subtract(int sourceIndex, in Supernode target, double* values, double* weights, double* sums)
    {
        ref readonly var source = ref _pattern.Nodes[sourceIndex];
        var (rows, first) = (source.Rows, _rowsServed[sourceIndex]);
        var panel = values + source.Offset;
        var end = first;
        while (end < rows.Length && rows[end] < target.First + target.Width)
        {
            end++;
        }

        var step = source.Width == 1 ? 1 : DenseKernels.Width;
        for (; first < end; first += step)
        {
            var (count, height) = (Math.Min(step, end - first), rows.Length - first);
            if (source.Width == 1)
            {
                Scatter(rows, first, panel + first, panel[first] * _pivots[source.First], target, values);
                continue;
            }

            for (var column = 0; column < source.Width; column++)
            {
                for (var sum = 0; sum < step; sum++)
                {
                    weights[(column * step) + sum] =
                        sum < count ? panel[(column * rows.Length) + first + sum] * _pivots[source.First + column] : 0;
                }
            }

            DenseKernels.Product(panel + first, rows.Length, height, source.Width, weights, sums);
            for (var sum = 0; sum < count; sum++)
            {
                Scatter(rows, first + sum, sums + (sum * height) + sum, 1, target, values);
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(int[] rows, int first, double* amounts, double factor, in Supernode target, double* values)
    {
        var column = values + target.Offset + ((rows[first] - target.First) * target.Rows.Length);
        var placeOfRow = _placeOfRow;
        for (var row = first; row < rows.Length; row++)
        {
            column[placeOfRow[rows[row]]] -= factor * amounts[row - first];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorPanel(in Supernode node, double* panel)
    {
        var height = node.Rows.Length;
        for (var column = 0; column < node.Width; column++)
        {
            var own = panel + (column * height);
            for (var earlier = 0; earlier < column; earlier++)
            {
                var other = panel + (earlier * height) + column;
                var factor = -other[0] * _pivots[node.First + earlier];
                DenseKernels.AddMultiple(own + column, other, factor, height - column);
            }

            // A pivot keeps the sign of its diagonal. Where rounding has lost that, the unknown is left at 0.
            const double huge = 1e30;
            var given = _given[node.First + column];
            var pivot =
                _pivots[node.First + column] = own[column] * given > 0 ? own[column] : Math.CopySign(huge, given);
            for (var (row, scale) = (column + 1, 1 / pivot); row < height; row++)
            {
                own[row] *= scale;
            }
        }
    }

    private void Wait(int source, int rowsServed)
    {
        var rows = _pattern.Nodes[source].Rows;
        _rowsServed[source] = rowsServed;
        if (rowsServed < rows.Length)
        {
            var target = _pattern.NodeOf[rows[rowsServed]];
            (_nextWaiting[source], _firstWaiting[target]) = (_firstWaiting[target], source);
        }
    }
}
