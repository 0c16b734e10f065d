namespace Edac.Highs;

/// <summary>What a model makes of a solution.</summary>
internal static class ModelArithmetic
{
    public static double Cost(this LinearModel model, double[] columnValues)
    {
        var cost = model.CostOffset;
        for (var column = 0; column < columnValues.Length; column++)
        {
            cost += model.Costs[column] * columnValues[column];
        }

        return cost;
    }

    public static double RowValue(this LinearModel model, int row, double[] columnValues)
    {
        var columns = model.ColumnsOf(row);
        var values = model.ValuesOf(row);
        var sum = 0.0;
        for (var entry = 0; entry < columns.Length; entry++)
        {
            sum += values[entry] * columnValues[columns[entry]];
        }

        return sum;
    }

    public static double[] RowValues(this LinearModel model, double[] columnValues) =>
        [.. Enumerable.Range(0, model.RowCount).Select(row => model.RowValue(row, columnValues))];

    /// <param name="ownCosts">In place of the model's.</param>
    public static double[] ReducedCosts(this LinearModel model, double[] rowDuals, double[]? ownCosts = null)
    {
        double[] costs = ownCosts is null ? [.. model.Costs] : [.. ownCosts];
        for (var row = 0; row < rowDuals.Length; row++)
        {
            var columns = rowDuals[row] == 0 ? [] : model.ColumnsOf(row);
            var values = model.ValuesOf(row);
            for (var entry = 0; entry < columns.Length; entry++)
            {
                costs[columns[entry]] -= values[entry] * rowDuals[row];
            }
        }

        return costs;
    }
}
