namespace Edac.Market;

public enum GeneratorKind
{
    Dispatchable,
    SelfScheduling,
    Transitional,
    Intermittent,
}

public sealed record Generator : Resource
{
    public GeneratorKind Kind { get; init; }

    public string? Fuel { get; init; }

    /// <summary>4.9.1.2: on in every hour and in hour 0, and never started.</summary>
    public bool IsAlwaysCommitted { get; init; }

    public required IReadOnlyList<GeneratorHour> Hours { get; init; }

    public int MinRunHours { get; init; }

    public int MinDownHours { get; init; }

    /// <summary>In each block of 24 hours; null is no limit.</summary>
    public int? MaxStarts { get; init; }

    public double DailyEnergyMwh { get; init; } = double.PositiveInfinity;

    /// <summary>In rising order, on total output. A single rate is one range; the last goes on above its top.</summary>
    public IReadOnlyList<RampRange> RampRanges { get; init; } = RampRange.Unlimited;

    /// <summary>Whole hours: a part of one counts for nothing toward the minimum run time.</summary>
    public int InitialHoursOn { get; init; }

    /// <summary>It is on when the day begins, but has not yet run a whole hour.</summary>
    public bool StartedInHourZero { get; init; }

    /// <summary>Null is long ago. It has no meaning for a unit that was on.</summary>
    public int? InitialHoursOff { get; init; }

    /// <summary>Null leaves hour 1 free for a unit that was on.</summary>
    public double? InitialMw { get; init; }

    public double? StartupLimitMw { get; init; }

    public double? ShutdownLimitMw { get; init; }

    /// <summary>In rising order of hours. Where there are any, they replace the hourly start-up cost.</summary>
    public IReadOnlyList<StartupTier> StartupTiers { get; init; } = [];

    public double? MinMvar { get; init; }

    public double? MaxMvar { get; init; }

    /// <summary>Set for a pseudo-unit (7.1.1).</summary>
    public SteamTurbine? SteamTurbine { get; init; }

    public bool WasOn => IsAlwaysCommitted || InitialHoursOn > 0 || StartedInHourZero;

    /// <summary>The lesser of the energy offer's top and <c>max_mw</c>.</summary>
    public double CapMw(int hour) => Math.Min(Offers[hour].Energy.TopMw, Hours[hour].MaxMw);
}

/// <param name="MinLoadingMw">For an always committed unit, already cut to the hour's cap.</param>
/// <param name="MaxMw">0 in an hour when one of the unit's buses is de-energised.</param>
public readonly record struct GeneratorHour(
    double MinLoadingMw = 0,
    double StartupCost = 0,
    double SpeedNoLoadCost = 0,
    double MinMw = 0,
    double MaxMw = double.PositiveInfinity,
    bool MustRun = false,
    bool Regulating = false);

/// <summary>A start's cost from <paramref name="HoursOff"/> offline; the first tier also holds below that.</summary>
public readonly record struct StartupTier(int HoursOff, double Cost);

public sealed record SteamTurbine(string Id, int Bus);
