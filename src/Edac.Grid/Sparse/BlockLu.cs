using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CSparse.Storage;

namespace Edac.Grid.Sparse;

/// <summary>
/// A matrix of 2×2 blocks on a fixed pattern, factored in place again and again with no search and no allocation.
/// </summary>
internal sealed class BlockLu(EliminationPattern pattern)
{
    private const double LargestSquaredMultiplier = 1e14;

    private PivotedLu? _pivoted;

    /// <summary>By position.</summary>
    public Block[] Diagonal { get; } = new Block[pattern.Size];

    /// <summary>By entry.</summary>
    public Block[] Lower { get; } = new Block[pattern.Rows.Length];

    /// <summary>By entry: its mirror image.</summary>
    public Block[] Upper { get; } = new Block[pattern.Rows.Length];

    /// <summary>False where the matrix is singular.</summary>
    /// <param name="fill">Writes every block of the matrix.</param>
    public bool TryFactor(Action fill)
    {
        _pivoted = null;
        fill();
        if (TryEliminate())
        {
            return true;
        }

        fill();
        _pivoted = PivotedLu.Factor(Assemble());
        return _pivoted is not null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Pair[] values)
    {
        if (_pivoted is not null)
        {
            var scalars = MemoryMarshal.Cast<Pair, double>(values.AsSpan());
            _pivoted.Solve(scalars.ToArray(), isTransposed: false).CopyTo(scalars);
            return;
        }

        var (starts, rows, lower, upper) = (pattern.ColumnStart, pattern.Rows, Lower, Upper);
        for (var column = 0; column < values.Length; column++)
        {
            var value = values[column];
            for (var entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                values[rows[entry]] -= lower[entry] * value;
            }
        }

        for (var row = values.Length - 1; row >= 0; row--)
        {
            var value = values[row];
            for (var entry = starts[row]; entry < starts[row + 1]; entry++)
            {
                value -= upper[entry] * values[rows[entry]];
            }

            values[row] = Diagonal[row] * value;
        }
    }

    /// <summary>One problem in each lane. A position's two figures are at twice its index, and after that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Vector<double>[] values)
    {
        if (_pivoted is not null)
        {
            _pivoted.SolveLanes(values, isTransposed: true);
            return;
        }

        var (starts, rows, lower, upper) = (pattern.ColumnStart, pattern.Rows, Lower, Upper);
        for (var row = 0; row < pattern.Size; row++)
        {
            if (values[2 * row] == Vector<double>.Zero && values[(2 * row) + 1] == Vector<double>.Zero)
            {
                continue;
            }

            var (first, second) = Diagonal[row].TransposedTimes(values[2 * row], values[(2 * row) + 1]);
            (values[2 * row], values[(2 * row) + 1]) = (first, second);
            for (var entry = starts[row]; entry < starts[row + 1]; entry++)
            {
                var product = upper[entry].TransposedTimes(first, second);
                values[2 * rows[entry]] -= product.First;
                values[(2 * rows[entry]) + 1] -= product.Second;
            }
        }

        for (var column = pattern.Size - 1; column >= 0; column--)
        {
            var (first, second) = (values[2 * column], values[(2 * column) + 1]);
            for (var entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                var product = lower[entry].TransposedTimes(values[2 * rows[entry]], values[(2 * rows[entry]) + 1]);
                (first, second) = (first - product.First, second - product.Second);
            }

            (values[2 * column], values[(2 * column) + 1]) = (first, second);
        }
    }

    /// <summary>Leaves the multipliers in <see cref="Lower"/> and the pivots' inverses in the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEliminate()
    {
        var (starts, rows, updated) = (pattern.ColumnStart, pattern.Rows, pattern.UpdatedEntries);
        var (diagonal, lower, upper, update) = (Diagonal, Lower, Upper, 0);
        for (var column = 0; column < diagonal.Length; column++)
        {
            var inverse = diagonal[column] = diagonal[column].Inverse();
            var (start, end) = (starts[column], starts[column + 1]);
            var growth = 0 * inverse.SquaredNorm;
            for (var entry = start; entry < end; entry++)
            {
                lower[entry] *= inverse;
                growth += lower[entry].SquaredNorm;
            }

            if (double.IsNaN(growth) || growth > LargestSquaredMultiplier)
            {
                return false;
            }

            for (var first = start; first < end; first++)
            {
                var (multiplier, pivotRow) = (lower[first], upper[first]);
                diagonal[rows[first]] -= multiplier * pivotRow;
                for (var second = first + 1; second < end; second++)
                {
                    var target = updated[update++];
                    upper[target] -= multiplier * upper[second];
                    lower[target] -= lower[second] * pivotRow;
                }
            }
        }

        return true;
    }

    private CoordinateStorage<double> Assemble()
    {
        var matrix = new CoordinateStorage<double>(2 * pattern.Size, 2 * pattern.Size, 8 * pattern.Size);
        for (var column = 0; column < pattern.Size; column++)
        {
            Add(column, column, Diagonal[column]);
            for (var entry = pattern.ColumnStart[column]; entry < pattern.ColumnStart[column + 1]; entry++)
            {
                Add(pattern.Rows[entry], column, Lower[entry]);
                Add(column, pattern.Rows[entry], Upper[entry]);
            }
        }

        return matrix;

        void Add(int row, int column, Block block)
        {
            matrix.At(2 * row, 2 * column, block.A);
            matrix.At(2 * row, (2 * column) + 1, block.B);
            matrix.At((2 * row) + 1, 2 * column, block.C);
            matrix.At((2 * row) + 1, (2 * column) + 1, block.D);
        }
    }
}
