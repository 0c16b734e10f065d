namespace Edac.Formats;

internal sealed record ValueRange(double Min, double Max, bool ExcludesMin = false, bool ExcludesMax = false)
{
    /// <summary>Beyond this a solver's tolerances lose the cents, and a whole number no longer fits.</summary>
    public const double Largest = 1e9;

    public static ValueRange Any { get; } = new(-Largest, Largest);

    public static ValueRange NotNegative { get; } = new(0, Largest);

    public static ValueRange Positive { get; } = new(0, Largest, ExcludesMin: true);

    public static ValueRange Fraction { get; } = new(0, 1);

    /// <summary>A share that is lost, which cannot be the whole.</summary>
    public static ValueRange Loss { get; } = new(0, 1, ExcludesMax: true);

    public static ValueRange Finite { get; } = new(double.MinValue, double.MaxValue);

    public bool Contains(double value) =>
        (ExcludesMin ? value > Min : value >= Min) && (ExcludesMax ? value < Max : value <= Max);

    /// <summary>Empty where only <see cref="Largest"/> bounds the value.</summary>
    public override string ToString() => (Min > -Largest, Max < Largest, ExcludesMin) switch
    {
        (false, _, _) => "",
        (true, false, false) => $"{Min} or more",
        (true, false, true) => $"above {Min}",
        (true, true, false) when ExcludesMax => $"{Min} or more, below {Max}",
        (true, true, false) => $"from {Min} to {Max}",
        (true, true, true) => $"above {Min}, up to {Max}",
    };
}
