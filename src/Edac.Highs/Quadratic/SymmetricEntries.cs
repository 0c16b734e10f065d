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
        foreach (ref readonly var entry in All)
        {
            product[entry.Row] += entry.Value * vector[entry.Column];
            product[entry.Column] += entry.Value * vector[entry.Row];
        }
    }
}
