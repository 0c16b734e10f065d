using System.Numerics;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace Edac.Grid.Sparse;

/// <summary>LU with row exchanges: slower, for the matrices on which a fixed order meets a zero pivot.</summary>
internal sealed class PivotedLu
{
    private readonly SparseLU _factors;
    private readonly Lock _workspace = new();

    private PivotedLu(SparseLU factors) => _factors = factors;

    /// <summary>Null where the matrix is singular.</summary>
    public static PivotedLu? Factor(CoordinateStorage<double> matrix)
    {
        try
        {
            var compressed = SparseMatrix.OfIndexed(matrix);
            return new PivotedLu(SparseLU.Create(compressed, ColumnOrdering.MinimumDegreeAtPlusA, 1.0));
        }
        catch (Exception exception) when (exception.GetType() == typeof(Exception))
        {
            // CSparse has no exception type of its own for a missing pivot.
            return null;
        }
    }

    public void SolveLanes(Vector<double>[] values, bool isTransposed)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            values.SetLane(lane, Solve(values.Lane(lane), isTransposed));
        }
    }

    public double[] Solve(double[] rightSide, bool isTransposed)
    {
        var solution = new double[rightSide.Length];
        lock (_workspace)
        {
            if (isTransposed)
            {
                _factors.SolveTranspose(rightSide, solution);
            }
            else
            {
                _factors.Solve(rightSide, solution);
            }
        }

        return solution;
    }
}
