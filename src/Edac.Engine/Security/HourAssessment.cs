using Edac.Grid;

namespace Edac.Engine.Security;

/// <summary>What the security assessment makes of one hour of a schedule.</summary>
internal sealed record HourAssessment
{
    public required FlowState State { get; init; }

    /// <summary>The losses and the limits that the schedule had, linearised about this power flow.</summary>
    public required HourLinearisation Settled { get; init; }

    /// <summary>The overloads that have no row and should get one, from the worst.</summary>
    public required IReadOnlyList<FlowReading> NewOverloads { get; init; }

    /// <summary>Rows of limits that cannot be met, which are no longer among their ten worst.</summary>
    public required IReadOnlyList<FlowLimit> Displaced { get; init; }

    /// <summary>The overloads beyond their violation variables and the tolerance.</summary>
    public required IReadOnlyList<FlowReading> Unreported { get; init; }

    /// <summary>
    /// What the reference bus makes up beyond shortage and surplus; 0 where that is within the tolerance.
    /// </summary>
    public required double MismatchMw { get; init; }

    /// <summary>The loss factors have come to rest, and the binding limits are where the power flow has them.</summary>
    public required bool IsAtRest { get; init; }

    /// <summary>The stopping test.</summary>
    public bool IsSecure => Unreported.Count == 0 && MismatchMw == 0;
}

/// <summary>The assessment of a whole schedule.</summary>
/// <param name="Next">What the next schedule must respect: the settled linearisation with the new limits.</param>
internal sealed record Assessment(HourAssessment[] Hours, HourLinearisation[] Next, int LimitsAdded)
{
    public HourLinearisation[] Settled => Array.ConvertAll(Hours, hour => hour.Settled);

    public bool IsSecure => Array.TrueForAll(Hours, hour => hour.IsSecure);

    public bool IsFinal => IsSecure && Array.TrueForAll(Hours, hour => hour.IsAtRest);

    public bool FindsOverloads => Array.Exists(Hours, hour => hour.NewOverloads.Count > 0);

    public bool DropsLimits => Array.Exists(Hours, hour => hour.Displaced.Count > 0);
}
