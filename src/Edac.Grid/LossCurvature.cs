using System.Numerics;
using System.Runtime.CompilerServices;
using Edac.Grid.Sparse;

namespace Edac.Grid;

/// <summary>
/// The second derivative of the DC losses' value, <c>Σ price·r·flow²</c>, for one topology. Its coordinates are the MW
/// injected at each bus, and then the degrees of each of some branches' phase shifts. Thread-safe.
/// </summary>
public sealed class LossCurvature
{
    // A resistance with no reactance carries what the branches around it bring.
    private const double TieSusceptancePu = 1e4;

    private readonly NodeGraph _graph;
    private readonly double[] _susceptances;
    private readonly (int From, int To)[] _nodes;
    private readonly Laplacian _laplacian;

    internal LossCurvature(Network network, NodeGraph graph)
    {
        _graph = graph;
        _susceptances = Array.ConvertAll(
            graph.Lines,
            line => network.Branches[line].DcSusceptancePu() is not 0 and var own ? own : TieSusceptancePu);
        _nodes = Array.ConvertAll(graph.Lines, line => (graph.NodeOf[graph.From[line]], graph.NodeOf[graph.To[line]]));
        _laplacian = new Laplacian(
            graph.Pattern, _nodes.Zip(_susceptances, (ends, own) => (ends.From, ends.To, own)), graph.SwingNodes);
    }

    /// <param name="network">Of this topology.</param>
    /// <param name="priceOf">By branch: what a MW lost there is worth.</param>
    public Priced At(Network network, IReadOnlyList<int> shifters, Func<Branch, double> priceOf) => new(
        this,
        [.. shifters.Select(branch => Array.BinarySearch(_graph.Lines, branch))],
        Array.ConvertAll(_graph.Lines, line =>
            2 * Math.Max(0, network.Branches[line].RPu) * priceOf(network.Branches[line]) / network.BaseMva),
        double.DegreesToRadians(network.BaseMva));

    /// <summary>The matrix at given prices.</summary>
    public sealed class Priced
    {
        private readonly LossCurvature _grid;
        private readonly int[] _shifterLines;
        private readonly double[] _weights;
        private readonly double _mwPerDegree;

        internal Priced(LossCurvature grid, int[] shifterLines, double[] weights, double mwPerDegree) =>
            (_grid, _shifterLines, _weights, _mwPerDegree) = (grid, shifterLines, weights, mwPerDegree);

        public int Size => BusCount + _shifterLines.Length;

        /// <summary>Of a typical branch, in dollars per MW².</summary>
        public double MeanWeight => _weights.Length == 0 ? 0 : _weights.Average();

        private int BusCount => _grid._graph.NodeOf.Length;

        /// <param name="step">Coordinates beyond the matrix's own are passed over, and get 0.</param>
        public double[] Times(double[] step)
        {
            var space = new Space(this);
            for (var coordinate = 0; coordinate < Size; coordinate++)
            {
                Load(space, coordinate, 0, step[coordinate]);
            }

            Multiply(space);
            var product = new double[step.Length];
            for (var coordinate = 0; coordinate < Size; coordinate++)
            {
                product[coordinate] = Read(space, coordinate)[0];
            }

            return product;
        }

        /// <summary>Its rows and columns of these coordinates, one row after another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Among(int[] coordinates)
        {
            var (size, space) = (coordinates.Length, new Space(this));
            var matrix = new double[size * size];
            for (var first = 0; first < size; first += Lanes.Count)
            {
                var lanes = Math.Min(Lanes.Count, size - first);
                Array.Clear(space.Nodes);
                Array.Clear(space.Shifts);
                for (var lane = 0; lane < lanes; lane++)
                {
                    Load(space, coordinates[first + lane], lane, 1);
                }

                Multiply(space);
                for (var column = 0; column < size; column++)
                {
                    var entries = Read(space, coordinates[column]);
                    for (var lane = 0; lane < lanes; lane++)
                    {
                        matrix[((first + lane) * size) + column] = entries[lane];
                    }
                }
            }

            return matrix;
        }

        // A shift is a flow of its own through its branch, which the branch's ends must give and take.
        private void Load(Space space, int coordinate, int lane, double amount)
        {
            if (coordinate < BusCount && _grid._graph.NodeOf[coordinate] is >= 0 and var node)
            {
                space.Nodes.At(node, lane) += amount;
            }
            else if (LineOf(coordinate) is >= 0 and var line)
            {
                var flowMw = -amount * _mwPerDegree * _grid._susceptances[line];
                space.Shifts.At(coordinate - BusCount, lane) = flowMw;
                space.Nodes.At(_grid._nodes[line].From, lane) -= flowMw;
                space.Nodes.At(_grid._nodes[line].To, lane) += flowMw;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Multiply(Space space)
        {
            var (nodes, values, ends, susceptances) = (space.Nodes, space.Values, _grid._nodes, _grid._susceptances);
            _grid._laplacian.Solve(nodes);
            for (var line = 0; line < values.Length; line++)
            {
                values[line] = (nodes[ends[line].From] - nodes[ends[line].To]) * (susceptances[line] * _weights[line]);
            }

            foreach (var (shifter, line) in _shifterLines.Index().Where(shifter => shifter.Item >= 0))
            {
                values[line] += space.Shifts[shifter] * _weights[line];
            }

            Array.Clear(nodes);
            for (var line = 0; line < values.Length; line++)
            {
                nodes[ends[line].From] += values[line] * susceptances[line];
                nodes[ends[line].To] -= values[line] * susceptances[line];
            }

            _grid._laplacian.Solve(nodes);
        }

        private Vector<double> Read(Space space, int coordinate) =>
            coordinate < BusCount && _grid._graph.NodeOf[coordinate] is >= 0 and var node ? space.Nodes[node]
            : LineOf(coordinate) is >= 0 and var line
                ? (space.Values[line] - space.Nodes[_grid._nodes[line].From] + space.Nodes[_grid._nodes[line].To])
                    * (-_mwPerDegree * _grid._susceptances[line])
            : Vector<double>.Zero;

        private int LineOf(int coordinate) =>
            coordinate >= BusCount && coordinate < Size ? _shifterLines[coordinate - BusCount] : -1;

        private sealed class Space(Priced matrix)
        {
            public Vector<double>[] Nodes { get; } = new Vector<double>[matrix._grid._graph.Pattern.Size];

            /// <summary>By shifter: its own flow.</summary>
            public Vector<double>[] Shifts { get; } = new Vector<double>[matrix._shifterLines.Length];

            /// <summary>By line: the derivative of its losses' value by its flow.</summary>
            public Vector<double>[] Values { get; } = new Vector<double>[matrix._weights.Length];
        }
    }
}
