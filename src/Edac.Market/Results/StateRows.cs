namespace Edac.Market;

/// <summary>A generator, load or storage at midnight, with hours counted across days.</summary>
/// <param name="HoursOn">0 for a unit that is off; null for a load.</param>
/// <param name="HoursOff">0 for a unit that is on; null for one that went off long ago, and for a load.</param>
/// <param name="Mw">Output without ramp-up energy, or consumption; null where it was not given.</param>
public sealed record StateRow(string Resource, int? HoursOn, int? HoursOff, double? Mw)
{
    /// <summary>Null for all but storage.</summary>
    public double? StoredMwh { get; init; }
}

public enum AdjustedLimit
{
    /// <summary>The minutes of travel into the row's hour.</summary>
    RampUpMinutes,

    /// <summary>The minutes of travel into the row's hour; for a stop, that is the first hour off.</summary>
    RampDownMinutes,

    /// <summary>For a start in the row's hour.</summary>
    StartupLimitMw,

    /// <summary>For a stop in the row's hour, which is the first hour off.</summary>
    ShutdownLimitMw,

    /// <summary>For a run that begins in the row's hour, and no other.</summary>
    MinRunHours,

    /// <summary>For a stop in the row's hour, and no other.</summary>
    MinDownHours,

    /// <summary>For the block of 24 hours that begins in the row's hour.</summary>
    MaxStarts,

    /// <summary>For the block of 24 hours that begins in the row's hour.</summary>
    DailyEnergyMwh,

    /// <summary>The climb into the row's hour through ranges whose rate is 0, which minutes do not count.</summary>
    RampUpMw,

    /// <summary>The descent into the row's hour through ranges whose rate is 0.</summary>
    RampDownMw,

    /// <summary>The least that storage holds at the end of the row's hour.</summary>
    MinEnergyMwh,

    /// <summary>The least that storage holds at the end of the day.</summary>
    FinalEnergyMwh,

    /// <summary>The most that storage holds at the end of the row's hour.</summary>
    EnergyMwh,
}

/// <summary>A ramp that was widened (4.10.2.6) or a limit that gave way. It holds in every pass.</summary>
public sealed record AdjustmentRow(string Resource, int Hour, AdjustedLimit Limit, double Given, double Used);
