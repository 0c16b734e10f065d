using Edac.Engine.Formulation;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Ramp ranges and directions are chosen only to within a gap. That can leave a level on the edge of its range, or
/// storage idle and facing the wrong way, where the prices would have it move on.
/// </summary>
internal static class HeldChoices
{
    private const double LeastDollars = 1e-3;
    private const double Tolerance = 1e-5;

    /// <summary>Lets go of the directions that kept turning: they may have been held for another's sake.</summary>
    /// <param name="held">By label.</param>
    /// <returns>Whether there were any.</returns>
    public static bool Release(LinearModel program, HashSet<int> turned, HashSet<long> held)
    {
        var directions = turned.Where(column => Label.FromKey(program.ColumnKeys[column]).IsDirection).ToList();
        foreach (var column in directions)
        {
            (program.ColumnLower[column], program.ColumnUpper[column]) = (0, 1);
            held.Remove(program.ColumnKeys[column]);
        }

        turned.Clear();
        return directions.Count > 0;
    }

    /// <summary>Turns the held binaries that the prices would, where that leaves the schedule feasible.</summary>
    /// <param name="turned">Those that were turned before. They turn back only when no other would turn.</param>
    /// <returns>Their new values by label; null where there are none.</returns>
    public static Dictionary<long, double>? Turned(LinearModel program, LpSolution solution, HashSet<int> turned)
    {
        var reduced = program.ReducedCosts(solution.RowDuals, solution.MarginalCosts);
        var turns = program.IntegerColumns.Where(column => program.ColumnLower[column] == program.ColumnUpper[column])
            .Select(column => (Column: column, By: 1 - (2 * program.ColumnLower[column])))
            .Where(turn => turn.By * reduced[turn.Column] < -LeastDollars)
            .ToDictionary();
        for (var row = 0; row < program.RowCount && turns.Count > 0; row++)
        {
            var columns = program.ColumnsOf(row);
            for (var entry = 0; entry < columns.Length; entry++)
            {
                if (turns.TryGetValue(columns[entry], out var by)
                    && solution.RowValues[row] + (by * program.ValuesOf(row)[entry]) is var value
                    && (value < program.RowLower[row] - Tolerance || value > program.RowUpper[row] + Tolerance))
                {
                    turns.Remove(columns[entry]);
                }
            }
        }

        // A level and the same with its reserve can stand on one edge, and would turn past each other for ever.
        var way = turns.OrderBy(turn => turn.Value * reduced[turn.Key]).FirstOrDefault().Value;
        turns = turns.Keys.All(turned.Contains)
            ? turns.Where(turn => turn.Value == way).ToDictionary()
            : turns.ExceptBy(turned, turn => turn.Key).ToDictionary();
        turned.UnionWith(turns.Keys);
        foreach (var (column, by) in turns)
        {
            program.Fix(column, program.ColumnLower[column] + by);
        }

        return turns.Count == 0
            ? null
            : turns.Keys.ToDictionary(column => program.ColumnKeys[column], column => program.ColumnLower[column]);
    }
}
