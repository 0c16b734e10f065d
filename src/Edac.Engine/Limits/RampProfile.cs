using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// Turns distances through a resource's ramp ranges into travel, in the units of a <see cref="RampGauge"/> (4.10.2.8).
/// </summary>
internal sealed class RampProfile
{
    /// <summary>The rate of a range that takes no travel to cross.</summary>
    public const double Free = double.PositiveInfinity;

    // Rounding must not decide whether a level is in a range or at its edge, from where a free one is within reach.
    private const double Tolerance = 1e-10;

    private readonly (double UpToMw, double MwPerUnit)[] _ranges;

    public RampProfile(IReadOnlyList<RampRange> ranges, Func<RampRange, double> mwPerUnit)
    {
        _ranges = [.. ranges.Select(range => (range.UpToMw, mwPerUnit(range)))];
        _ranges[^1].UpToMw = double.PositiveInfinity;
        HasOneRate = Array.TrueForAll(_ranges, range => range.MwPerUnit == _ranges[0].MwPerUnit);
    }

    public bool HasOneRate { get; }

    /// <summary>The parts of a stretch above a floor that lie in each range, from the bottom.</summary>
    public List<(double WidthMw, double MwPerUnit)> Pieces(double floorMw, double heightMw)
    {
        var pieces = new List<(double, double)>();
        var bottom = 0.0;
        foreach (var (upToMw, mwPerUnit) in _ranges)
        {
            var top = Math.Min(heightMw, upToMw - floorMw);
            if (top > bottom)
            {
                pieces.Add((top - bottom, mwPerUnit));
                bottom = top;
            }
        }

        return pieces;
    }

    /// <summary>Between a floor and a finite height above it.</summary>
    public double Travel(double floorMw, double heightMw)
    {
        double travel = 0, bottom = 0;
        foreach (var (upToMw, mwPerUnit) in _ranges)
        {
            var top = Math.Min(heightMw, upToMw - floorMw);
            if (top > bottom)
            {
                travel += (top - bottom) / mwPerUnit;
                bottom = top;
            }
        }

        return travel;
    }

    /// <summary>The greatest height above a floor that lies within so much travel of it.</summary>
    public double HighestMw(double floorMw, double travel) => HeightMw(floorMw, travel, -Tolerance);

    /// <summary>The least height that lies so much travel above a floor; infinite where none does.</summary>
    public double LowestMw(double floorMw, double travel) =>
        travel <= Tolerance ? 0 : HeightMw(floorMw, travel, Tolerance);

    // Travel that ends on a range's top edge stops there if the margin is positive, and otherwise goes on.
    private double HeightMw(double floorMw, double travel, double margin)
    {
        var heightMw = 0.0;
        foreach (var (upToMw, mwPerUnit) in _ranges)
        {
            var widthMw = Math.Max(0, upToMw - floorMw - heightMw);
            var across = mwPerUnit == Free ? 0 : widthMw / mwPerUnit;
            if (across > 0 && travel <= across + margin)
            {
                return heightMw + Math.Min(widthMw, travel * mwPerUnit);
            }

            travel = Math.Max(0, travel - across);
            heightMw += widthMw;
        }

        return heightMw;
    }
}
