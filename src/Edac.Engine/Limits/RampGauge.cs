using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// One limit on a resource's moves in one direction. Most ranges take minutes to cross, of which an hour has 60. No
/// time would cross a range whose rate is 0, so those have a gauge of their own, which counts MW and allows none.
/// </summary>
internal sealed class RampGauge
{
    private readonly RampProfile[] _profiles;

    private RampGauge(AdjustedLimit limit, IReadOnlyList<RampRange>[] ranges, Func<RampRange, double> mwPerUnit)
    {
        (Limit, Extra, _profiles) = (limit, new double[ranges.Length], new RampProfile[ranges.Length]);
        for (var hour = 0; hour < ranges.Length; hour++)
        {
            _profiles[hour] = hour > 0 && ReferenceEquals(ranges[hour], ranges[hour - 1])
                ? _profiles[hour - 1]
                : new RampProfile(ranges[hour], mwPerUnit);
        }
    }

    /// <summary>What widening it is called.</summary>
    public AdjustedLimit Limit { get; }

    public bool CountsMinutes => Limit is AdjustedLimit.RampUpMinutes or AdjustedLimit.RampDownMinutes;

    /// <summary>What widening adds to the allowance into each hour (4.10.2.6).</summary>
    public double[] Extra { get; }

    public bool HasOneRate => Array.TrueForAll(_profiles, profile => profile.HasOneRate);

    /// <param name="ranges">By the hour that is moved into.</param>
    public static RampGauge[] Up(IReadOnlyList<RampRange>[] ranges) =>
        Of(ranges, range => range.UpMwPerMin, AdjustedLimit.RampUpMinutes, AdjustedLimit.RampUpMw);

    /// <inheritdoc cref="Up"/>
    public static RampGauge[] Down(IReadOnlyList<RampRange>[] ranges) =>
        Of(ranges, range => range.DownMwPerMin, AdjustedLimit.RampDownMinutes, AdjustedLimit.RampDownMw);

    /// <summary>It measures both ends of the move into the hour.</summary>
    public RampProfile Into(int hour) => _profiles[hour];

    /// <summary>The allowance of a move that has so many minutes, before widening.</summary>
    public double Given(double minutes) => CountsMinutes ? minutes : 0;

    public double Allowance(int hour, double minutes = RampLimits.HourMinutes) => Given(minutes) + Extra[hour];

    private static RampGauge[] Of(
        IReadOnlyList<RampRange>[] ranges,
        Func<RampRange, double> rateOf,
        AdjustedLimit inMinutes,
        AdjustedLimit inMw)
    {
        var timed = new RampGauge(inMinutes, ranges, range => rateOf(range) > 0 ? rateOf(range) : RampProfile.Free);
        return ranges.Distinct().Any(hour => hour.Any(range => rateOf(range) == 0))
            ? [timed, new RampGauge(inMw, ranges, range => rateOf(range) > 0 ? RampProfile.Free : 1)]
            : [timed];
    }
}
