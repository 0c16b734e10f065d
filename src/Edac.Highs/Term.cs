namespace Edac.Highs;

/// <summary>
/// A constant plus a multiple of at most one column. Rules are written on terms, so the same code serves whether a
/// quantity is still to be decided or already fixed.
/// </summary>
internal readonly record struct Term(int Column, double Coefficient, double Constant)
{
    public bool IsConstant => Coefficient == 0;

    public bool IsZero => IsConstant && Constant == 0;

    public static implicit operator Term(double constant) => new(-1, 0, constant);

    public static Term operator *(double factor, Term term) =>
        new(term.Column, factor * term.Coefficient, factor * term.Constant);

    public static Term operator -(double constant, Term term) =>
        new(term.Column, -term.Coefficient, constant - term.Constant);

    public double ValueIn(double[] columnValues) =>
        IsConstant ? Constant : Constant + (Coefficient * columnValues[Column]);
}
