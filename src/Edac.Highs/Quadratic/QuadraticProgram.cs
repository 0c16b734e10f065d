namespace Edac.Highs.Quadratic;

/// <summary>
/// A convex quadratic program as its optimality conditions see it. Columns and then rows share one numbering; a row's
/// variable is its activity, and costs nothing. A quadratic cost <c>½·z'Qz</c> on <c>z = Bx − b</c> is the block of
/// elastic rows <c>Bx + Q⁻¹y = b</c>, whose duals are <c>y = −Qz</c>.
/// </summary>
internal sealed class QuadraticProgram
{
    public int ColumnCount { get; private set; }

    public int Size => Variables.Count;

    public List<QuadraticVariable> Variables { get; } = [];

    /// <summary>Between a row and a column, or two elastic rows.</summary>
    public SymmetricEntries Entries { get; } = new();

    /// <summary>The variables that tie many of the elastic blocks together.</summary>
    public HashSet<int> Ties { get; } = [];

    /// <summary>Before any row.</summary>
    public int AddColumn(double lower, double upper, double cost, double startValue)
    {
        Variables.Add(new QuadraticVariable(lower, upper, cost, 0, startValue, 0));
        return ColumnCount++;
    }

    public int AddRow(double lower, double upper, double startValue, double startDual, double elasticity = 0)
    {
        Variables.Add(new QuadraticVariable(lower, upper, 0, elasticity, startValue, startDual));
        return Size - 1;
    }
}

/// <param name="Elasticity">A row's own entry of Q⁻¹.</param>
internal readonly record struct QuadraticVariable(
    double Lower,
    double Upper,
    double Cost,
    double Elasticity,
    double StartValue,
    double StartDual);

/// <param name="Values">By variable; exactly a bound where it rests on one.</param>
/// <param name="Duals">By variable; 0 for a column, and for a row that does not bind.</param>
internal sealed record QuadraticSolution(double[] Values, double[] Duals, int Iterations);
