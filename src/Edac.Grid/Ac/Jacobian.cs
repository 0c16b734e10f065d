using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Ac;

/// <summary>
/// The derivatives of each node's power, S(i) = Σ s(i,j) with s(i,j) = V(i)·conj(Y(i,j)·V(j)), factored.
/// <para>
/// The unknowns are each node's angle and the logarithm of its magnitude, so that dS(i)/dθ(j) = −j·s(i,j) and
/// dS(i)/dlnV(j) = s(i,j), with j·S(i) and S(i) more on the diagonal. An equation that does not apply (Q where a node
/// holds its own voltage, both at a swing node) becomes "this unknown stays", which keeps one pattern for every case.
/// Where a voltage is held from elsewhere, its unknown is the MVAr that holds it.
/// </para>
/// Holds working space: one thread at a time.
/// </summary>
internal sealed class Jacobian(EliminationPattern networkPattern)
{
    /// <summary>
    /// A voltage held from elsewhere would be a zero pivot. In the derivatives alone it gives by this much per unit of
    /// MVAr, which spares a search for pivots and costs them about a hundred-thousandth of their value.
    /// </summary>
    private const double DroopPu = 1e-7;

    private readonly double[] _magnitudeScales = new double[networkPattern.Size];
    private EliminationPattern? _widened;
    private BlockLu _factors = new(networkPattern);

    /// <summary>Working space for <see cref="SolveTransposed"/>: two figures for each node.</summary>
    public Vector<double>[] Lanes { get; } = new Vector<double>[2 * networkPattern.Size];

    /// <summary>False where it is singular.</summary>
    public bool TryFactor(Admittances admittances, NodeSchedule schedule, Complex[] phasors, Complex[] power)
    {
        var pattern = _widened ?? networkPattern;
        var missing = schedule.Sharers
            .Where(sharer => sharer.Node != sharer.Target && pattern.EntryOf(sharer.Node, sharer.Target) < 0)
            .Select(sharer => (sharer.Node, sharer.Target))
            .ToList();
        if (missing.Count > 0)
        {
            _factors = new BlockLu(_widened = pattern.Joining(missing));
        }

        for (var node = 0; node < _magnitudeScales.Length; node++)
        {
            _magnitudeScales[node] = schedule.IsMvarFree[node] ? 0 : schedule.IsHeld[node] ? DroopPu : 1;
        }

        return _factors.TryFactor(() =>
        {
            FillNetwork(admittances, schedule.IsMvarFree, phasors, power);
            FillSharers(schedule);
        });
    }

    /// <summary>
    /// Turns mismatches into changes of angle and magnitude; where a voltage is held from elsewhere, of angle and of
    /// the MVAr that its sharers take in.
    /// </summary>
    public void Solve(Pair[] values) => _factors.Solve(values);

    /// <summary>Turns a figure's derivatives by angle and magnitude into those by MW and MVAr injected.</summary>
    public void SolveTransposed(NodeGraph graph)
    {
        var values = Lanes;
        for (var node = 0; node < _magnitudeScales.Length; node++)
        {
            if (graph.IsSwing[node])
            {
                values[2 * node] = Vector<double>.Zero;
            }

            values[(2 * node) + 1] *= _magnitudeScales[node];
        }

        _factors.SolveTransposed(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillNetwork(Admittances admittances, bool[] isMvarFree, Complex[] phasors, Complex[] power)
    {
        var (isSwing, scales, lower, upper) =
            (admittances.Graph.IsSwing, _magnitudeScales, _factors.Lower, _factors.Upper);
        Array.Clear(lower);
        Array.Clear(upper);
        foreach (ref readonly var coupling in admittances.Couplings.AsSpan())
        {
            var (row, column) = (coupling.Row, coupling.Column);
            if (!isSwing[row] && !isSwing[column])
            {
                var entry = _widened?.EntryOf(row, column) ?? coupling.Entry;
                var product = phasors[row] * Complex.Conjugate(phasors[column]);
                lower[entry] = Mutual(product * Complex.Conjugate(coupling.Lower), isMvarFree[row], scales[column]);
                upper[entry] = Mutual(Complex.Conjugate(product * coupling.Upper), isMvarFree[column], scales[row]);
            }
        }

        for (var node = 0; node < phasors.Length; node++)
        {
            var own = phasors[node] * Complex.Conjugate(admittances.Diagonal[node] * phasors[node]);
            var (rest, sum) = (power[node] - own, (power[node] + own) * scales[node]);
            _factors.Diagonal[node] = isMvarFree[node]
                ? new Block(isSwing[node] ? 1 : -rest.Imaginary, 0, 0, 1)
                : new Block(-rest.Imaginary, sum.Real, rest.Real, sum.Imaginary);
        }
    }

    private void FillSharers(NodeSchedule schedule)
    {
        var pattern = _widened ?? networkPattern;
        foreach (var (node, target, share) in schedule.Sharers)
        {
            ref var block = ref node == target
                ? ref _factors.Diagonal[node]
                : ref (node > target ? _factors.Lower : _factors.Upper)[pattern.EntryOf(node, target)];
            block = block with { D = block.D + share };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block Mutual(Complex term, bool isRowFree, double magnitudeScale) => new(
        term.Imaginary,
        magnitudeScale * term.Real,
        isRowFree ? 0 : -term.Real,
        isRowFree ? 0 : magnitudeScale * term.Imaginary);
}
