using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Ac;

/// <summary>
/// Newton's method on the power balance of each node, S(i) = Σ s(i,j) with s(i,j) = V(i)·conj(Y(i,j)·V(j)).
/// <para>
/// The unknowns are each node's angle and the logarithm of its magnitude, so that dS(i)/dθ(j) = −j·s(i,j) and
/// dS(i)/dlnV(j) = s(i,j), with j·S(i) and S(i) more on the diagonal. An equation that does not apply (Q where the
/// voltage is held, both at the reference) becomes "this unknown stays", which keeps one pattern for every case.
/// </para>
/// Holds working space: one thread at a time.
/// </summary>
internal sealed class NewtonSolver(EliminationPattern pattern)
{
    private const int MostIterations = 40;
    private const int MostHalvings = 6;
    private const double TolerancePu = 1e-9;
    private const double RoundingShare = 1e-14;
    private const double LongestAngleStepRad = 1.5;
    private const double LongestMagnitudeStep = 0.5;

    /// <summary>While a step cuts the squared mismatch to this share, its Jacobian will do for the next.</summary>
    private const double FastProgress = 1e-3;

    private readonly BlockLu _jacobian = new(pattern);
    private readonly Pair[] _step = new Pair[pattern.Size];
    private readonly Pair[] _mismatch = new Pair[pattern.Size];
    private readonly Voltages _origin = new(new double[pattern.Size], new double[pattern.Size]);

    /// <summary>By node, at the last point tried.</summary>
    public Complex[] Phasors { get; } = new Complex[pattern.Size];

    /// <summary>By node: what it injects at the last point tried.</summary>
    public Complex[] Power { get; } = new Complex[pattern.Size];

    /// <summary>Moves the voltages to the solution. False where it finds none.</summary>
    public bool TrySolve(Admittances admittances, NodeSchedule schedule, Voltages voltages)
    {
        var (error, isSolved) = Evaluate(admittances, schedule, voltages);
        var isJacobianGood = false;
        for (var iteration = 0; !isSolved; iteration++)
        {
            var isFresh = !isJacobianGood;
            if (iteration == MostIterations || !double.IsFinite(error)
                || (isFresh && !TryFactor(admittances, schedule)))
            {
                return false;
            }

            _mismatch.CopyTo(_step, 0);
            _jacobian.Solve(_step);
            voltages.MagnitudesPu.CopyTo(_origin.MagnitudesPu, 0);
            voltages.AnglesRad.CopyTo(_origin.AnglesRad, 0);
            var (lastError, share) = (error, LongestSafeShare(admittances));
            for (var halvings = 0; ; halvings++, share /= 2)
            {
                Move(voltages, halvings > MostHalvings ? 0 : share);
                (error, isSolved) = Evaluate(admittances, schedule, voltages);
                if (isSolved || error < lastError || halvings > MostHalvings)
                {
                    break;
                }
            }

            if (!isSolved && isFresh && !(error < lastError))
            {
                return false;
            }

            isJacobianGood = error < FastProgress * lastError;
        }

        return true;
    }

    /// <summary>
    /// By node, at the solution just found: d(losses)/d(load). One transposed solution gives how the reference node's
    /// output answers every injection. Null at the point of collapse, where there is no derivative.
    /// </summary>
    public double[]? MarginalLosses(Admittances admittances, NodeSchedule schedule)
    {
        if (!TryFactor(admittances, schedule))
        {
            return null;
        }

        var reference = admittances.Graph.ReferenceNode;
        Array.Clear(_step);
        foreach (var (row, column, _, lower, upper) in admittances.Couplings)
        {
            if (row == reference || column == reference)
            {
                var (other, admittance) = row == reference ? (column, lower) : (row, upper);
                var term = Phasors[reference] * Complex.Conjugate(admittance * Phasors[other]);
                _step[other] = new Pair(term.Imaginary, term.Real);
            }
        }

        _jacobian.SolveTransposed(_step);
        var losses = Array.ConvertAll(_step, response => -response.First - 1);
        losses[reference] = 0;
        return Array.TrueForAll(losses, double.IsFinite) ? losses : null;
    }

    private double LongestSafeShare(Admittances admittances)
    {
        var excess = 1.0;
        foreach (var change in _step)
        {
            excess = Math.Max(excess, Math.Abs(change.Second) / LongestMagnitudeStep);
        }

        foreach (ref readonly var coupling in admittances.Couplings.AsSpan())
        {
            excess = Math.Max(
                excess, Math.Abs(_step[coupling.Row].First - _step[coupling.Column].First) / LongestAngleStepRad);
        }

        return 1 / excess;
    }

    private void Move(Voltages voltages, double share)
    {
        for (var node = 0; node < _step.Length; node++)
        {
            voltages.AnglesRad[node] = _origin.AnglesRad[node] + (share * _step[node].First);
            voltages.MagnitudesPu[node] = _origin.MagnitudesPu[node] * (1 + (share * _step[node].Second));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double SquaredError, bool IsSolved) Evaluate(Admittances admittances, NodeSchedule schedule, Voltages at)
    {
        var (phasors, power, diagonal) = (Phasors, Power, admittances.Diagonal);
        for (var node = 0; node < phasors.Length; node++)
        {
            var (sine, cosine) = Math.SinCos(at.AnglesRad[node]);
            phasors[node] = new Complex(at.MagnitudesPu[node] * cosine, at.MagnitudesPu[node] * sine);
            power[node] = diagonal[node] * phasors[node];
        }

        foreach (ref readonly var coupling in admittances.Couplings.AsSpan())
        {
            power[coupling.Row] += coupling.Lower * phasors[coupling.Column];
            power[coupling.Column] += coupling.Upper * phasors[coupling.Row];
        }

        var (error, isSolved, reference) = (0.0, true, admittances.Graph.ReferenceNode);
        for (var node = 0; node < phasors.Length; node++)
        {
            power[node] = phasors[node] * Complex.Conjugate(power[node]);
            var lack = schedule.PowerPu[node] - power[node];
            var (active, reactive) = (node == reference ? 0 : lack.Real, schedule.IsHeld[node] ? 0 : lack.Imaginary);
            _mismatch[node] = new Pair(active, reactive);
            var squared = (active * active) + (reactive * reactive);
            var tolerance =
                TolerancePu + (RoundingShare * (Math.Abs(diagonal[node].Real) + Math.Abs(diagonal[node].Imaginary)));
            isSolved &= squared < tolerance * tolerance;
            error += squared;
        }

        return (error, isSolved);
    }

    private bool TryFactor(Admittances admittances, NodeSchedule schedule) =>
        _jacobian.TryFactor(() => FillJacobian(admittances, schedule.IsHeld));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillJacobian(Admittances admittances, bool[] isHeld)
    {
        var (phasors, reference) = (Phasors, admittances.Graph.ReferenceNode);
        Array.Clear(_jacobian.Lower);
        Array.Clear(_jacobian.Upper);
        foreach (ref readonly var coupling in admittances.Couplings.AsSpan())
        {
            var (row, column) = (coupling.Row, coupling.Column);
            if (row != reference && column != reference)
            {
                var product = phasors[row] * Complex.Conjugate(phasors[column]);
                _jacobian.Lower[coupling.Entry] =
                    Derivatives(product * Complex.Conjugate(coupling.Lower), isHeld[row], isHeld[column]);
                _jacobian.Upper[coupling.Entry] =
                    Derivatives(Complex.Conjugate(product * coupling.Upper), isHeld[column], isHeld[row]);
            }
        }

        for (var node = 0; node < phasors.Length; node++)
        {
            var own = phasors[node] * Complex.Conjugate(admittances.Diagonal[node] * phasors[node]);
            var (rest, sum) = (Power[node] - own, Power[node] + own);
            _jacobian.Diagonal[node] = isHeld[node]
                ? new Block(node == reference ? 1 : -rest.Imaginary, 0, 0, 1)
                : new Block(-rest.Imaginary, sum.Real, rest.Real, sum.Imaginary);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block Derivatives(Complex term, bool isRowHeld, bool isColumnHeld) => new(
        term.Imaginary,
        isColumnHeld ? 0 : term.Real,
        isRowHeld ? 0 : -term.Real,
        isRowHeld || isColumnHeld ? 0 : term.Imaginary);
}
