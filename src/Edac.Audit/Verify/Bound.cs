namespace Edac.Audit.Verify;

/// <summary>One inequality of a rule, with the values that a schedule gives it.</summary>
internal readonly record struct Bound(Rule Rule, Figure Figure, double Limit, bool IsFloor, double Allowance)
{
    /// <summary>How far the figure is beyond its limit; negative inside it.</summary>
    public double Excess => IsFloor ? Limit - Figure.Value : Figure.Value - Limit;

    /// <summary>How far inside its limit the figure of a rule that binds can seem to be.</summary>
    public double AllowanceInside { get; init; } = Allowance;

    public bool Binds => -Excess <= AllowanceInside;

    public static Bound AtMost(Rule rule, Figure figure, double limit, double allowance = Tolerance.Mw) =>
        new(rule, figure, limit, IsFloor: false, allowance);

    public static Bound AtLeast(Rule rule, Figure figure, double limit, double allowance = Tolerance.Mw) =>
        new(rule, figure, limit, IsFloor: true, allowance);
}
