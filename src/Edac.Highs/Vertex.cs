namespace Edac.Highs;

/// <summary>A basis and its solution, in the order of one model's columns and rows.</summary>
internal sealed record Vertex(int[] ColumnStatus, int[] RowStatus, double[] ColumnValues, double[] RowDuals)
{
    /// <summary>The statuses that a solution from inside suggests. They need not make a basis.</summary>
    public static Vertex Near(LinearModel model, double[] values, double[] duals) => new(
        [
            .. values.Select((value, column) => value <= model.ColumnLower[column] ? Basis.AtLower
                : value >= model.ColumnUpper[column] ? Basis.AtUpper
                : Basis.Basic),
        ],
        [.. duals.Select(dual => dual > 0 ? Basis.AtLower : dual < 0 ? Basis.AtUpper : Basis.Basic)],
        values,
        duals);

    /// <summary>As it stands in a model of these columns and rows alone.</summary>
    public Vertex Select(int[] columns, int[] rows) =>
        new(Pick(ColumnStatus, columns), Pick(RowStatus, rows), Pick(ColumnValues, columns), Pick(RowDuals, rows));

    /// <summary>The reverse of <see cref="Select"/>.</summary>
    public void Take(Vertex part, int[] columns, int[] rows)
    {
        foreach (var (index, column) in columns.Index())
        {
            (ColumnStatus[column], ColumnValues[column]) = (part.ColumnStatus[index], part.ColumnValues[index]);
        }

        foreach (var (index, row) in rows.Index())
        {
            (RowStatus[row], RowDuals[row]) = (part.RowStatus[index], part.RowDuals[index]);
        }
    }

    private static T[] Pick<T>(T[] items, int[] indices) => Array.ConvertAll(indices, index => items[index]);
}
