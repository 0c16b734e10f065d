using System.Numerics;
using Edac.Market;

namespace Edac.Engine.Tests.Properties.Oracle;

/// <summary>
/// The power flow of a <see cref="LossyDay"/> from the textbook's equations, by Newton's method on differences. It
/// shares no code with the product's.
/// </summary>
/// <param name="isOn">By generator.</param>
internal sealed class TextbookFlow(Day day, int hour, bool[] isOn)
{
    private const double Step = 1e-7;
    private const int MostIterations = 30;

    private readonly int _count = day.Buses.Count;
    private readonly double _baseMva = day.Hours[hour].Network.BaseMva;
    private readonly bool _isAc = day.Settings.PowerFlow == PowerFlowKind.Ac;
    private readonly double?[] _heldPu = [.. day.Hours[hour].Buses.Select((given, bus) =>
        bus == day.ReferenceBus ? given.Control?.VoltagePu ?? 1
        : day.Generators.All(unit => unit.Bus != bus) ||
            day.Generators.Where((_, unit) => isOn[unit]).Any(unit => unit.Bus == bus)
            ? given.Control?.VoltagePu
            : null)];

    // The angles, and under AC the magnitudes after them. Each solution starts from the last.
    private double[] _state = [];

    /// <param name="injectionMw">By bus, beside the hour's demand.</param>
    /// <returns>What the reference bus must add in MW, and then each branch's MVA over its rating.</returns>
    public double[] Solve(double[] injectionMw)
    {
        _state = _state.Length > 0 ? _state : [.. new double[_count], .. Enumerable.Repeat(1.0, _isAc ? _count : 0)];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var (errors, results) = Evaluate(injectionMw);
            if (Array.TrueForAll(errors, error => Math.Abs(error) < 1e-12))
            {
                return results;
            }

            double[][] columns = [.. _state.Select((_, index) => Slope(index, errors, injectionMw))];
            _state = [.. _state.Zip(Eliminate(columns, errors), (value, change) => value - change)];
        }

        throw new ArithmeticException("The power flow did not converge.");
    }

    private double[] Slope(int index, double[] errors, double[] injectionMw)
    {
        var value = _state[index];
        _state[index] += Step;
        var moved = Evaluate(injectionMw).Errors;
        _state[index] = value;
        for (var row = 0; row < moved.Length; row++)
        {
            moved[row] = (moved[row] - errors[row]) / Step;
        }

        return moved;
    }

    private (double[] Errors, double[] Results) Evaluate(double[] injectionMw)
    {
        var (given, branches) = (day.Hours[hour], day.Hours[hour].Network.Branches);
        var (leaving, errors, results) =
            (new Complex[_count], new double[_state.Length], new double[branches.Count + 1]);
        for (var index = 0; index < branches.Count; index++)
        {
            var line = branches[index];
            var (from, to, loading) = _isAc ? AcEnds(line) : DcEnds(line);
            leaving[line.FromBus] += from;
            leaving[line.ToBus] += to;
            results[index + 1] = double.IsFinite(line.NormalMva) ? (loading * _baseMva) - line.NormalMva : -1;
        }

        for (var bus = 0; bus < _count; bus++)
        {
            var demandMw = given.AverageDemandMw * given.Buses[bus].LoadShare;
            errors[bus] = leaving[bus].Real - ((injectionMw[bus] - demandMw) / _baseMva);
            if (_isAc)
            {
                errors[_count + bus] = _state[_count + bus] - _heldPu[bus]
                    ?? leaving[bus].Imaginary + (demandMw * given.Buses[bus].MvarPerMw / _baseMva);
            }
        }

        (results[0], errors[day.ReferenceBus]) = (errors[day.ReferenceBus] * _baseMva, _state[day.ReferenceBus]);
        return (errors, results);
    }

    private (Complex From, Complex To, double Loading) DcEnds(Grid.Branch line)
    {
        var flow = (_state[line.FromBus] - _state[line.ToBus]) / line.XPu;
        var halfLoss = line.RPu * flow * flow / 2;
        return (flow + halfLoss, halfLoss - flow, Math.Abs(flow));
    }

    private (Complex From, Complex To, double Loading) AcEnds(Grid.Branch line)
    {
        var near = Complex.FromPolarCoordinates(_state[_count + line.FromBus], _state[line.FromBus]);
        var far = Complex.FromPolarCoordinates(_state[_count + line.ToBus], _state[line.ToBus]);
        var (current, charging) = ((near - far) / new Complex(line.RPu, line.XPu), new Complex(0, line.BPu / 2));
        var from = near * Complex.Conjugate(current + (near * charging));
        var to = far * Complex.Conjugate((far * charging) - current);
        return (from, to, Math.Max(from.Magnitude, to.Magnitude));
    }

    // Gauss-Jordan elimination with row exchanges.
    private static double[] Eliminate(double[][] columns, double[] sides)
    {
        double[][] rows = [.. sides.Select((side, row) => (double[])[.. columns.Select(column => column[row]), side])];
        for (var at = 0; at < rows.Length; at++)
        {
            var best = Enumerable.Range(at, rows.Length - at).MaxBy(row => Math.Abs(rows[row][at]));
            (rows[at], rows[best]) = (rows[best], rows[at]);
            foreach (var row in rows.Where(row => row != rows[at]))
            {
                var factor = row[at] / rows[at][at];
                for (var column = at; column < row.Length; column++)
                {
                    row[column] -= factor * rows[at][column];
                }
            }
        }

        return [.. rows.Select((row, at) => row[^1] / row[at])];
    }
}
