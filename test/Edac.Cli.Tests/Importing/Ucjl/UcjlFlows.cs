using System.Numerics.Tensors;

namespace Edac.Cli.Tests;

/// <summary>UnitCommitment.jl's flows: shift factors from the first bus, and outage factors of single lines.</summary>
internal sealed class UcjlFlows
{
    private const double LeastShiftFactor = 0.005;
    private const double LeastOutageFactor = 0.001;

    private readonly UcjlInstance _instance;

    // By line and bus.
    private readonly double[][] _shift;

    // By line that has a limit, and contingency.
    private readonly Dictionary<int, double[]> _outage = [];

    /// <param name="isCut">Small factors are 0, as they are there.</param>
    public UcjlFlows(UcjlInstance instance, bool isCut)
    {
        var (lines, lost) = (instance.Lines, instance.LostLines);
        var limited = lines.Index().Where(line => double.IsFinite(line.Item.NormalMw)).ToList();
        var steps = limited.Count == 0 ? null : Eliminate(instance);
        (_instance, _shift) = (instance, steps is null ? [] : Array.ConvertAll(lines, line => Shifts(line, steps)));
        double Moved(int onto, int from) => _shift[onto][lines[from].From] - _shift[onto][lines[from].To];
        double[] elsewhere = steps is null ? [] : Array.ConvertAll(lost, line => 1 - Moved(line, line));
        foreach (var (line, _) in limited)
        {
            _outage[line] = [.. lost.Select((other, at) => other == line ? -1 : Moved(line, other) / elsewhere[at])];
        }

        Cut(_shift, isCut ? LeastShiftFactor : 0);
        Cut(_outage.Values, isCut ? LeastOutageFactor : 0);
    }

    /// <summary>Each line in each hour, in the case where it is furthest over its limit or nearest to it.</summary>
    /// <param name="injectionMw">By hour and bus.</param>
    public IEnumerable<Reading> Worst(double[][] injectionMw)
    {
        var flows = Array.ConvertAll(_shift, row => Array.ConvertAll(injectionMw, mw => TensorPrimitives.Dot(row, mw)));
        var lostMw = injectionMw.Select((_, hour) => _instance.LostLines.Select(line => flows[line][hour]).ToArray());
        var afterMw = new double[_instance.LostLines.Length];
        foreach (var (hour, lost) in _outage.Count == 0 ? [] : lostMw.Index())
        {
            foreach (var (line, factors) in _outage)
            {
                var (limits, mw) = (_instance.Lines[line], flows[line][hour]);
                TensorPrimitives.MultiplyAdd<double>(factors, lost, mw, afterMw);
                var worstMw = TensorPrimitives.MaxMagnitude<double>(afterMw);
                yield return Math.Abs(worstMw) - limits.EmergencyMw > Math.Abs(mw) - limits.NormalMw
                    ? new(hour, line, Array.IndexOf(afterMw, worstMw), worstMw, limits.EmergencyMw)
                    : new(hour, line, null, mw, limits.NormalMw);
            }
        }
    }

    /// <returns>By bus.</returns>
    public double[] Factors(Reading reading) => reading.Contingency is { } lost
        ? [.. _shift[reading.Line].Zip(
            _shift[_instance.LostLines[lost]], (own, other) => own + (_outage[reading.Line][lost] * other))]
        : _shift[reading.Line];

    private static void Cut(IEnumerable<double[]> rows, double least)
    {
        foreach (var row in rows)
        {
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = Math.Abs(row[at]) < least ? 0 : row[at];
            }
        }
    }

    /// <summary>Turns each bus but the first from a star into a mesh, those with the fewest neighbours first.</summary>
    private static List<Star> Eliminate(UcjlInstance instance)
    {
        var ties = Array.ConvertAll(instance.LoadMw[0], _ => new Dictionary<int, double>());
        foreach (var line in instance.Lines.Where(line => line.From != line.To))
        {
            Tie(line.From, line.To, line.Susceptance);
            Tie(line.To, line.From, line.Susceptance);
        }

        var (left, stars) = (Enumerable.Range(1, ties.Length - 1).ToHashSet(), new List<Star>());
        while (left.Count > 0)
        {
            var bus = left.MinBy(bus => ties[bus].Count);
            var total = ties[bus].Values.Sum();
            stars.Add(new(bus, total, [.. ties[bus].Select(tie => (tie.Key, tie.Value / total))]));
            left.Remove(bus);
            foreach (var (from, susceptance) in ties[bus])
            {
                ties[from].Remove(bus);
                foreach (var (to, share) in stars[^1].Neighbours.Where(other => other.Bus != from))
                {
                    Tie(from, to, susceptance * share);
                }
            }
        }

        return stars;

        void Tie(int from, int to, double more) => ties[from][to] = ties[from].GetValueOrDefault(to) + more;
    }

    /// <summary>By symmetry, the angles that the line's susceptance drives when sent from end to end.</summary>
    private static double[] Shifts(UcjlInstance.Line line, List<Star> stars)
    {
        var values = new double[stars.Count + 1];
        values[line.From] += line.Susceptance;
        values[line.To] -= line.Susceptance;
        foreach (var star in stars.Where(star => values[star.Bus] != 0))
        {
            Array.ForEach(star.Neighbours, other => values[other.Bus] += other.Share * values[star.Bus]);
        }

        values[0] = 0;
        for (var at = stars.Count - 1; at >= 0; at--)
        {
            var (bus, total, neighbours) = stars[at];
            values[bus] /= total;
            foreach (var (other, share) in neighbours)
            {
                values[bus] += share * values[other];
            }
        }

        return values;
    }

    internal readonly record struct Reading(int Hour, int Line, int? Contingency, double Mw, double LimitMw)
    {
        public double OverflowMw => Math.Abs(Mw) - LimitMw;
    }

    private sealed record Star(int Bus, double Susceptance, (int Bus, double Share)[] Neighbours);
}
