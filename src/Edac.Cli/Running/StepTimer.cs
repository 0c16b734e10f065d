using System.Diagnostics;
using Edac.Market;

namespace Edac.Cli;

/// <summary>Keeps account of where a run's time goes.</summary>
internal sealed class StepTimer
{
    private readonly Stopwatch _sinceStart = Stopwatch.StartNew();
    private readonly TimeSpan _processorAtStart = Environment.CpuUsage.TotalTime;
    private readonly List<TimeSpent> _steps = [];

    public TimeSpan Elapsed => _sinceStart.Elapsed;

    /// <summary>Seconds so far for each second of work: 1, or more on a busy machine.</summary>
    public double Slowness => Math.Max(1, Elapsed / (Environment.CpuUsage.TotalTime - _processorAtStart));

    public IReadOnlyList<TimeSpent> Steps => [.. _steps];

    public void Add(IEnumerable<TimeSpent> steps) => _steps.AddRange(steps);

    public T Time<T>(string step, Func<T> work)
    {
        var began = Elapsed;
        var result = work();
        _steps.Add(new TimeSpent(step, (Elapsed - began).TotalSeconds));
        return result;
    }

    public void Time(string step, Action work) => Time(step, () =>
    {
        work();
        return true;
    });
}
