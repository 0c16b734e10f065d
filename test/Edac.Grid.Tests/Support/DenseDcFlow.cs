namespace Edac.Grid.Tests;

/// <summary>
/// The textbook DC power flow, sharing nothing with the one under test: a dense matrix in 28-digit arithmetic, in
/// which a tie is just a very small reactance.
/// </summary>
internal static class DenseDcFlow
{
    private const decimal TiePu = 1e-12m;

    public static double[] FlowsMw(Network network, IReadOnlyList<double> injectionMw)
    {
        var (size, isEnergised) = (network.Buses.Count, Topology.EnergisedBuses(network));
        decimal[][] rows =
            [.. injectionMw.Select(mw => (decimal[])[.. new decimal[size], (decimal)(mw / network.BaseMva)])];
        foreach (var branch in network.Branches)
        {
            var (from, to, susceptance) = (branch.FromBus, branch.ToBus, Susceptance(branch));
            foreach (var (bus, sign) in new[] { (from, 1), (to, -1) })
            {
                rows[bus][from] += sign * susceptance;
                rows[bus][to] -= sign * susceptance;
                rows[bus][size] += sign * susceptance * Shift(branch);
            }
        }

        foreach (var bus in Enumerable.Range(0, size)
            .Where(bus => network.SwingBuses.Contains(bus) || !isEnergised[bus]))
        {
            Array.Clear(rows[bus]);
            Array.ForEach(rows, row => row[bus] = 0);
            rows[bus][bus] = 1;
        }

        var angles = Solve(rows);
        return
        [
            .. network.Branches.Select(branch => !isEnergised[branch.FromBus] ? 0 : network.BaseMva
                * (double)(Susceptance(branch) * (angles[branch.FromBus] - angles[branch.ToBus] - Shift(branch)))),
        ];
    }

    private static decimal Susceptance(Branch branch) =>
        !branch.InService ? 0 : 1 / (branch.XPu == 0 ? TiePu : (decimal)(branch.XPu * branch.Tap));

    private static decimal Shift(Branch branch) => (decimal)double.DegreesToRadians(branch.ShiftDeg);

    private static decimal[] Solve(decimal[][] rows)
    {
        for (var column = 0; column < rows.Length; column++)
        {
            var best = Enumerable.Range(column, rows.Length - column).MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[best]) = (rows[best], rows[column]);
            foreach (var row in rows.Skip(column + 1))
            {
                var leading = row[column];
                for (var at = column; at < row.Length; at++)
                {
                    row[at] -= leading * rows[column][at] / rows[column][column];
                }
            }
        }

        var solution = new decimal[rows.Length];
        for (var index = rows.Length - 1; index >= 0; index--)
        {
            var known = solution.Zip(rows[index], (value, weight) => value * weight).Sum();
            solution[index] = (rows[index][^1] - known) / rows[index][index];
        }

        return solution;
    }
}
