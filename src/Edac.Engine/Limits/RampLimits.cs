using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// Where a generator or load may stand in each hour and how fast it may move. A level is MW above the hour's floor,
/// which is a generator's minimum loading point and 0 for a load.
/// </summary>
internal sealed class RampLimits
{
    public const double HourMinutes = 60;

    private RampLimits(
        IReadOnlyList<RampRange> ranges,
        double[] floorMw,
        double[] lowMw,
        double[] highMw,
        double? initialMw)
    {
        (Up, Down) = (RampProfile.Up(ranges), RampProfile.Down(ranges));
        (FloorMw, LowMw, HighMw, InitialMw) = (floorMw, lowMw, highMw, initialMw);
        ExtraUpMinutes = new double[floorMw.Length];
        ExtraDownMinutes = new double[floorMw.Length];
    }

    public RampProfile Up { get; }

    public RampProfile Down { get; }

    public double[] FloorMw { get; }

    /// <summary>The least level in an hour when the resource is on (4.9.1.6, 4.9.1.7).</summary>
    public double[] LowMw { get; }

    public double[] HighMw { get; }

    /// <summary>The level in hour 0; null leaves hour 1 free.</summary>
    public double? InitialMw { get; }

    /// <summary>What widening adds to the allowance into each hour (4.10.2.6).</summary>
    public double[] ExtraUpMinutes { get; }

    public double[] ExtraDownMinutes { get; }

    public int HourCount => FloorMw.Length;

    public bool HasOneRate => Up.HasOneRate && Down.HasOneRate;

    public static RampLimits Of(Generator unit)
    {
        double[] floor = [.. unit.Hours.Select(hour => hour.MinLoadingMw)];
        return new RampLimits(
            unit.RampRanges,
            floor,
            [.. unit.Hours.Select(hour => Math.Max(0, hour.MinMw - hour.MinLoadingMw))],
            [.. floor.Select((floorMw, hour) => Math.Max(0, unit.CapMw(hour) - floorMw))],
            !unit.WasOn ? 0 : unit.InitialMw is { } mw ? Math.Max(0, mw - floor[0]) : null);
    }

    public static RampLimits Of(DispatchableLoad load) => new(
        load.RampRanges,
        new double[load.Offers.Count],
        [.. load.Offers.Select((bid, hour) => Math.Max(0, bid.Energy.TopMw - load.MaxReductionMw[hour]))],
        [.. load.Offers.Select(bid => bid.Energy.TopMw)],
        load.InitialMw);

    /// <summary>The floor from which the level of the hour before is measured. Hour 0 has hour 1's.</summary>
    public double FloorBeforeMw(int hour) => FloorMw[Math.Max(0, hour - 1)];

    public double UpMinutes(int hour) => HourMinutes + ExtraUpMinutes[hour];

    public double DownMinutes(int hour) => HourMinutes + ExtraDownMinutes[hour];

    /// <summary>The highest level that a resource that stays on can reach from its level in the hour before.</summary>
    public double HighestAfter(int hour, double beforeMw) =>
        Up.HeightMw(FloorMw[hour], Up.Minutes(FloorBeforeMw(hour), beforeMw) + UpMinutes(hour));

    public double LowestAfter(int hour, double beforeMw)
    {
        var minutesLeft = Down.Minutes(FloorBeforeMw(hour), beforeMw) - DownMinutes(hour);
        return minutesLeft > 0 ? Down.HeightMw(FloorMw[hour], minutesLeft) : 0;
    }

    /// <summary>
    /// The highest level in the hour before from which a resource that stays on can come down to one.
    /// </summary>
    public double HighestBefore(int hour, double levelMw) =>
        Down.HeightMw(FloorBeforeMw(hour), Down.Minutes(FloorMw[hour], levelMw) + DownMinutes(hour));

    public bool UpCanBind(int hour) =>
        (hour == 0 ? InitialMw : LowMw[hour - 1]) is { } beforeMw && HighestAfter(hour, beforeMw) < HighMw[hour];

    public bool DownCanBind(int hour) =>
        (hour == 0 ? InitialMw : HighMw[hour - 1]) is { } beforeMw && LowestAfter(hour, beforeMw) > LowMw[hour];
}
