using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse.Storage;

namespace Edac.Grid.Sparse;

/// <summary>The factors L·D·Lᵀ of a weighted graph's Laplacian, with some positions held at 0. Thread-safe.</summary>
internal sealed class Laplacian
{
    private const double SmallestPivotShare = 1e-7;

    private readonly EliminationPattern pattern;
    private readonly int[] grounded;
    private readonly double[] lower;
    private readonly double[] diagonal;
    private readonly PivotedLu? pivoted;

    /// <param name="edges">Between positions of the pattern. Weights may be negative.</param>
    public Laplacian(EliminationPattern pattern, IEnumerable<(int From, int To, double Weight)> edges, int[] grounded)
    {
        (this.pattern, this.grounded) = (pattern, grounded);
        lower = new double[pattern.Rows.Length];
        diagonal = new double[pattern.Size];
        (int From, int To, double Weight)[] joins = [.. edges.Where(edge => edge.From != edge.To)];
        Fill(joins, 1);
        if (!TryFactor())
        {
            // Weights that cancel exactly leave part of the graph floating, and a slight detuning holds it.
            const double detuned = 1 - 1e-6;
            pivoted = PivotedLu.Factor(Assemble(joins, 1)) ?? PivotedLu.Factor(Assemble(joins, detuned));
        }
    }

    /// <summary>Turns injections into potentials, by position and in each lane alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Vector<double>[] values)
    {
        foreach (var position in grounded)
        {
            values[position] = Vector<double>.Zero;
        }

        if (pivoted is not null)
        {
            SolveLaneByLane(pivoted, values);
            return;
        }

        var (starts, rows, factors) = (pattern.ColumnStart, pattern.Rows, lower);
        for (var column = 0; column < diagonal.Length; column++)
        {
            var value = values[column];
            if (value != Vector<double>.Zero)
            {
                for (var entry = starts[column]; entry < starts[column + 1]; entry++)
                {
                    values[rows[entry]] -= value * factors[entry];
                }

                values[column] = value / diagonal[column];
            }
        }

        for (var column = diagonal.Length - 1; column >= 0; column--)
        {
            var value = values[column];
            for (int entry = starts[column + 1] - 1, first = starts[column]; entry >= first; entry--)
            {
                value -= values[rows[entry]] * factors[entry];
            }

            values[column] = value;
        }
    }

    private static void SolveLaneByLane(PivotedLu factors, Vector<double>[] values)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var solution = factors.Solve(values.Lane(lane), isTransposed: false);
            for (var position = 0; position < solution.Length; position++)
            {
                values.At(position, lane) = solution[position];
            }
        }
    }

    private void Fill((int From, int To, double Weight)[] edges, double negativeScale)
    {
        Array.Clear(lower);
        Array.Clear(diagonal);
        var isGrounded = new bool[pattern.Size];
        Array.ForEach(grounded, position => isGrounded[position] = true);
        foreach (var (from, to, given) in edges)
        {
            var weight = given < 0 ? given * negativeScale : given;
            diagonal[from] += weight;
            diagonal[to] += weight;
            lower[pattern.EntryOf(from, to)] -= isGrounded[from] || isGrounded[to] ? 0 : weight;
        }

        Array.ForEach(grounded, position => diagonal[position] = 1);
    }

    private bool TryFactor()
    {
        var (rows, update) = (pattern.Rows, 0);
        for (var column = 0; column < pattern.Size; column++)
        {
            var (pivot, end) = (diagonal[column], pattern.ColumnStart[column + 1]);
            if (pivot == 0)
            {
                return false;
            }

            for (var first = pattern.ColumnStart[column]; first < end; first++)
            {
                var factor = lower[first] / pivot;
                if (Math.Abs(factor) * SmallestPivotShare > 1)
                {
                    return false;
                }

                diagonal[rows[first]] -= factor * lower[first];
                for (var second = first + 1; second < end; second++)
                {
                    lower[pattern.UpdatedEntries[update++]] -= factor * lower[second];
                }

                lower[first] = factor;
            }
        }

        return true;
    }

    private CoordinateStorage<double> Assemble((int From, int To, double Weight)[] edges, double negativeScale)
    {
        Fill(edges, negativeScale);
        var matrix = new CoordinateStorage<double>(pattern.Size, pattern.Size, pattern.Size + (2 * lower.Length));
        for (var column = 0; column < pattern.Size; column++)
        {
            matrix.At(column, column, diagonal[column]);
            for (var entry = pattern.ColumnStart[column]; entry < pattern.ColumnStart[column + 1]; entry++)
            {
                matrix.At(pattern.Rows[entry], column, lower[entry]);
                matrix.At(column, pattern.Rows[entry], lower[entry]);
            }
        }

        return matrix;
    }
}
