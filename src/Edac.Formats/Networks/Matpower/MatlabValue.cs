namespace Edac.Formats.Networks.Matpower;

/// <summary>A matrix of numbers. A text or a cell array is an empty one that has <see cref="Text"/>.</summary>
/// <param name="Lines">By row: the line that it was written on.</param>
internal sealed record MatlabValue(double[][] Rows, int[] Lines, string? Text = null)
{
    public int Width => Rows.Length == 0 ? 0 : Rows[0].Length;

    public bool IsScalar => Rows is [[_]];

    public IEnumerable<double> Numbers => Rows.SelectMany(row => row);

    public static MatlabValue Of(double number, int line) => new([[number]], [line]);

    public MatlabValue Map(Func<double, double> change) =>
        this with { Rows = Array.ConvertAll(Rows, row => row.Select(change).ToArray()) };

    /// <summary>Element by element, a scalar standing for every element. Null where the shapes differ.</summary>
    public MatlabValue? Combine(MatlabValue other, Func<double, double, double> operation) =>
        Text is not null || other.Text is not null ? null
        : other.IsScalar ? Map(value => operation(value, other.Rows[0][0]))
        : IsScalar ? other.Map(value => operation(Rows[0][0], value))
        : (Rows.Length, Width) != (other.Rows.Length, other.Width) ? null
        : this with { Rows = [.. Rows.Zip(other.Rows, (left, right) => left.Zip(right, operation).ToArray())] };

    public MatlabValue Part(int[] rows, int[] columns) => new(
        Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => Rows[row][column])),
        Array.ConvertAll(rows, row => Lines[row]));

    /// <summary>Null where the shapes differ.</summary>
    public MatlabValue? WithPart(int[] rows, int[] columns, MatlabValue part)
    {
        if (!part.IsScalar && (part.Rows.Length, part.Width) != (rows.Length, columns.Length))
        {
            return null;
        }

        var changed = Rows.ToArray();
        foreach (var (rowIndex, row) in rows.Index())
        {
            changed[row] = [.. changed[row]];
            foreach (var (columnIndex, column) in columns.Index())
            {
                changed[row][column] = part.IsScalar ? part.Rows[0][0] : part.Rows[rowIndex][columnIndex];
            }
        }

        return this with { Rows = changed };
    }
}
