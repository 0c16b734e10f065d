using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Ac;

/// <summary>
/// Newton's method on the power balance of each node, S(i) = Σ s(i,j) with s(i,j) = V(i)·conj(Y(i,j)·V(j)).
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

    private readonly Pair[] _step = new Pair[pattern.Size];
    private readonly Pair[] _mismatch = new Pair[pattern.Size];
    private readonly Voltages _origin = new(new double[pattern.Size], new double[pattern.Size]);

    public Jacobian Jacobian { get; } = new(pattern);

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
                || (isFresh && !Jacobian.TryFactor(admittances, schedule, Phasors, Power)))
            {
                return false;
            }

            _mismatch.CopyTo(_step, 0);
            Jacobian.Solve(_step);
            schedule.Sharers.ForEach(sharer => _step[sharer.Target] = _step[sharer.Target] with { Second = 0 });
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

    /// <summary>By node: what one whole step would have the sharers inject. Null where there is no step.</summary>
    public Complex[]? ForeseeSharers(Admittances admittances, NodeSchedule schedule, Voltages voltages)
    {
        Evaluate(admittances, schedule, voltages);
        if (!Jacobian.TryFactor(admittances, schedule, Phasors, Power))
        {
            return null;
        }

        Jacobian.Solve(_mismatch);
        var powerPu = schedule.PowerPu.ToArray();
        schedule.Sharers.ForEach(at => powerPu[at.Node] -= new Complex(0, at.Share * _mismatch[at.Target].Second));
        return powerPu;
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

        for (var node = 0; node < phasors.Length; node++)
        {
            power[node] = phasors[node] * Complex.Conjugate(power[node]);
        }

        schedule.ShareOutMvar(power);
        var (error, isSolved, isSwing) = (0.0, true, admittances.Graph.IsSwing);
        for (var node = 0; node < phasors.Length; node++)
        {
            var lack = schedule.PowerPu[node] - power[node];
            var (active, reactive) = (isSwing[node] ? 0 : lack.Real, schedule.IsMvarFree[node] ? 0 : lack.Imaginary);
            _mismatch[node] = new Pair(active, reactive);
            var squared = (active * active) + (reactive * reactive);
            var tolerance =
                TolerancePu + (RoundingShare * (Math.Abs(diagonal[node].Real) + Math.Abs(diagonal[node].Imaginary)));
            isSolved &= squared < tolerance * tolerance;
            error += squared;
        }

        return (error, isSolved);
    }
}
