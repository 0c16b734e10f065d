namespace Edac.Highs;

/// <summary>
/// A simplex basis by key, which can start any model that shares most of its rows and columns. A row that it does not
/// know starts slack and a column at its lower bound; HiGHS repairs whatever then does not fit.
/// </summary>
internal sealed class Basis
{
    private const int AtLower = 0;
    private const int Basic = 1;
    private const int AtUpper = 2;

    private readonly Dictionary<long, byte> _statusByKey;

    public Basis(LinearModel model, int[] columnStatus, int[] rowStatus)
    {
        _statusByKey = new Dictionary<long, byte>(model.ColumnCount + model.RowCount, new KeyComparer());
        for (var column = 0; column < model.ColumnCount; column++)
        {
            _statusByKey[model.ColumnKeys[column]] = (byte)columnStatus[column];
        }

        for (var row = 0; row < model.RowCount; row++)
        {
            _statusByKey[model.RowKeys[row]] = (byte)rowStatus[row];
        }
    }

    public (int[] ColumnStatus, int[] RowStatus) StatusesFor(LinearModel model) =>
        (Lookup(model.ColumnKeys, model.ColumnLower, model.ColumnUpper, AtLower),
            Lookup(model.RowKeys, model.RowLower, model.RowUpper, Basic));

    private int[] Lookup(List<long> keys, List<double> lower, List<double> upper, int unknown)
    {
        var statuses = new int[keys.Count];
        for (var i = 0; i < statuses.Length; i++)
        {
            var status = _statusByKey.TryGetValue(keys[i], out var known) ? known : unknown;
            statuses[i] = status switch
            {
                AtLower when double.IsInfinity(lower[i]) => AtUpper,
                AtUpper when double.IsInfinity(upper[i]) => AtLower,
                _ => status,
            };
        }

        return statuses;
    }

    // Keys pack small numbers into fields, and the default hash would fold those fields onto one another.
    private sealed class KeyComparer : IEqualityComparer<long>
    {
        public bool Equals(long x, long y) => x == y;

        public int GetHashCode(long key) => (int)(((ulong)(key ^ (key >> 31)) * 0x9E3779B97F4A7C15) >> 32);
    }
}
