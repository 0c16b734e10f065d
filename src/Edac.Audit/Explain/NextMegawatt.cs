using Edac.Audit.Verify;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>
/// Who serves one more MW at a bus. The marginal offers move so that the balance holds, losses included, and each
/// binding flow stays at its limit: as many equations as offers. Their moves times their prices add up to the bus's.
/// </summary>
internal static class NextMegawatt
{
    private const double SmallestPivot = 1e-4;
    private const int MostMoves = 6;

    /// <summary>What a MW at a bus adds to the balance, then to each limit's flow.</summary>
    public static double[] Effects(ClearedDay cleared, int hour, IReadOnlyList<double[]> shiftFactors, int bus) =>
        [1 + (cleared.Price(bus, hour).MarginalLoss ?? 0), .. shiftFactors.Select(factors => factors[bus])];

    /// <returns>
    /// By offer, its weight on each of a bus's effects; null where the offers cannot settle them all.
    /// </returns>
    public static double[][]? Weights(ClearedDay cleared, int hour, IReadOnlyList<MarginalOffer> offers)
    {
        var limits = cleared.FlowLimits(hour);
        if (offers.Count != limits.Count + 1 || cleared.HasIslands(hour)
            || !offers.All(offer => IsPricedAtItsBus(cleared, hour, offer))
            || limits.Any(row => Math.Abs(row.ValueMw - row.LimitMw) > Tolerance.Mw))
        {
            return null;
        }

        var shiftFactors = limits.Select(cleared.Limits.ShiftFactors).ToList();
        var effects = offers
            .Select(offer => Effects(cleared, hour, shiftFactors, cleared.FindBus(offer.Bus)!.Value)).ToList();
        return Inverse([.. effects.Select((_, effect) => effects.Select(ofOffer => ofOffer[effect]).ToArray())]);
    }

    /// <summary>Such as <c>+2 MW from A at $40.00 and -1 MW from B at $20.00</c>; empty with no move.</summary>
    public static string InWords(IEnumerable<Move> all)
    {
        var moves = all.Where(move => Scaled(move.Mw, 3) != 0).ToList();
        var named = moves.Take(MostMoves)
            .Select(move => $"{Signed(Trimmed(move.Mw, 3))} MW from {move.Resource} at {Dollars(move.Price)}");
        string[] rest = moves.Count > MostMoves ? [Count(moves.Count - MostMoves, "smaller move")] : [];
        return List(named.Concat(rest));
    }

    // Not so at a full intertie, or for a pseudo-unit whose turbines have different prices.
    private static bool IsPricedAtItsBus(ClearedDay cleared, int hour, MarginalOffer offer) =>
        cleared.Price(cleared.FindBus(offer.Bus)!.Value, hour) is { Lmp: { } lmp }
        && Math.Abs(offer.Price - lmp) <= Participant.TolerancePrice;

    // Gauss-Jordan elimination, on a matrix with one row for each limit that binds in an hour.
    private static double[][]? Inverse(double[][] matrix)
    {
        var size = matrix.Length;
        double[][] rows = [.. matrix.Select(row => (double[])[.. row, .. new double[size]])];
        for (var row = 0; row < size; row++)
        {
            rows[row][size + row] = 1;
        }

        for (var column = 0; column < size; column++)
        {
            var best = Enumerable.Range(column, size - column).MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[best]) = (rows[best], rows[column]);
            var pivot = rows[column][column];
            if (Math.Abs(pivot) < SmallestPivot)
            {
                return null;
            }

            rows[column] = Array.ConvertAll(rows[column], value => value / pivot);
            for (var row = 0; row < size; row++)
            {
                var factor = row == column ? 0 : rows[row][column];
                for (var at = 0; at < 2 * size; at++)
                {
                    rows[row][at] -= factor * rows[column][at];
                }
            }
        }

        return Array.ConvertAll(rows, row => row[size..]);
    }
}
