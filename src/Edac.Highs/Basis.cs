namespace Edac.Highs;

/// <summary>
/// A simplex basis with its solution, by key, which can start any model that shares most of its rows and columns. A
/// row that it does not know starts slack and a column at its lower bound; HiGHS repairs whatever then does not fit.
/// </summary>
internal sealed class Basis
{
    public const int AtLower = 0;
    public const int Basic = 1;
    public const int AtUpper = 2;

    // A column's value, or a row's dual.
    private readonly Dictionary<long, (int Status, double Value)> _byKey;

    public Basis(LinearModel model, Vertex vertex)
    {
        _byKey = new(model.ColumnCount + model.RowCount, new KeyComparer());
        for (var column = 0; column < model.ColumnCount; column++)
        {
            _byKey[model.ColumnKeys[column]] = (vertex.ColumnStatus[column], vertex.ColumnValues[column]);
        }

        for (var row = 0; row < model.RowCount; row++)
        {
            _byKey[model.RowKeys[row]] = (vertex.RowStatus[row], vertex.RowDuals[row]);
        }
    }

    /// <summary>On the way to this basis, the simplex method ran out of iterations on a large program.</summary>
    public bool WasHardWon { get; init; }

    public bool Knows(long key) => _byKey.ContainsKey(key);

    public Vertex In(LinearModel model)
    {
        var (columnStatus, values) = Lookup(model.ColumnKeys, model.ColumnLower, model.ColumnUpper, AtLower);
        var (rowStatus, duals) = Lookup(model.RowKeys, model.RowLower, model.RowUpper, Basic);
        for (var column = 0; column < values.Length; column++)
        {
            var (lower, upper) = (model.ColumnLower[column], model.ColumnUpper[column]);
            values[column] = columnStatus[column] switch
            {
                AtLower => lower,
                AtUpper => upper,
                _ => Math.Max(lower, Math.Min(upper, values[column])),
            };
        }

        return new Vertex(columnStatus, rowStatus, values, duals);
    }

    private (int[] Statuses, double[] Values) Lookup(
        List<long> keys,
        List<double> lower,
        List<double> upper,
        int unknown)
    {
        var (statuses, values) = (new int[keys.Count], new double[keys.Count]);
        for (var i = 0; i < statuses.Length; i++)
        {
            (var status, values[i]) = _byKey.TryGetValue(keys[i], out var known) ? known : (unknown, 0);
            statuses[i] = status switch
            {
                AtLower when double.IsInfinity(lower[i]) => AtUpper,
                AtUpper when double.IsInfinity(upper[i]) => AtLower,
                _ => status,
            };
        }

        return (statuses, values);
    }

    // Keys pack small numbers into fields, and the default hash would fold those fields onto one another.
    private sealed class KeyComparer : IEqualityComparer<long>
    {
        public bool Equals(long x, long y) => x == y;

        public int GetHashCode(long key) => (int)(((ulong)(key ^ (key >> 31)) * 0x9E3779B97F4A7C15) >> 32);
    }
}
