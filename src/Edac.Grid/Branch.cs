namespace Edac.Grid;

/// <summary>A line or transformer as it stands in one hour, in MATPOWER's model: the tap is at the from end.</summary>
public sealed record Branch
{
    public required string Id { get; init; }

    /// <summary>An index into <see cref="Network.Buses"/>, as every <c>int</c> bus is.</summary>
    public required int FromBus { get; init; }

    public required int ToBus { get; init; }

    public double RPu { get; init; }

    public required double XPu { get; init; }

    /// <summary>Total charging susceptance.</summary>
    public double BPu { get; init; }

    public double Tap { get; init; } = 1;

    public double ShiftDeg { get; init; }

    /// <summary>Where both ends of the range are given, the schedule chooses the angle within it.</summary>
    public double? MinShiftDeg { get; init; }

    public double? MaxShiftDeg { get; init; }

    public bool IsShiftChosen => MinShiftDeg is not null && MaxShiftDeg is not null;

    public bool InService { get; init; } = true;

    public bool Monitored { get; init; } = true;

    /// <summary>Infinite where there is no limit; never 0.</summary>
    public double NormalMva { get; init; } = double.PositiveInfinity;

    public double EmergencyMva { get; init; } = double.PositiveInfinity;
}
