namespace Edac.Grid;

/// <param name="MostPerFacility">How many post-contingency overloads to list per facility and direction.</param>
/// <param name="LoadingShare">The share of a limit beyond which a flow is listed.</param>
public sealed record ScreenOptions(int MostPerFacility, double LoadingShare = 1, bool WantWorstLoadings = false);

/// <summary>One state checked against every limit, before and after every contingency.</summary>
public sealed class Screening
{
    /// <summary>Sorted by facility (branches, then interfaces), then worst first, then by contingency.</summary>
    public required IReadOnlyList<FlowReading> Overloads { get; init; }

    /// <summary>By the facility's base key: how many more contingencies overload it.</summary>
    public required IReadOnlyDictionary<FlowKey, int> OverloadsLeftOut { get; init; }

    /// <summary>By branch; NaN where there is no limit.</summary>
    public required IReadOnlyList<double> LoadingPct { get; init; }

    /// <summary>By branch, of the emergency rating; NaN where there is none or it was not asked for.</summary>
    public required IReadOnlyList<double> WorstLoadingPct { get; init; }

    /// <summary>By branch; -1 where <see cref="WorstLoadingPct"/> is NaN.</summary>
    public required IReadOnlyList<int> WorstContingency { get; init; }
}
