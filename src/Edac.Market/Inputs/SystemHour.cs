using Edac.Grid;

namespace Edac.Market;

/// <summary>The system operator's inputs for one hour (4.6.2.2, 4.6.2.3).</summary>
public sealed record SystemHour
{
    /// <summary>AFL: the average forecast less the dispatchable loads.</summary>
    public required double AverageDemandMw { get; init; }

    /// <summary>PFL: the peak forecast less the dispatchable loads.</summary>
    public required double PeakDemandMw { get; init; }

    /// <summary>LossAdj before any power flow: it stands on the side of supply, so losses make it negative.</summary>
    public double LossAdjustmentMw { get; init; }

    public double Min10SMw { get; init; }

    public double Min10RMw { get; init; }

    public double Min30RMw { get; init; }

    public double NetImportRampUpMw { get; init; } = double.PositiveInfinity;

    public double NetImportRampDownMw { get; init; } = double.PositiveInfinity;

    public required Network Network { get; init; }

    /// <summary>In the order of the network's buses.</summary>
    public required IReadOnlyList<BusHour> Buses { get; init; }
}

/// <param name="LoadShare">Normalised: an hour's shares add up to 1.</param>
/// <param name="MarginalLoss">MglLoss before any power flow.</param>
/// <param name="MvarPerMw">Of the bus's share of the demand forecast.</param>
/// <param name="Control">The bus's own set point and MVAr range, which its generators' ranges may replace.</param>
/// <param name="IsEnergised">False where neither branches nor links join the bus to the reference bus.</param>
public readonly record struct BusHour(
    double LoadShare,
    double MarginalLoss,
    double MvarPerMw,
    VoltageControl? Control,
    bool IsEnergised);
