using System.Diagnostics;

namespace Edac.Highs;

/// <summary>A moment by which work must stop, which a cancellation brings forward to now.</summary>
internal sealed class Deadline
{
    private readonly Func<double> _remainingS;
    private readonly CancellationToken[] _cancellations;

    public Deadline(double secondsFromNow, params CancellationToken[] cancellations)
    {
        var start = Stopwatch.GetTimestamp();
        _remainingS = () => secondsFromNow - Stopwatch.GetElapsedTime(start).TotalSeconds;
        _cancellations = cancellations;
    }

    private Deadline(Func<double> remainingS, CancellationToken[] cancellations) =>
        (_remainingS, _cancellations) = (remainingS, cancellations);

    public static Deadline Never { get; } = new(double.PositiveInfinity);

    public double RemainingS => Array.Exists(_cancellations, cancellation => cancellation.IsCancellationRequested)
        ? 0
        : Math.Max(0, _remainingS());

    public bool HasPassed => RemainingS <= 0;

    /// <summary>The deadline after this share of the time that remains.</summary>
    public Deadline Share(double share) => new(RemainingS * share, _cancellations);

    /// <summary>An earlier deadline, by a time that may become better known.</summary>
    public Deadline Less(Func<double> seconds) =>
        double.IsInfinity(_remainingS()) ? this : new(() => _remainingS() - seconds(), _cancellations);

    /// <summary>The same deadline with one more way to bring it forward.</summary>
    public Deadline Or(CancellationToken cancellation) => new(_remainingS, [.. _cancellations, cancellation]);
}
