namespace Edac.Highs.Quadratic;

/// <summary>
/// A linear program by the interior point method, where many equally good moves wear out the simplex method. HiGHS's
/// own iterates on its linear systems, and is several times slower on these. The solution need not be a vertex.
/// </summary>
internal static class InteriorLp
{
    // How many times the usual errors will do where the solution has an allowance.
    private const double RoughSlack = 1e3;

    // How far inside it starts: at first, after more columns were freed, after only rows were added, and after a stall.
    private const double FirstProduct = 100;
    private const double WidenedProduct = 30;
    private const double NearProduct = 1;
    private const double FarProduct = 1e5;

    /// <param name="freedCount">Of the columns, since the start was found; null where it is another program's.</param>
    /// <returns>Null where the method failed, or the deadline passed first.</returns>
    public static Vertex? Solve(LinearModel model, Vertex start, int? freedCount, LpOptions options)
    {
        var (values, duals) = (start.ColumnValues.ToArray(), start.RowDuals.ToArray());
        bool[] canMove = [.. model.ColumnLower.Zip(model.ColumnUpper, (lower, upper) => lower < upper)];
        var kept = (canMove, Array.ConvertAll(duals, _ => true));
        var part = new QuadraticPart(model, new ColumnShapes(model), kept, values, duals, [.. model.Costs]);
        if (part.Program.Size == 0 || options.Deadline.HasPassed)
        {
            return null;
        }

        var method = new InteriorPoint(part.Program, options.ForEach, options.Allowance > 0 ? RoughSlack : 1);
        var product = freedCount is null ? FirstProduct : freedCount > 0 ? WidenedProduct : NearProduct;
        if ((method.Solve(product, options.Deadline) ?? method.Solve(FarProduct, options.Deadline)) is not { } solution)
        {
            return null;
        }

        part.Read(solution);
        return Vertex.Near(model, values, duals);
    }
}
