namespace Edac.Highs.Quadratic;

/// <summary>
/// Tells the held columns that should move from those that only seem to. A part leaves the duals of many of a
/// resource's rows open, and the interior point method sets them with no regard for the columns outside it. A small
/// linear program over the moves that those rows allow finds either duals that suit every column, or a move that gains.
/// </summary>
/// <param name="room">By row: how far it is from its nearer bound.</param>
internal sealed class DualRepair(LinearModel model, ColumnShapes shapes, double[] values, double[] room)
{
    private const double Tolerance = 1e-6;
    private const double TightRoom = 1e-5;

    // Beside a move of 1 by a column at its bound.
    private const double FarMove = 1e3;

    /// <summary>Changes the duals of the binding rows with no slack that the suspects' moves would run into.</summary>
    /// <param name="reduced">The reduced costs, of which those of the free columns are right but for rounding.</param>
    /// <returns>The held columns that gain by moving together.</returns>
    public List<int> Repair(List<int> suspects, bool[] isFree, double[] reduced, double[] duals, Deadline deadline)
    {
        var (cone, moves) = (new LinearModel(), new Dictionary<int, Term>());
        var rows = RowsTiedTo(suspects);
        foreach (var column in suspects)
        {
            MoveOf(column);
        }

        foreach (var row in rows)
        {
            var (sum, entry) = (new LinearSum(), 0);
            foreach (var column in model.ColumnsOf(row))
            {
                var (move, value) = (MoveOf(column), model.ValuesOf(row)[entry++]);
                sum.Add(move, value);
                cone.AddCost(move, value * duals[row]);
            }

            var (value0, isEquation) = (model.RowValue(row, values), model.RowLower[row] == model.RowUpper[row]);
            var atLower = value0 - model.RowLower[row] < model.RowUpper[row] - value0;
            cone.AddRow(
                model.RowKeys[row],
                sum,
                atLower || isEquation ? 0 : double.NegativeInfinity,
                atLower && !isEquation ? double.PositiveInfinity : 0);
        }

        if (Solver.TrySolveLp(cone, new LpOptions { Deadline = deadline }) is not { } solution)
        {
            return suspects;
        }

        foreach (var (row, dual) in rows.Zip(solution.RowDuals))
        {
            duals[row] = dual;
        }

        return solution.Objective > -Tolerance
            ? []
            : [.. moves.Where(move => !isFree[move.Key] && Math.Abs(move.Value.ValueIn(solution.ColumnValues)) > 1e-9)
                .Select(move => move.Key)];

        Term MoveOf(int column)
        {
            if (!moves.TryGetValue(column, out var move))
            {
                var (atLower, atUpper) =
                    (values[column] <= model.ColumnLower[column], values[column] >= model.ColumnUpper[column]);
                var (reach, cost) = ((atLower || atUpper ? 1 : FarMove) / shapes.LargestEntry(column), reduced[column]);
                var cleared = atLower ? Math.Max(0, cost) : atUpper ? Math.Min(0, cost) : 0;
                moves[column] = move = atLower && atUpper ? 0 : cone.AddColumn(
                    model.ColumnKeys[column],
                    atLower ? 0 : -reach,
                    atUpper ? 0 : reach,
                    isFree[column] ? cleared : cost);
            }

            return move;
        }
    }

    private List<int> RowsTiedTo(List<int> suspects)
    {
        var tight =
            Enumerable.Range(0, model.RowCount).Where(row => room[row] <= TightRoom && !shapes.HasSlack(row)).ToList();
        var leaders = Enumerable.Range(0, model.ColumnCount).ToArray();
        foreach (var row in tight)
        {
            foreach (var column in model.ColumnsOf(row))
            {
                leaders[Leader(column)] = Leader(model.ColumnsOf(row)[0]);
            }
        }

        var wanted = suspects.Select(Leader).ToHashSet();
        return tight.FindAll(row => model.ColumnsOf(row) is [var first, ..] && wanted.Contains(Leader(first)));

        int Leader(int column)
        {
            while (leaders[column] != column)
            {
                column = leaders[column] = leaders[leaders[column]];
            }

            return column;
        }
    }
}
