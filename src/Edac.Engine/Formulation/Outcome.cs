using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Formulation;

internal readonly record struct Imbalance(double ShortageMw, double SurplusMw);

/// <summary>A solved program, in the market's terms.</summary>
internal sealed record Outcome
{
    public required double Objective { get; init; }

    public required double ViolationCost { get; init; }

    /// <summary>What the gap is a share of.</summary>
    public required double PositiveCosts { get; init; }

    public required Schedule Schedule { get; init; }

    /// <summary>By hour and island.</summary>
    public required Imbalance[][] Imbalances { get; init; }

    /// <summary>What it was found with.</summary>
    public required HourLinearisation[] Network { get; init; }

    /// <summary>Whether that is the network itself.</summary>
    public required bool IsLinear { get; init; }

    /// <summary>By hour and coordinate: what curvature added to the cost of a MW. Null where there was none.</summary>
    public required double[][]? CurvedCosts { get; init; }

    /// <summary>What curvature added to the cost, which the objective leaves out.</summary>
    public double CurvedCost => CurvedCosts?.Select((costs, hour) =>
        (Vectors.Dot(costs, Schedule.Points[hour]) - Vectors.Dot(costs, Network[hour].Point)) / 2).Sum() ?? 0;

    public IEnumerable<int> ViolatedHours => Enumerable.Range(0, Imbalances.Length).Where(IsViolated);

    public required LimitOutcome[] Limits { get; init; }

    public required Prices Prices { get; init; }

    /// <summary>From which a like program may start.</summary>
    public required Basis Basis { get; init; }

    /// <summary>What each pseudo-unit takes from each lamination above its minimum loading point.</summary>
    public required Dictionary<(int Unit, int Hour, int Lamination), double> LaminationMw { get; init; }

    public bool IsViolated(int hour) => Array.Exists(Imbalances[hour], own => own.ShortageMw + own.SurplusMw > 1e-6)
        || Array.Exists(Limits, limit => limit.ViolationMw > 1e-6 && limit.Limit.Label.Hour == hour);
}
