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
        IReadOnlyList<RampRange>[] ranges,
        double[] floorMw,
        double[] lowMw,
        double[] highMw,
        double? initialMw)
    {
        (Up, Down) = (RampGauge.Up(ranges), RampGauge.Down(ranges));
        (FloorMw, LowMw, HighMw, InitialMw) = (floorMw, lowMw, highMw, initialMw);
    }

    public RampGauge[] Up { get; }

    public RampGauge[] Down { get; }

    public double[] FloorMw { get; }

    /// <summary>The least level in an hour when the resource is on (4.9.1.6, 4.9.1.7).</summary>
    public double[] LowMw { get; }

    public double[] HighMw { get; }

    /// <summary>The level in hour 0; null leaves hour 1 free.</summary>
    public double? InitialMw { get; }

    public int HourCount => FloorMw.Length;

    public bool HasOneRate => Up.Concat(Down).All(gauge => gauge.HasOneRate);

    public static RampLimits Of(Generator unit)
    {
        double[] floor = [.. unit.Hours.Select(hour => hour.MinLoadingMw)];
        return new RampLimits(
            [.. floor.Select(_ => unit.RampRanges)],
            floor,
            [.. unit.Hours.Select(hour => Math.Max(0, hour.MinMw - hour.MinLoadingMw))],
            [.. floor.Select((floorMw, hour) => Math.Max(0, unit.CapMw(hour) - floorMw))],
            !unit.WasOn ? 0 : unit.InitialMw is { } mw ? Math.Max(0, mw - floor[0]) : null);
    }

    public static RampLimits Of(DispatchableLoad load) => new(
        [.. load.Offers.Select((_, hour) => load.RampRangesInto(hour))],
        new double[load.Offers.Count],
        [.. load.Offers.Select((bid, hour) => Math.Max(0, bid.Energy.TopMw - load.MaxReductionMw[hour]))],
        [.. load.Offers.Select(bid => bid.Energy.TopMw)],
        load.InitialMw);

    /// <summary>The floor from which the level of the hour before is measured. Hour 0 has hour 1's.</summary>
    public double FloorBeforeMw(int hour) => FloorMw[Math.Max(0, hour - 1)];

    /// <summary>The highest level that a resource that stays on can reach from its level in the hour before.</summary>
    public double HighestAfter(int hour, double beforeMw)
    {
        var levelMw = double.PositiveInfinity;
        foreach (var gauge in Up)
        {
            levelMw = Math.Min(levelMw, HighestAfter(gauge, hour, beforeMw));
        }

        return levelMw;
    }

    /// <summary>Infinite where the floor has risen past a range that the resource cannot come down.</summary>
    public double LowestAfter(int hour, double beforeMw) => Down.Max(gauge => LowestAfter(gauge, hour, beforeMw));

    /// <summary>
    /// The highest level in the hour before from which a resource that stays on can come down to one.
    /// </summary>
    public double HighestBefore(int hour, double levelMw)
    {
        var beforeMw = double.PositiveInfinity;
        foreach (var gauge in Down)
        {
            var travel = gauge.Into(hour).Travel(FloorMw[hour], levelMw) + gauge.Allowance(hour);
            beforeMw = Math.Min(beforeMw, gauge.Into(hour).HighestMw(FloorBeforeMw(hour), travel));
        }

        return beforeMw;
    }

    public bool UpCanBind(int hour) => Array.Exists(Up, gauge => UpCanBind(gauge, hour));

    public bool DownCanBind(int hour) => Array.Exists(Down, gauge => DownCanBind(gauge, hour));

    public bool UpCanBind(RampGauge gauge, int hour) => (hour == 0 ? InitialMw : LowMw[hour - 1]) is { } beforeMw
        && HighestAfter(gauge, hour, beforeMw) < HighMw[hour];

    public bool DownCanBind(RampGauge gauge, int hour) => (hour == 0 ? InitialMw : HighMw[hour - 1]) is { } beforeMw
        && LowestAfter(gauge, hour, beforeMw) > LowMw[hour];

    /// <summary>The travel from the floor to a level of the hour, less that to a level of the hour before.</summary>
    public double Climb(RampGauge gauge, int hour, double beforeMw, double levelMw) =>
        gauge.Into(hour).Travel(FloorMw[hour], levelMw) - gauge.Into(hour).Travel(FloorBeforeMw(hour), beforeMw);

    private double HighestAfter(RampGauge gauge, int hour, double beforeMw) =>
        gauge.Into(hour).HighestMw(FloorMw[hour], gauge.Allowance(hour) - Climb(gauge, hour, beforeMw, 0));

    private double LowestAfter(RampGauge gauge, int hour, double beforeMw) =>
        gauge.Into(hour).LowestMw(FloorMw[hour], -Climb(gauge, hour, beforeMw, 0) - gauge.Allowance(hour));
}
