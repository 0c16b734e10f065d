namespace Edac.Highs;

/// <param name="Bound">No solution costs less. It is the objective unless the options gave an allowance.</param>
/// <param name="RowDuals">The objective's change for each unit by which a row's bounds rise.</param>
internal sealed record LpSolution(
    double Objective,
    double Bound,
    double[] ColumnValues,
    double[] RowValues,
    double[] RowDuals,
    Basis Basis,
    int Iterations)
{
    /// <summary>By curved cost and coordinate. The objective and the bound leave those costs out.</summary>
    public double[][]? Gradients { get; init; }

    /// <summary>By column, with the curved costs' derivatives; null where they are the model's costs.</summary>
    public double[]? MarginalCosts { get; init; }
}

/// <param name="ColumnValues">Null where the search stopped with no solution.</param>
internal sealed record MipSolution(double Objective, double Bound, double[]? ColumnValues, int Iterations = 0);

/// <summary>HiGHS could not be loaded, or failed on a model.</summary>
internal sealed class SolverException(string message) : Exception(message);
