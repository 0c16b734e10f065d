namespace Edac.Grid;

/// <summary>One monitored quantity: a branch or an interface, before (-1) or after a contingency.</summary>
public readonly record struct FlowKey(bool IsInterface, int Facility, int Contingency = -1)
{
    /// <summary>The same branch or interface before any contingency.</summary>
    public FlowKey Intact() => this with { Contingency = -1 };
}

/// <summary>
/// A flow, signed from-to, and its limits at one state (infinite where none; the emergency ones after a contingency).
/// Under AC a branch is read at its more loaded end, where the limit is sqrt(rating² − Q²) with the base case's Q.
/// </summary>
public readonly record struct FlowReading(FlowKey Key, double Mw, double MinMw, double MaxMw)
{
    /// <summary>Negative inside the limits.</summary>
    public double ExcessMw => Math.Max(Mw - MaxMw, MinMw - Mw);
}
