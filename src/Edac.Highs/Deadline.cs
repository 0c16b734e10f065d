using System.Diagnostics;

namespace Edac.Highs;

/// <summary>A moment by which work must stop, which a cancellation brings forward to now.</summary>
internal sealed class Deadline(double secondsFromNow, params CancellationToken[] cancellations)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public static Deadline Never { get; } = new(double.PositiveInfinity);

    public double RemainingS => Array.Exists(cancellations, cancellation => cancellation.IsCancellationRequested)
        ? 0
        : Math.Max(0, secondsFromNow - Stopwatch.GetElapsedTime(_start).TotalSeconds);

    public bool HasPassed => RemainingS <= 0;

    /// <summary>The deadline after this share of the time that remains.</summary>
    public Deadline Share(double share) => new(RemainingS * share, cancellations);

    /// <summary>The same deadline with one more way to bring it forward.</summary>
    public Deadline Or(CancellationToken cancellation) => new(RemainingS, [.. cancellations, cancellation]);
}
