using System.Diagnostics;

namespace Edac.Highs;

/// <summary>A moment by which work must stop, which a cancellation brings forward to now.</summary>
internal sealed class Deadline(double secondsFromNow, CancellationToken cancellation = default)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public static Deadline Never { get; } = new(double.PositiveInfinity);

    public double RemainingS => cancellation.IsCancellationRequested
        ? 0
        : Math.Max(0, secondsFromNow - Stopwatch.GetElapsedTime(_start).TotalSeconds);

    public bool HasPassed => RemainingS <= 0;

    /// <summary>The deadline after this share of the time that remains.</summary>
    public Deadline Share(double share) => new(RemainingS * share, cancellation);
}
