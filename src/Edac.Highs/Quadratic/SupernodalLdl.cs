using System.Runtime.CompilerServices;

namespace Edac.Highs.Quadratic;

/// <summary>
/// The LDL factors of a quasi-definite matrix, which exist in any order with no pivoting. Only the diagonal changes
/// from one factorisation to the next. CSparse's own LDL works an entry at a time, and the dense blocks here need
/// panels.
/// </summary>
internal sealed unsafe class SupernodalLdl
{
    // A supernode with so many multiplications is shared out, by its rows, in so many parts.
    private const double WorkToShare = 4e6;
    private const int Parts = 2;

    // A panel's own columns are finished in groups, each of which then serves the rest at once.
    private const int GroupColumns = 8;

    private readonly SupernodalPattern _pattern;
    private readonly Action<int, Action<int>> _forEach;
    private readonly double[] _values;
    private readonly double[] _pivots;
    private readonly double[] _given;
    private readonly double[] _work;
    private readonly double[] _gathered;
    private readonly int[] _placeOfRow;
    private readonly int[] _ownPlaces;
    private readonly int[][] _places;

    /// <param name="forEach">Does so many independent pieces of work, in any order.</param>
    public SupernodalLdl(SupernodalPattern pattern, Action<int, Action<int>> forEach)
    {
        (_pattern, _forEach, var size) = (pattern, forEach, pattern.PositionOf.Length);
        var (nodes, height) = (_pattern.Nodes, _pattern.Nodes.Max(node => node.Rows.Length));
        _values = new double[nodes[^1].Offset + (nodes[^1].Width * nodes[^1].Rows.Length) + PanelProduct.Overreach];
        (_pivots, _given, _work) = (new double[size], new double[size], new double[size]);
        (_gathered, _placeOfRow, _ownPlaces) = (new double[height], new int[size], [.. Enumerable.Range(0, height)]);
        _places = [.. Enumerable.Range(0, Parts).Select(_ => new int[height])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(double[] diagonal)
    {
        for (var index = 0; index < diagonal.Length; index++)
        {
            _given[_pattern.PositionOf[index]] = diagonal[index];
        }

        fixed (double* values = _values)
        {
            for (var index = 0; index < _pattern.Nodes.Length; index++)
            {
                ref readonly var node = ref _pattern.Nodes[index];
                var panel = new Panel(values + node.Offset, node.Rows.Length);
                Assemble(node, panel);
                if (_pattern.Work[index] > WorkToShare)
                {
                    Share(index);
                }
                else if (_pattern.Work[index] > 0)
                {
                    Subtract(index, 0, 1);
                }

                FactorPanel(node, panel);
            }
        }

        void Share(int target) => _forEach(Parts, part => Subtract(target, part, Parts));
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] vector)
    {
        var (nodes, positionOf) = (_pattern.Nodes, _pattern.PositionOf);
        fixed (double* values = _values, work = _work, own = _gathered)
        {
            for (var index = 0; index < vector.Length; index++)
            {
                work[positionOf[index]] = vector[index];
            }

            foreach (ref readonly var node in nodes.AsSpan())
            {
                var (rows, panel) = (node.Rows, new Panel(values + node.Offset, node.Rows.Length));
                if (node.Width == 1)
                {
                    for (var (row, value) = (1, work[node.First]); row < rows.Length; row++)
                    {
                        work[rows[row]] -= panel.Start[row] * value;
                    }

                    continue;
                }

                Gather(rows, work, own);
                for (var (column, row) = (0, 1); column < node.Width; column++, row++)
                {
                    DenseKernels.AddMultiple(own + row, panel.Column(column) + row, -own[column], rows.Length - row);
                }

                for (var row = 0; row < rows.Length; row++)
                {
                    work[rows[row]] = own[row];
                }
            }

            for (var index = nodes.Length - 1; index >= 0; index--)
            {
                ref readonly var node = ref nodes[index];
                var (rows, panel) = (node.Rows, new Panel(values + node.Offset, node.Rows.Length));
                if (node.Width == 1)
                {
                    var value = work[node.First] / _pivots[node.First];
                    for (var row = 1; row < rows.Length; row++)
                    {
                        value -= panel.Start[row] * work[rows[row]];
                    }

                    work[node.First] = value;
                    continue;
                }

                Gather(rows, work, own);
                for (var (column, row) = (node.Width - 1, node.Width); column >= 0; column--, row--)
                {
                    work[node.First + column] = own[column] = (own[column] / _pivots[node.First + column])
                        - DenseKernels.Dot(panel.Column(column) + row, own + row, rows.Length - row);
                }
            }

            for (var index = 0; index < vector.Length; index++)
            {
                vector[index] = work[positionOf[index]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(int[] rows, double* from, double* to)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            to[row] = from[rows[row]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble(in Supernode node, Panel panel)
    {
        for (var place = 0; place < node.Rows.Length; place++)
        {
            _placeOfRow[node.Rows[place]] = place;
        }

        new Span<double>(panel.Start, node.Width * node.Rows.Length).Clear();
        for (var (own, column) = (0, node.First); own < node.Width; own++, column++)
        {
            panel.Column(own)[own] = _given[column];
            for (var entry = _pattern.EntryStarts[column]; entry < _pattern.EntryStarts[column + 1]; entry++)
            {
                panel.Column(own)[_placeOfRow[_pattern.EntryRows[entry]]] += _pattern.EntryValues[entry];
            }
        }
    }

    /// <summary>Takes from one part of a supernode's rows what the earlier supernodes put there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(int index, int part, int parts)
    {
        ref readonly var node = ref _pattern.Nodes[index];
        var (lowest, highest) = (node.Rows.Length * part / parts, node.Rows.Length * (part + 1) / parts);
        fixed (double* values = _values)
        {
            fixed (int* places = _places[part], placeOfRow = _placeOfRow)
            {
                var target = new Panel(values + node.Offset, node.Rows.Length);
                foreach (var (from, first, end) in _pattern.UpdatesOf(index))
                {
                    ref readonly var source = ref _pattern.Nodes[from];
                    var (rows, top, bottom) = (source.Rows, first, source.Rows.Length);
                    for (var row = first; row < rows.Length; row++)
                    {
                        places[row] = placeOfRow[rows[row]];
                    }

                    while (top < bottom && places[top] < lowest)
                    {
                        top++;
                    }

                    while (bottom > top && places[bottom - 1] >= highest)
                    {
                        bottom--;
                    }

                    var panel = new Panel(values + source.Offset, rows.Length);
                    if (source.Width > 1 && rows.Length - first >= PanelProduct.LeastRows)
                    {
                        var pivots = _pivots.AsSpan(source.First, source.Width);
                        PanelProduct.Subtract(panel, pivots, places, first..end, top..bottom, target);
                        continue;
                    }

                    for (var step = 0; step < source.Width; step++)
                    {
                        var own = panel.Column(step);
                        for (var column = first; column < end; column++)
                        {
                            var to = target.Column(places[column]);
                            var factor = own[column] * _pivots[source.First + step];
                            for (var row = Math.Max(top, column); row < bottom; row++)
                            {
                                to[places[row]] -= factor * own[row];
                            }
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorPanel(in Supernode node, Panel panel)
    {
        var height = node.Rows.Length;
        for (var column = 0; column < node.Width; column++)
        {
            var group = column - (column % GroupColumns);
            if (column == group && group > 0)
            {
                fixed (int* places = _ownPlaces)
                {
                    var columns = group..Math.Min(group + GroupColumns, node.Width);
                    var pivots = _pivots.AsSpan(node.First, group);
                    PanelProduct.Subtract(panel, pivots, places, columns, group..height, panel);
                }
            }

            var own = panel.Column(column);
            for (var earlier = group; earlier < column; earlier++)
            {
                var other = panel.Column(earlier) + column;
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
}
