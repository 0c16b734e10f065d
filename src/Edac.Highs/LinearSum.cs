namespace Edac.Highs;

/// <summary>A sum of terms that is being built. A column may appear in it more than once.</summary>
internal sealed class LinearSum
{
    private (int Column, double Coefficient)[] _entries = [];
    private int _count;

    public double Constant { get; private set; }

    public ReadOnlySpan<(int Column, double Coefficient)> Entries => _entries.AsSpan(0, _count);

    public bool IsConstant => _count == 0;

    public LinearSum Add(Term term, double factor = 1)
    {
        if (factor != 0)
        {
            Constant += factor * term.Constant;
            Append(term.Column, factor * term.Coefficient);
        }

        return this;
    }

    public LinearSum Add(LinearSum sum, double factor = 1)
    {
        Constant += factor * sum.Constant;
        foreach (var (column, coefficient) in sum.Entries)
        {
            Append(column, factor * coefficient);
        }

        return this;
    }

    public void Clear() => (_count, Constant) = (0, 0);

    public double ValueIn(double[] columnValues)
    {
        var value = Constant;
        foreach (var (column, coefficient) in Entries)
        {
            value += coefficient * columnValues[column];
        }

        return value;
    }

    private void Append(int column, double coefficient)
    {
        if (coefficient == 0)
        {
            return;
        }

        if (_count == _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(4, 2 * _count));
        }

        _entries[_count++] = (column, coefficient);
    }
}
