using System.Numerics;

namespace Edac.Grid.Ac;

/// <summary>A branch's π model: the current into each end per volt at each end.</summary>
internal readonly record struct TwoPort(Complex FromFrom, Complex FromTo, Complex ToFrom, Complex ToTo)
{
    public static TwoPort Of(Branch branch)
    {
        var series = branch.SeriesAdmittancePu();
        var own = series + new Complex(0, branch.BPu / 2);
        var ratio = Complex.FromPolarCoordinates(branch.Tap, double.DegreesToRadians(branch.ShiftDeg));
        return new TwoPort(own / (branch.Tap * branch.Tap), -series / Complex.Conjugate(ratio), -series / ratio, own);
    }
}

/// <summary>
/// The two off-diagonal admittances between a pair of nodes, and the entry of the pattern they share.
/// </summary>
internal readonly record struct Coupling(int Row, int Column, int Entry, Complex Lower, Complex Upper);

/// <summary>The nodal admittance matrix of one hour, in per unit.</summary>
internal sealed class Admittances
{
    public Admittances(Network network, NodeGraph graph)
        : this(
            graph,
            [.. network.Branches.Select((branch, index) => graph.IsLive[index] ? TwoPort.Of(branch) : default)],
            [.. network.Buses.Select(bus => new Complex(bus.ShuntMw, bus.ShuntMvar) / network.BaseMva)])
    {
    }

    private Admittances(NodeGraph graph, TwoPort[] branches, Complex[] shunts)
    {
        (Graph, Branches, Shunts) = (graph, branches, shunts);
        Diagonal = new Complex[graph.Pattern.Size];
        for (var bus = 0; bus < Shunts.Length; bus++)
        {
            if (graph.NodeOf[bus] >= 0)
            {
                Diagonal[graph.NodeOf[bus]] += Shunts[bus];
            }
        }

        var byEntry = new Coupling[graph.Pattern.Rows.Length];
        foreach (var branch in graph.Lines.Concat(graph.Ties))
        {
            var (from, to, port) = (graph.NodeOf[graph.From[branch]], graph.NodeOf[graph.To[branch]], Branches[branch]);
            Diagonal[from] += port.FromFrom;
            Diagonal[to] += port.ToTo;
            if (from == to)
            {
                Diagonal[from] += port.FromTo + port.ToFrom;
                continue;
            }

            var entry = graph.Pattern.EntryOf(from, to);
            var (lower, upper) = from > to ? (port.FromTo, port.ToFrom) : (port.ToFrom, port.FromTo);
            byEntry[entry] = new Coupling(
                Math.Max(from, to), Math.Min(from, to), entry, byEntry[entry].Lower + lower, byEntry[entry].Upper
                    + upper);
        }

        Couplings = Array.FindAll(byEntry, coupling => coupling.Row != coupling.Column);
    }

    public NodeGraph Graph { get; }

    public TwoPort[] Branches { get; }

    /// <summary>By bus.</summary>
    public Complex[] Shunts { get; }

    /// <summary>By node.</summary>
    public Complex[] Diagonal { get; }

    public Coupling[] Couplings { get; }

    /// <param name="shiftsDeg">By branch.</param>
    public Admittances WithShifts(Network network, IReadOnlyDictionary<int, double> shiftsDeg)
    {
        if (shiftsDeg.Count == 0)
        {
            return this;
        }

        var branches = Branches.ToArray();
        foreach (var branch in Graph.PhaseShifters.Where(shiftsDeg.ContainsKey))
        {
            branches[branch] = TwoPort.Of(network.Branches[branch] with { ShiftDeg = shiftsDeg[branch] });
        }

        return new Admittances(Graph, branches, Shunts);
    }
}
