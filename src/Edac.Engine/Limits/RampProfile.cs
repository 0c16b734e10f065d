using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>A resource's ramp rates in one direction, which turn distances into minutes of travel (4.10.2.8).</summary>
internal sealed class RampProfile
{
    // A rate of 0 would make travel times infinite. These move less in an hour than the result files can show.
    private const double SlowestSingleRate = 1e-9;
    private const double SlowestRangeRate = 5e-7;

    private readonly (double UpToMw, double MwPerMin)[] _ranges;

    private RampProfile(IReadOnlyList<RampRange> ranges, Func<RampRange, double> rateOf)
    {
        var slowest = ranges.Count == 1 ? SlowestSingleRate : SlowestRangeRate;
        _ranges = [.. ranges.Select(range => (range.UpToMw, Math.Max(slowest, rateOf(range))))];
        _ranges[^1].UpToMw = double.PositiveInfinity;
    }

    public bool HasOneRate => Array.TrueForAll(_ranges, range => range.MwPerMin == _ranges[0].MwPerMin);

    public static RampProfile Up(IReadOnlyList<RampRange> ranges) => new(ranges, range => range.UpMwPerMin);

    public static RampProfile Down(IReadOnlyList<RampRange> ranges) => new(ranges, range => range.DownMwPerMin);

    /// <summary>The parts of a stretch above a floor that lie in each range, from the bottom.</summary>
    public List<(double WidthMw, double MwPerMin)> Pieces(double floorMw, double heightMw)
    {
        var pieces = new List<(double, double)>();
        var bottom = 0.0;
        foreach (var (upToMw, mwPerMin) in _ranges)
        {
            var top = Math.Min(heightMw, upToMw - floorMw);
            if (top > bottom)
            {
                pieces.Add((top - bottom, mwPerMin));
                bottom = top;
            }
        }

        return pieces;
    }

    /// <summary>The time to travel between a floor and a height above it.</summary>
    public double Minutes(double floorMw, double heightMw)
    {
        double minutes = 0, bottom = 0;
        foreach (var (upToMw, mwPerMin) in _ranges)
        {
            var top = Math.Min(heightMw, upToMw - floorMw);
            if (top > bottom)
            {
                minutes += (top - bottom) / mwPerMin;
                bottom = top;
            }
        }

        return minutes;
    }

    /// <summary>The greatest height above a floor that lies within so many minutes of it.</summary>
    public double HeightMw(double floorMw, double minutes)
    {
        var height = 0.0;
        foreach (var (upToMw, mwPerMin) in _ranges)
        {
            var widthMw = Math.Max(0, upToMw - floorMw - height);
            if (minutes * mwPerMin <= widthMw)
            {
                return height + (minutes * mwPerMin);
            }

            minutes -= widthMw / mwPerMin;
            height += widthMw;
        }

        return height;
    }
}
