using Edac.Grid;

namespace Edac.Engine.Security;

/// <summary>What the security assessment makes of one hour of a schedule.</summary>
internal sealed record HourAssessment
{
    /// <summary>The rulings' limit on how far a priced loss factor may be from the schedule's own.</summary>
    public const double LossFactorTolerance = 0.002;

    public required FlowState State { get; init; }

    /// <summary>The losses and the limits linearised about this power flow, with the schedule's prices.</summary>
    public required HourWitness Witness { get; init; }

    /// <summary>What the contingency analysis found.</summary>
    public required IReadOnlyList<FlowReading> Overloads { get; init; }

    /// <summary>The overloads that have no row and should get one, from the worst.</summary>
    public required IReadOnlyList<FlowReading> NewOverloads { get; init; }

    /// <summary>Rows of limits that cannot be met, which are no longer among their ten worst.</summary>
    public required IReadOnlyList<FlowLimit> Displaced { get; init; }

    /// <summary>The overloads beyond their violation variables and the tolerance, each with that excess.</summary>
    public required IReadOnlyList<(FlowReading Reading, double Mw)> Unreported { get; init; }

    /// <summary>
    /// By island: what the swing bus makes up beyond shortage and surplus; 0 where that is within the tolerance.
    /// </summary>
    public required double[] MismatchMw { get; init; }

    /// <summary>Some row is priced or violated where the power flow leaves it room.</summary>
    public required bool HasStaleLimit { get; init; }

    /// <summary>
    /// The most by which a price differs from what this power flow's own factors make of the shadow prices: in its loss
    /// factor, or in its congestion as a share of those shadow prices.
    /// </summary>
    public required double PriceError { get; init; }

    /// <summary>
    /// What it would cost, at the schedule's prices, to put right each mismatch and each limit's error.
    /// </summary>
    public required double[] CostsToSettle { get; init; }

    /// <summary>What the last steps met beyond the losses' curvature.</summary>
    public required IReadOnlyList<double[]> Bends { get; init; }

    /// <summary>The prices are those of this power flow, within the rulings' tolerances.</summary>
    public bool IsPriced => PriceError <= LossFactorTolerance && !HasStaleLimit;

    public bool IsSecure => Unreported.Count == 0 && Array.TrueForAll(MismatchMw, mw => mw == 0);
}

/// <summary>The assessment of a whole schedule.</summary>
/// <param name="Next">What the next schedule must respect: the linearisation here, with the new limits.</param>
internal sealed record Assessment(HourAssessment[] Hours, HourLinearisation[] Next, int LimitsAdded)
{
    public bool IsSecure => Array.TrueForAll(Hours, hour => hour.IsSecure);

    /// <summary>The power flow bears out the rows that the schedule was found with, if not their slopes.</summary>
    public bool HasTrueRows => IsSecure && !Array.Exists(Hours, hour => hour.HasStaleLimit);

    public double PriceError => Hours.Max(hour => hour.PriceError);

    public double CostToSettle => Hours.Sum(hour => hour.CostsToSettle.Sum());

    public double CostOverstated => Hours.Sum(hour => hour.CostsToSettle.Sum(cost => Math.Max(0, -cost)));

    public double CostError => Hours.Sum(hour => hour.CostsToSettle.Sum(Math.Abs));

    public bool IsPriced => Array.TrueForAll(Hours, hour => hour.IsPriced);

    public bool ChangesLimits => Array.Exists(Hours, hour => hour.Displaced.Count + hour.NewOverloads.Count > 0);

    /// <param name="patterns">
    /// Null for a relaxation, whose fractions of units say little of their voltage support.
    /// </param>
    public Witness AsWitness(int number, bool[][]? patterns) => new(
        number,
        [
            .. Hours.Zip(Next, (hour, next) =>
                hour.Witness with { Network = patterns is null ? next with { Support = null } : next }),
        ],
        patterns);
}
