using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid.Ac;

/// <summary>Weights on what flows into a branch at each end: the real part on MW, the imaginary on MVAr.</summary>
internal readonly record struct EndWeights(int Branch, Complex From, Complex To);

/// <summary>
/// The gradients of weighted sums of AC flows. With g a sum's derivatives by the angles and magnitudes, one solution of
/// Jᵀ·y = g gives its derivatives by every injection.
/// </summary>
/// <param name="jacobian">Factored at the solution.</param>
internal sealed class AcGradients(double baseMva, AcSolution solution, Jacobian jacobian)
{
    private readonly NodeGraph _graph = solution.Admittances.Graph;
    private readonly Vector<double>[] _values = jacobian.Lanes;

    /// <summary>Of what the swing nodes send into the network, which no tie inside them changes.</summary>
    public Gradient OfSwingOutput()
    {
        List<EndWeights> sum = [];
        foreach (var line in _graph.Lines)
        {
            var (atFrom, atTo) = (IsSwing(_graph.From[line]), IsSwing(_graph.To[line]));
            if (atFrom || atTo)
            {
                sum.Add(new EndWeights(line, atFrom ? 1 : 0, atTo ? 1 : 0));
            }
        }

        return Of([sum])[0];

        bool IsSwing(int bus) => _graph.IsSwing[_graph.NodeOf[bus]];
    }

    public Gradient[] Of(IReadOnlyList<EndWeights>[] sums)
    {
        var gradients = new Gradient[sums.Length];
        for (var first = 0; first < sums.Length; first += Lanes.Count)
        {
            Array.Clear(_values);
            var block = sums.Skip(first).Take(Lanes.Count).Select(Load).ToArray();
            jacobian.SolveTransposed(_graph);
            foreach (var (lane, (terms, direct)) in block.Index())
            {
                gradients[first + lane] = new Gradient(
                    ByBus(direct, lane), Array.ConvertAll(_graph.PhaseShifters, at => PerDegree(at, terms, lane)));
            }
        }

        return gradients;
    }

    private static double Weigh(Complex weight, Complex power) =>
        (weight.Real * power.Real) + (weight.Imaginary * power.Imaginary);

    /// <summary>Puts a sum's derivatives in a lane. Gives its terms, and by bus what it takes of injections.</summary>
    private (List<EndWeights> Terms, double[] Direct) Load(IReadOnlyList<EndWeights> sum, int lane)
    {
        var terms = sum.Where(term => _graph.IsLive[term.Branch]).ToList();
        var direct = AddTies(terms, lane) ?? new double[_graph.NodeOf.Length];
        foreach (var (branch, fromWeight, toWeight) in terms)
        {
            var (from, to) = (_graph.NodeOf[_graph.From[branch]], _graph.NodeOf[_graph.To[branch]]);
            var (port, (fromTo, toFrom)) = (solution.Admittances.Branches[branch], MutualPower(branch));
            var (byAngle, mutual) =
                (ByAngle(branch, fromWeight, toWeight), Weigh(fromWeight, fromTo) + Weigh(toWeight, toFrom));
            _values.At(2 * from, lane) += byAngle;
            _values.At(2 * to, lane) -= byAngle;
            _values.At((2 * from) + 1, lane) += mutual + (2 * Weigh(fromWeight, OwnPower(from, port.FromFrom)));
            _values.At((2 * to) + 1, lane) += mutual + (2 * Weigh(toWeight, OwnPower(to, port.ToTo)));
        }

        return (terms, direct);
    }

    /// <summary>A tie carries what its buses inject, less what their shunts and other branches take.</summary>
    private double[]? AddTies(List<EndWeights> terms, int lane)
    {
        if (_graph.TieShares(terms.Select(term => (term.Branch, (term.From - term.To).Real))) is not { } ofMw)
        {
            return null;
        }

        var ofMvar = _graph.TieShares(terms.Select(term => (term.Branch, (term.From - term.To).Imaginary)))!;
        var ofHolders = solution.FreeHolders.GroupBy(bus => _graph.NodeOf[bus])
            .ToDictionary(node => node.Key, node => node.Average(bus => ofMvar[bus]));
        var taken = _graph.NodeOf
            .Select((node, bus) => -new Complex(ofMw[bus], ofMvar[bus] - ofHolders.GetValueOrDefault(node))).ToArray();
        terms.AddRange(_graph.Lines.Concat(_graph.Ties)
            .Select(branch => new EndWeights(branch, taken[_graph.From[branch]], taken[_graph.To[branch]]))
            .Where(term => term.From != 0 || term.To != 0));
        foreach (var (bus, node) in _graph.NodeOf.Index().Where(bus => taken[bus.Index] != 0))
        {
            _values.At((2 * node) + 1, lane) += 2 * Weigh(taken[bus], OwnPower(node, solution.Admittances.Shunts[bus]));
        }

        return ofMw;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ByBus(double[] direct, int lane)
    {
        var nodeOf = _graph.NodeOf;
        for (var bus = 0; bus < nodeOf.Length; bus++)
        {
            direct[bus] += nodeOf[bus] < 0 ? 0 : _values.At(2 * nodeOf[bus], lane);
        }

        return direct;
    }

    /// <summary>A shift acts as a fall in the from end's angle; what more the branch takes, its buses lack.</summary>
    private double PerDegree(int branch, List<EndWeights> terms, int lane)
    {
        var (from, to) = (-PerInjection(_graph.From[branch]), -PerInjection(_graph.To[branch]));
        foreach (var term in terms.Where(term => term.Branch == branch))
        {
            (from, to) = (from + term.From, to + term.To);
        }

        return -double.DegreesToRadians(baseMva * ByAngle(branch, from, to));

        Complex PerInjection(int bus) =>
            new(_values.At(2 * _graph.NodeOf[bus], lane), _values.At((2 * _graph.NodeOf[bus]) + 1, lane));
    }

    /// <summary>The derivative by the angle at the from end.</summary>
    private double ByAngle(int branch, Complex fromWeight, Complex toWeight)
    {
        var (fromTo, toFrom) = MutualPower(branch);
        return Weigh(fromWeight, Complex.ImaginaryOne * fromTo) - Weigh(toWeight, Complex.ImaginaryOne * toFrom);
    }

    private (Complex FromTo, Complex ToFrom) MutualPower(int branch)
    {
        var (from, to) = (solution.PhasorAt(_graph.From[branch]), solution.PhasorAt(_graph.To[branch]));
        var port = solution.Admittances.Branches[branch];
        return (from * Complex.Conjugate(port.FromTo * to), to * Complex.Conjugate(port.ToFrom * from));
    }

    private Complex OwnPower(int node, Complex admittance) =>
        solution.Phasors[node] * Complex.Conjugate(admittance * solution.Phasors[node]);
}
