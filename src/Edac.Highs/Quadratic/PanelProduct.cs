using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Edac.Highs.Quadratic;

/// <summary>Columns of a matrix, each <paramref name="stride"/> after the one before.</summary>
internal readonly unsafe struct Panel(double* start, int stride)
{
    public double* Start { get; } = start;

    public int Stride { get; } = stride;

    public double* Column(int column) => Start + ((long)column * Stride);
}

/// <summary>
/// The step in which a factorisation spends its time: <c>target −= source · D · source'</c>, a tile at a time, in the
/// processor's widest vectors. Each element is summed in one order whatever their width.
/// </summary>
internal static unsafe class PanelProduct
{
    /// <summary>A tile may read so many values beyond its source's last.</summary>
    public const int Overreach = 24;

    /// <summary>With fewer, a plain loop is quicker.</summary>
    public const int LeastRows = 12;

    private const int TileColumns = 4;
    private const int TileVectors = 3;

    private interface ILanes<T>
    {
        static abstract int Count { get; }

        static abstract T Load(double* source);

        static abstract void Store(T values, double* target);

        static abstract void SubtractFrom(T values, double* target);

        static abstract T Add(T sum, T values, double weight);
    }

    /// <param name="pivots">One for each of the source's columns.</param>
    /// <param name="places">By the source's row: the target's row, which is also its column among the first.</param>
    /// <param name="columns">The source's rows that are columns of the target.</param>
    /// <param name="rows">The source's rows to work on. What falls above the diagonal is of no meaning.</param>
    public static void Subtract(
        Panel source, ReadOnlySpan<double> pivots, int* places, Range columns, Range rows, Panel target)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Subtract<Vector512<double>, Eight>(source, pivots, places, columns, rows, target);
        }
        else
        {
            Subtract<Vector256<double>, Four>(source, pivots, places, columns, rows, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void Subtract<T, TLanes>(
        Panel source, ReadOnlySpan<double> pivots, int* places, Range columns, Range rows, Panel target)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        var (first, end) = (columns.Start.Value, columns.End.Value);
        var (depth, height) = (pivots.Length, TileVectors * TLanes.Count);
        var weights = stackalloc double[(end - first + TileColumns) * depth];
        var packed = stackalloc double[Overreach * depth];
        var sums = stackalloc double[TileColumns * Overreach];
        var weight = weights;
        for (var column = first; column < end; column += TileColumns)
        {
            for (var step = 0; step < depth; step++, weight += TileColumns)
            {
                (Vector256.Load(source.Column(step) + column) * pivots[step]).Store(weight);
            }
        }

        for (var row = rows.Start.Value; row < rows.End.Value; row += height)
        {
            for (var step = 0; step < depth; step++)
            {
                for (var lane = 0; lane < height; lane += TLanes.Count)
                {
                    TLanes.Store(TLanes.Load(source.Column(step) + row + lane), packed + (step * height) + lane);
                }
            }

            var count = Math.Min(height, rows.End.Value - row);
            var isWhole = count == height && places[row + count - 1] - places[row] == count - 1;
            for (var column = first; column < end && column < row + count; column += TileColumns)
            {
                Tile<T, TLanes>(packed, weights + ((column - first) * depth), depth, sums);
                for (var own = 0; own < Math.Min(TileColumns, end - column); own++)
                {
                    var to = target.Column(places[column + own]);
                    var from = sums + (own * height);
                    for (var lane = 0; isWhole && lane < height; lane += TLanes.Count)
                    {
                        TLanes.SubtractFrom(TLanes.Load(from + lane), to + places[row] + lane);
                    }

                    for (var lane = 0; !isWhole && lane < count; lane++)
                    {
                        to[places[row + lane]] -= from[lane];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile<T, TLanes>(double* values, double* weights, int depth, double* sums)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        T c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (; depth > 0; depth--, values += TileVectors * TLanes.Count, weights += TileColumns)
        {
            T x = TLanes.Load(values), y = TLanes.Load(values + TLanes.Count);
            var z = TLanes.Load(values + (2 * TLanes.Count));
            Add(ref a0, ref a1, ref a2, x, y, z, weights[0]);
            Add(ref b0, ref b1, ref b2, x, y, z, weights[1]);
            Add(ref c0, ref c1, ref c2, x, y, z, weights[2]);
            Add(ref d0, ref d1, ref d2, x, y, z, weights[3]);
        }

        Store(d0, d1, d2, Store(c0, c1, c2, Store(b0, b1, b2, Store(a0, a1, a2, sums))));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(ref T first, ref T second, ref T third, T x, T y, T z, double weight)
        {
            first = TLanes.Add(first, x, weight);
            second = TLanes.Add(second, y, weight);
            third = TLanes.Add(third, z, weight);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static double* Store(T first, T second, T third, double* target)
        {
            TLanes.Store(first, target);
            TLanes.Store(second, target + TLanes.Count);
            TLanes.Store(third, target + (2 * TLanes.Count));
            return target + (TileVectors * TLanes.Count);
        }
    }

    private readonly struct Four : ILanes<Vector256<double>>
    {
        public static int Count => 4;

        public static Vector256<double> Load(double* source) => Vector256.Load(source);

        public static void Store(Vector256<double> values, double* target) => values.Store(target);

        public static void SubtractFrom(Vector256<double> values, double* target) =>
            Store(Load(target) - values, target);

        public static Vector256<double> Add(Vector256<double> sum, Vector256<double> values, double weight) =>
            Vector256.FusedMultiplyAdd(values, Vector256.Create(weight), sum);
    }

    private readonly struct Eight : ILanes<Vector512<double>>
    {
        public static int Count => 8;

        public static Vector512<double> Load(double* source) => Vector512.Load(source);

        public static void Store(Vector512<double> values, double* target) => values.Store(target);

        public static void SubtractFrom(Vector512<double> values, double* target) =>
            Store(Load(target) - values, target);

        public static Vector512<double> Add(Vector512<double> sum, Vector512<double> values, double weight) =>
            Vector512.FusedMultiplyAdd(values, Vector512.Create(weight), sum);
    }
}
