using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Edac.Highs.Quadratic;

/// <summary>The entries off the diagonal of a symmetric matrix. Each stands for its mirror image too.</summary>
internal sealed class SymmetricEntries
{
    private readonly List<(int Row, int Column, double Value)> _entries = [];

    public ReadOnlySpan<(int Row, int Column, double Value)> All => CollectionsMarshal.AsSpan(_entries);

    public void Add(int row, int column, double value) => _entries.Add((row, column, value));

    /// <summary><c>product += matrix · vector</c></summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(double[] vector, double[] product)
    {
        var entries = All;
        for (var at = 0; at < entries.Length;)
        {
            var (row, own, sum) = (entries[at].Row, vector[entries[at].Row], 0.0);
            for (; at < entries.Length && entries[at].Row == row; at++)
            {
                sum += entries[at].Value * vector[entries[at].Column];
                product[entries[at].Column] += entries[at].Value * own;
            }

            product[row] += sum;
        }
    }
}
