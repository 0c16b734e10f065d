using System.Runtime.CompilerServices;

namespace Edac.Highs.Quadratic;

/// <summary>
/// Mehrotra's predictor-corrector method, with Gondzio's centring. Every variable stays strictly inside its bounds.
/// A step solves <c>[−D A'; A C+1/D]·[dx; dy] = [−h; r + h/D]</c>, where <c>D</c> is each variable's barrier curvature,
/// <c>h</c> its pull toward the central path, and <c>r</c> what the rows lack. It expects rows and columns in units of
/// about 1 MW, and costs in dollars.
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostIterations = 150;
    private const int MostCentrings = 2;
    private const double ShareOfStep = 0.9995;

    // Keeps the matrix quasi-definite. It is a pull toward the last point, so it does not move the solution.
    private const double Regularisation = 1e-8;

    private const double Tolerance = 1e-7;
    private const double FinalProduct = 1e-11;

    private readonly QuadraticVariable[] _variables;
    private readonly int _columns;
    private readonly double _slack;
    private readonly SymmetricEntries _entries;
    private readonly SupernodalLdl _factors;
    private readonly Side[] _sides;

    // By variable: its value; a column's value or a row's dual; the matrix times those; and its barrier curvature.
    private readonly double[] _values;
    private readonly double[] _unknowns;
    private readonly double[] _products;
    private readonly double[] _curvatures;
    private readonly double[] _diagonal;
    private readonly double[] _rightSide;
    private readonly double[] _correction;
    private Step _step;
    private Step _trial;

    /// <param name="slack">How many times the usual errors will do.</param>
    public InteriorPoint(QuadraticProgram program, Action<int, Action<int>> forEach, double slack = 1)
    {
        _slack = slack;
        (_variables, _columns, _entries) = ([.. program.Variables], program.ColumnCount, program.Entries);
        var size = _variables.Length;
        _factors = new SupernodalLdl(new SupernodalPattern(size, _entries, program.Ties), forEach);
        (_values, _unknowns, _products) = (new double[size], new double[size], new double[size]);
        (_curvatures, _diagonal) = (new double[size], new double[size]);
        (_rightSide, _correction) = (new double[size], new double[size]);
        var sides = new List<Side>();
        for (var index = 0; index < size; index++)
        {
            var (lower, upper) = (_variables[index].Lower, _variables[index].Upper);
            if (lower < upper && double.IsFinite(lower))
            {
                sides.Add(new Side { Variable = index, Sign = 1, Bound = lower });
            }

            if (lower < upper && double.IsFinite(upper))
            {
                sides.Add(new Side { Variable = index, Sign = -1, Bound = upper });
            }
        }

        _sides = [.. sides];
        (_step, _trial) = (new Step(size, _sides.Length), new Step(size, _sides.Length));
    }

    /// <param name="product">Of each distance to a bound and its price, at the start: more for a poorer start.</param>
    /// <returns>Null where the method stalled, or the deadline passed.</returns>
    public QuadraticSolution? Solve(double product, Deadline deadline)
    {
        Start(product);
        var (best, bestError, stalls) = ((QuadraticSolution?)null, 1e3, 0);
        for (var iteration = 0; iteration < MostIterations && stalls < 5 && !deadline.HasPassed; iteration++)
        {
            var (infeasibility, mean) = (Linearise(), MeanProduct(_step, 0));
            var error = Math.Max(infeasibility / Tolerance, mean / FinalProduct) / _slack;
            if (error < bestError)
            {
                (best, bestError) = (Solution(iteration), error);
            }

            if (!(error > 1))
            {
                break;
            }

            var length = Advance(mean);
            stalls = length < 1e-3 || (best is not null && error > bestError) ? stalls + 1 : 0;
        }

        return deadline.HasPassed ? null : best;
    }

    // Each variable alone is put on the central path, as near to its start as its reduced cost lets it be.
    private void Start(double product)
    {
        for (var index = 0; index < _variables.Length; index++)
        {
            _unknowns[index] = _variables[index].StartDual;
        }

        Multiply();
        for (var index = 0; index < _variables.Length; index++)
        {
            var (lower, upper, _, _, start, _) = _variables[index];
            var (reduced, margin) = (ReducedCost(index), Math.Min(Math.Sqrt(product), (upper - lower) / 2));
            var (least, most) = (lower + Math.Min(margin, product / Math.Max(reduced, 1e-9)),
                upper - Math.Min(margin, product / Math.Max(-reduced, 1e-9)));
            _values[index] = Math.Min(Math.Max(start, least), most);
        }

        foreach (ref var side in _sides.AsSpan())
        {
            side.Distance = Math.Max(1e-12, side.Sign * (_values[side.Variable] - side.Bound));
            side.Price = product / side.Distance;
        }

        _values.AsSpan(0, _columns).CopyTo(_unknowns);
    }

    private void Multiply()
    {
        Array.Clear(_products);
        _entries.AddProduct(_unknowns, _products);
    }

    private double ReducedCost(int index) =>
        index < _columns ? _variables[index].Cost - _products[index] : _unknowns[index];

    private double Lack(int row) => _values[row] - _products[row] - (_variables[row].Elasticity * _unknowns[row]);

    private bool IsFixed(int index) => _variables[index].Lower == _variables[index].Upper;

    /// <returns>The most by which a row or a price condition is not met.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Linearise()
    {
        Multiply();
        Array.Clear(_curvatures);
        var prices = _correction;
        Array.Clear(prices);
        foreach (ref readonly var side in _sides.AsSpan())
        {
            _curvatures[side.Variable] += side.Price / side.Distance;
            prices[side.Variable] += side.Sign * side.Price;
        }

        var worst = 0.0;
        for (var index = 0; index < _variables.Length; index++)
        {
            var isFixed = IsFixed(index);
            _diagonal[index] = index < _columns ? -_curvatures[index] - Regularisation
                : _variables[index].Elasticity + Regularisation + (isFixed ? 0 : 1 / _curvatures[index]);
            worst = Math.Max(worst, isFixed ? 0 : Math.Abs(ReducedCost(index) - prices[index]));
            worst = Math.Max(worst, index < _columns ? 0 : Math.Abs(Lack(index)));
        }

        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance(double mean)
    {
        _factors.Factor(_diagonal);
        Array.Clear(_step.Targets);
        var length = Find(_step, refine: false);
        var target = mean * Math.Clamp(Math.Pow(MeanProduct(_step, length) / mean, 3), 1e-4, 1);
        for (var at = 0; at < _sides.Length; at++)
        {
            // After a short prediction its second-order term would mislead.
            _step.Targets[at] = target - (Math.Min(1, 2 * length) * _step.Distances[at] * _step.Prices[at]);
        }

        length = Find(_step, refine: true);
        for (var centring = 0; centring < MostCentrings && length < 0.8; centring++)
        {
            var hoped = Math.Min(1, (1.5 * length) + 0.2);
            for (var at = 0; at < _sides.Length; at++)
            {
                var product = ProductAfter(_step, at, hoped);
                var change = Math.Max(Math.Clamp(product, 0.1 * target, 10 * target) - product, -10 * target);
                _trial.Targets[at] = _step.Targets[at] + change;
            }

            if (Find(_trial, refine: true) is var longer && longer < 1.05 * length)
            {
                break;
            }

            (_step, _trial, length) = (_trial, _step, longer);
        }

        Move(length < 1 ? (length < 0.5 ? 0.95 : 0.995) * length : ShareOfStep);
        return length;
    }

    /// <summary>Newton's step toward the targets.</summary>
    /// <returns>The share of it that keeps every distance and price positive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Find(Step step, bool refine)
    {
        var (pulls, unknowns) = (step.Values, step.Unknowns);
        for (var index = 0; index < pulls.Length; index++)
        {
            pulls[index] = -ReducedCost(index);
        }

        for (var at = 0; at < _sides.Length; at++)
        {
            pulls[_sides[at].Variable] += _sides[at].Sign * step.Targets[at] / _sides[at].Distance;
        }

        for (var index = 0; index < pulls.Length; index++)
        {
            unknowns[index] = _rightSide[index] = index < _columns ? -pulls[index]
                : Lack(index) + (IsFixed(index) ? 0 : pulls[index] / _curvatures[index]);
        }

        _factors.Solve(unknowns);
        for (var round = 0; refine && round < 3 && Refine(unknowns); round++)
        {
        }

        for (var index = 0; index < pulls.Length; index++)
        {
            step.Values[index] = index < _columns ? unknowns[index]
                : IsFixed(index) ? 0
                : (pulls[index] - unknowns[index]) / _curvatures[index];
        }

        var excess = 1.0;
        for (var at = 0; at < _sides.Length; at++)
        {
            ref readonly var side = ref _sides[at];
            var distance = step.Distances[at] = side.Sign * step.Values[side.Variable];
            var price = step.Prices[at] = ((step.Targets[at] - (side.Price * distance)) / side.Distance) - side.Price;
            excess = Math.Max(excess, Math.Max(-distance / side.Distance, -price / side.Price));
        }

        return 1 / excess;
    }

    /// <returns>Whether the solution needed it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Refine(double[] unknowns)
    {
        Array.Clear(_correction);
        _entries.AddProduct(unknowns, _correction);
        var (worst, largest) = (0.0, 0.0);
        for (var index = 0; index < unknowns.Length; index++)
        {
            _correction[index] = _rightSide[index] - _correction[index] - (_diagonal[index] * unknowns[index]);
            worst = Math.Max(worst, Math.Abs(_correction[index]));
            largest = Math.Max(largest, Math.Abs(unknowns[index]));
        }

        if (worst <= _slack * Math.Max(0.1 * Tolerance, 1e-7 * largest))
        {
            return false;
        }

        _factors.Solve(_correction);
        for (var index = 0; index < unknowns.Length; index++)
        {
            unknowns[index] += _correction[index];
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double length)
    {
        for (var index = 0; index < _values.Length; index++)
        {
            _values[index] += length * _step.Values[index];
            _unknowns[index] += length * _step.Unknowns[index];
        }

        for (var at = 0; at < _sides.Length; at++)
        {
            _sides[at].Distance += length * _step.Distances[at];
            _sides[at].Price += length * _step.Prices[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ProductAfter(Step step, int at, double length) =>
        (_sides[at].Distance + (length * step.Distances[at])) * (_sides[at].Price + (length * step.Prices[at]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanProduct(Step step, double length)
    {
        var sum = 0.0;
        for (var at = 0; at < _sides.Length; at++)
        {
            sum += length == 0 ? _sides[at].Distance * _sides[at].Price : ProductAfter(step, at, length);
        }

        return sum / Math.Max(1, _sides.Length);
    }

    // Of each distance and its price, the smaller is on its way to 0.
    private QuadraticSolution Solution(int iterations)
    {
        var (values, duals) = (_values.ToArray(), new double[_values.Length]);
        for (var row = _columns; row < duals.Length; row++)
        {
            duals[row] = IsFixed(row) ? _unknowns[row] : 0;
        }

        foreach (ref readonly var side in _sides.AsSpan())
        {
            if (side.Distance < Math.Min(side.Price, 1e-4))
            {
                values[side.Variable] = side.Bound;
                duals[side.Variable] =
                    side.Variable < _columns ? 0 : side.Sign * Math.Max(0, side.Sign * _unknowns[side.Variable]);
            }
        }

        return new QuadraticSolution(values, duals, iterations);
    }

    /// <summary>A finite bound of a variable: the lower has the sign 1, and the upper −1.</summary>
    private struct Side
    {
        public int Variable;
        public int Sign;
        public double Bound;
        public double Distance;
        public double Price;
    }

    /// <summary>The change in everything, toward a target for each side's product.</summary>
    private sealed class Step(int size, int sides)
    {
        public double[] Values { get; } = new double[size];

        public double[] Unknowns { get; } = new double[size];

        public double[] Targets { get; } = new double[sides];

        public double[] Distances { get; } = new double[sides];

        public double[] Prices { get; } = new double[sides];
    }
}
