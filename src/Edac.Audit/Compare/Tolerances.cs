namespace Edac.Audit.Compare;

/// <summary>How far two figures may lie apart and still be the same.</summary>
public sealed record Tolerances
{
    private const double TotalShare = 1e-6;

    /// <summary>Also for MVAr, percentages and degrees; per-unit figures get a hundredth of it.</summary>
    public double Mw { get; init; } = 0.01;

    public double Price { get; init; } = 0.01;

    /// <summary>Dollars on a total, to which a millionth of the expected total is added.</summary>
    public double Total { get; init; } = 0.05;

    internal bool Allow(Quantity quantity, double expected, double actual)
    {
        var allowed = quantity switch
        {
            Quantity.Mw => Mw,
            Quantity.PerUnit => Mw / 100,
            Quantity.Price => Price,
            Quantity.Total => Total + (TotalShare * Math.Abs(expected)),
            _ => 0,
        };

        // In binary, 20.01 − 20 is a hair over 0.01.
        return Math.Abs(actual - expected) <= allowed + 1e-9;
    }
}
