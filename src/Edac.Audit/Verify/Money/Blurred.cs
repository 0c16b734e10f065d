namespace Edac.Audit.Verify;

/// <summary>A figure that is worked out from rounded ones, with the most by which that can have put it out.</summary>
internal readonly record struct Blurred(double Value, double Blur = 0)
{
    /// <summary>As a result file gives it. A blank is nothing.</summary>
    public static Blurred Read(double? value) => new(value ?? 0, Tolerance.Rounding);

    public static Blurred Sum(IEnumerable<Blurred> terms) =>
        terms.Aggregate(default(Blurred), (sum, term) => sum + term);

    public static Blurred operator +(Blurred left, Blurred right) =>
        new(left.Value + right.Value, left.Blur + right.Blur);

    public static Blurred operator -(Blurred left, Blurred right) =>
        new(left.Value - right.Value, left.Blur + right.Blur);

    public static Blurred operator *(double factor, Blurred term) =>
        new(factor * term.Value, Math.Abs(factor) * term.Blur);

    public static Blurred operator *(Blurred left, Blurred right) => new(
        left.Value * right.Value,
        (Math.Abs(left.Value) * right.Blur) + (Math.Abs(right.Value) * left.Blur) + (left.Blur * right.Blur));

    /// <summary>Holds a reported sum of dollars to this one.</summary>
    public void Check(Rule rule, Place place, string name, double reported, Ledger ledger) =>
        ledger.Equal(rule, place, new Figure(name, reported, Unit.Dollars), Value, Blur + Tolerance.Dollars);
}
