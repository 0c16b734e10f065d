using Edac.Engine.Pricing;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>A solved linear program, in the market's terms.</summary>
internal sealed record Outcome
{
    public required double Objective { get; init; }

    public required double ViolationCost { get; init; }

    /// <summary>What the gap is a share of.</summary>
    public required double PositiveCosts { get; init; }

    public required Schedule Schedule { get; init; }

    public required double[] ShortageMw { get; init; }

    public required double[] SurplusMw { get; init; }

    public required LimitOutcome[] Limits { get; init; }

    public required Prices Prices { get; init; }

    /// <summary>From which a like program may start.</summary>
    public required Basis Basis { get; init; }

    /// <summary>What each pseudo-unit takes from each lamination above its minimum loading point.</summary>
    public required Dictionary<(int Unit, int Hour, int Lamination), double> LaminationMw { get; init; }
}
