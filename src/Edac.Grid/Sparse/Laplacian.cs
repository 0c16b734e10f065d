using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse.Storage;

namespace Edac.Grid.Sparse;

/// <summary>The LDL factors of a weighted graph's Laplacian, with some positions held at 0. Thread-safe.</summary>
internal sealed class Laplacian
{
    private const double SmallestPivotShare = 1e-7;

    private readonly EliminationPattern _pattern;
    private readonly int[] _grounded;
    private readonly double[] _lower;
    private readonly double[] _diagonal;
    private readonly PivotedLu? _pivoted;

    /// <param name="edges">Between positions of the pattern. Weights may be negative.</param>
    public Laplacian(EliminationPattern pattern, IEnumerable<(int From, int To, double Weight)> edges, int[] grounded)
    {
        (_pattern, _grounded) = (pattern, grounded);
        _lower = new double[pattern.Rows.Length];
        _diagonal = new double[pattern.Size];
        (int From, int To, double Weight)[] joins = [.. edges.Where(edge => edge.From != edge.To)];
        Fill(joins, 1);
        if (!TryFactor())
        {
            // Weights that cancel exactly leave part of the graph floating, and a slight detuning holds it.
            const double detuned = 1 - 1e-6;
            _pivoted = PivotedLu.Factor(Assemble(joins, 1)) ?? PivotedLu.Factor(Assemble(joins, detuned));
        }
    }

    /// <summary>Turns injections into potentials, by position and in each lane alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Vector<double>[] values)
    {
        foreach (var position in _grounded)
        {
            values[position] = Vector<double>.Zero;
        }

        if (_pivoted is not null)
        {
            _pivoted.SolveLanes(values, isTransposed: false);
            return;
        }

        var (starts, rows, factors) = (_pattern.ColumnStart, _pattern.Rows, _lower);
        for (var column = 0; column < _diagonal.Length; column++)
        {
            var value = values[column];
            if (value != Vector<double>.Zero)
            {
                for (var entry = starts[column]; entry < starts[column + 1]; entry++)
                {
                    values[rows[entry]] -= value * factors[entry];
                }

                values[column] = value / _diagonal[column];
            }
        }

        for (var column = _diagonal.Length - 1; column >= 0; column--)
        {
            var value = values[column];
            for (int entry = starts[column + 1] - 1, first = starts[column]; entry >= first; entry--)
            {
                value -= values[rows[entry]] * factors[entry];
            }

            values[column] = value;
        }
    }

    private void Fill((int From, int To, double Weight)[] edges, double negativeScale)
    {
        Array.Clear(_lower);
        Array.Clear(_diagonal);
        var isGrounded = new bool[_pattern.Size];
        Array.ForEach(_grounded, position => isGrounded[position] = true);
        foreach (var (from, to, given) in edges)
        {
            var weight = given < 0 ? given * negativeScale : given;
            _diagonal[from] += weight;
            _diagonal[to] += weight;
            _lower[_pattern.EntryOf(from, to)] -= isGrounded[from] || isGrounded[to] ? 0 : weight;
        }

        Array.ForEach(_grounded, position => _diagonal[position] = 1);
    }

    private bool TryFactor()
    {
        var (rows, update) = (_pattern.Rows, 0);
        for (var column = 0; column < _pattern.Size; column++)
        {
            var (pivot, end) = (_diagonal[column], _pattern.ColumnStart[column + 1]);
            if (pivot == 0)
            {
                return false;
            }

            for (var first = _pattern.ColumnStart[column]; first < end; first++)
            {
                var factor = _lower[first] / pivot;
                if (Math.Abs(factor) * SmallestPivotShare > 1)
                {
                    return false;
                }

                _diagonal[rows[first]] -= factor * _lower[first];
                for (var second = first + 1; second < end; second++)
                {
                    _lower[_pattern.UpdatedEntries[update++]] -= factor * _lower[second];
                }

                _lower[first] = factor;
            }
        }

        return true;
    }

    private CoordinateStorage<double> Assemble((int From, int To, double Weight)[] edges, double negativeScale)
    {
        Fill(edges, negativeScale);
        var matrix = new CoordinateStorage<double>(_pattern.Size, _pattern.Size, _pattern.Size + (2 * _lower.Length));
        for (var column = 0; column < _pattern.Size; column++)
        {
            matrix.At(column, column, _diagonal[column]);
            for (var entry = _pattern.ColumnStart[column]; entry < _pattern.ColumnStart[column + 1]; entry++)
            {
                matrix.At(_pattern.Rows[entry], column, _lower[entry]);
                matrix.At(column, _pattern.Rows[entry], _lower[entry]);
            }
        }

        return matrix;
    }
}
